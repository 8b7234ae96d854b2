import proj4 from "proj4";
import { clamp, linspace, sequence, wrap } from "../math/scalar.js";
import { unpacked } from "../support/packed.js";
import { type Origin, placeOf, positionOf, TURN_DEG } from "./geodesy.js";
import type { Place } from "./pose.js";
import type { RasterData } from "./site-data.js";
import { boxAround } from "./box.js";

/** Cells are found exactly at nodes this many metres apart, which is good to 3 cm between them; and at most so many a side. */
const LATTICE = { step: 1000, most: 200 };
/** Points along each edge of a raster that outline it on the ground's axes. */
const EDGE_POINTS = 5;

/** Gives each cell without data the value of the last one before it that has some, along every row and column both ways. */
function filled(given: Float32Array, columns: number): Float32Array {
  if (!given.includes(NaN)) return given;
  const values = given.slice();
  for (const stride of [1, columns]) {
    const follows = (cell: number): boolean => stride > 1 || cell % columns > 0;
    for (let cell = stride; cell < values.length; cell++)
      if (Number.isNaN(values[cell]) && follows(cell)) values[cell] = values[cell - stride];
    for (let cell = values.length - 1; cell >= stride; cell--)
      if (Number.isNaN(values[cell - stride]) && follows(cell)) values[cell - stride] = values[cell];
  }
  return values;
}

/** A GeoTIFF's cells, read at places on the ground's axes. Beyond its edges and in its holes the nearest data carry on. */
export class Raster {
  /** Metres along the shorter side of a cell. */
  readonly cellSize: number;
  /** With no holes, unless it has no data at all. */
  readonly values: Float32Array;
  /** The least and the greatest x and y that it reaches. */
  readonly box: [Place, Place];
  private readonly given: Float32Array;
  private held?: Set<number>;
  private readonly nodes: { step: number; columns: number; rows: number; cells: Float64Array };
  /** Where the last place fell, in cells. */
  private column = 0;
  private row = 0;

  constructor(
    readonly data: RasterData,
    origin: Origin,
  ) {
    const { first, step, columns, rows } = data;
    const projection = proj4(data.crs);
    const isAngular = new proj4.Proj(data.crs).names.includes("longlat");
    const placeAt = (column: number, row: number): Place =>
      placeOf(origin, projection.inverse([first[0] + column * step[0], first[1] + row * step[1]]) as Place);
    const cellAt = (place: Place): number[] => {
      const [across, down] = projection.forward(positionOf(origin, place));
      const middle = (step[0] * columns) / 2;
      const offset = isAngular ? middle + wrap(across - first[0] - middle, TURN_DEG) : across - first[0];
      return [offset / step[0], (down - first[1]) / step[1]];
    };
    this.given = new Float32Array(unpacked(data.values));
    this.values = filled(this.given, columns);

    const outline = linspace(-1, columns, EDGE_POINTS).flatMap((column) =>
      linspace(-1, rows, EDGE_POINTS).map((row) => placeAt(column, row)),
    );
    this.box = boxAround(outline);
    const [corner, ...beside] = [placeAt(0, 0), placeAt(1, 0), placeAt(0, 1)];
    this.cellSize = Math.min(...beside.map(([xM, yM]) => Math.hypot(xM - corner[0], yM - corner[1])));

    const [[left, near], [right, far]] = this.box;
    const spacing = Math.max(LATTICE.step, Math.max(right - left, far - near) / LATTICE.most);
    const [across, deep] = [right - left, far - near].map((length) => Math.ceil(length / spacing) + 2);
    const cells = sequence(across * deep, (i) =>
      cellAt([left + spacing * (i % across), near + spacing * Math.floor(i / across)]),
    );
    this.nodes = { step: spacing, columns: across, rows: deep, cells: Float64Array.from(cells.flat()) };
  }

  /** The values that it holds. */
  get distinct(): Set<number> {
    return (this.held ??= new Set(this.values));
  }

  /** Bilinear between the cells' middles. */
  smoothAt(xM: number, yM: number): number {
    const { columns, rows } = this.data;
    this.locate(xM, yM);
    return bilinear(this.values, 0, 1, columns, rows, this.column, this.row);
  }

  /** That of the cell itself. */
  nearestAt(xM: number, yM: number): number {
    return this.values[this.cellOf(xM, yM)];
  }

  /** What is wrong at a place, if anything. */
  lackAt(xM: number, yM: number): "outside" | "no data" | undefined {
    const { columns, rows } = this.data;
    const cell = this.cellOf(xM, yM);
    const isInside = (index: number, count: number): boolean => index >= -1 / 2 && index <= count - 1 / 2;
    if (!isInside(this.column, columns) || !isInside(this.row, rows)) return "outside";
    return Number.isNaN(this.given[cell]) ? "no data" : undefined;
  }

  private cellOf(xM: number, yM: number): number {
    const { columns, rows } = this.data;
    this.locate(xM, yM);
    return clamp(Math.round(this.row), 0, rows - 1) * columns + clamp(Math.round(this.column), 0, columns - 1);
  }

  private locate(xM: number, yM: number): void {
    const { step, columns, rows, cells } = this.nodes;
    const across = (xM - this.box[0][0]) / step;
    const deep = (yM - this.box[0][1]) / step;
    this.column = bilinear(cells, 0, 2, columns, rows, across, deep);
    this.row = bilinear(cells, 1, 2, columns, rows, across, deep);
  }
}

/** In a grid whose values start at `offset` and lie `stride` apart. Beyond its edges it keeps their values. */
function bilinear(
  values: Float32Array | Float64Array,
  offset: number,
  stride: number,
  columns: number,
  rows: number,
  column: number,
  row: number,
): number {
  const across = clamp(column, 0, columns - 1);
  const down = clamp(row, 0, rows - 1);
  const left = Math.floor(across);
  const top = Math.floor(down);
  const first = offset + stride * (top * columns + left);
  const toRight = left < columns - 1 ? stride : 0;
  const below = top < rows - 1 ? first + stride * columns : first;
  const upper = values[first] + (across - left) * (values[first + toRight] - values[first]);
  const lower = values[below] + (across - left) * (values[below + toRight] - values[below]);
  return upper + (down - top) * (lower - upper);
}
