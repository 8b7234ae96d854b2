import * as Plot from "@observablehq/plot";
import { COLOUR } from "../theme.js";
import type { Body, Solid, Span } from "../../antenna/metal/body.js";
import { degrees, linspace, maximum, wrap } from "../../math/scalar.js";
import { millimetres } from "../units.js";
import { type Axis, describeAxes, type Frame, legend, MARGINS, PALETTE, plotOptions, titled } from "./frame.js";

const COLOURS = { metal: COLOUR.muted, behind: COLOUR.rule, port: PALETTE[1] };
/** The share of the drawing that is left blank round the metal. */
const MARGIN = 0.1;
const ARC_POINTS = 73;
const TURN = 2 * Math.PI;

type Point = [number, number];
type Outline = { points: Point[]; colour: string };

/** With the images of a body that lists only half of the circle. */
function solidsOf({ solids, input }: Body): Solid[] {
  const images = solids.flatMap(({ phi, ...rest }) => (phi ? { ...rest, phi: [-phi[1], -phi[0]] as Span } : []));
  return input.kind === "guide" ? [...solids, ...images] : solids;
}

function drawing(frame: Frame, title: string, labels: [string, string], outlines: Outline[]): HTMLElement {
  const all = outlines.flatMap(({ points }) => points);
  const pixels = [
    frame.width - MARGINS.marginLeft - MARGINS.marginRight,
    frame.height - MARGINS.marginTop - MARGINS.marginBottom,
  ];
  const bounds = [0, 1].map((axis) => [
    -maximum(all.map((point) => -point[axis])),
    maximum(all.map((point) => point[axis])),
  ]);
  const perPixel = (1 + MARGIN) * maximum(bounds.map(([low, high], axis) => (high - low) / pixels[axis]));
  const [x, y] = labels.map((label, axis): Axis => {
    const middle = (bounds[axis][0] + bounds[axis][1]) / 2;
    return { label, domain: [middle - (perPixel * pixels[axis]) / 2, middle + (perPixel * pixels[axis]) / 2] };
  });
  const marks = outlines.map(({ points, colour }) => Plot.line(points, { fill: colour, curve: "linear-closed" }));
  const svg = Plot.plot({
    ...plotOptions(frame, x, y),
    grid: true,
    marks: [...marks, Plot.frame({ stroke: COLOUR.grey })],
  });
  describeAxes(svg, x, y);
  const entries = Object.entries({
    Metal: COLOURS.metal,
    "Metal behind": COLOURS.behind,
    "Where it is driven": COLOURS.port,
  });
  const shown = entries.filter(([, colour]) => outlines.some((outline) => outline.colour === colour));
  return titled(
    frame.dom,
    title,
    svg,
    legend(
      frame.dom,
      shown.map(([label, colour]) => ["line", colour, label]),
    ),
  );
}

const holds = ({ phi }: Solid, azimuth: number): boolean =>
  !phi || Math.abs(wrap(azimuth - (phi[0] + phi[1]) / 2, TURN)) <= (phi[1] - phi[0]) / 2 + Number.EPSILON * TURN;

/** The plane of the section: through the first small feature that is off the axis, or else φ = 0. */
function sectionAzimuth({ solids }: Body): number {
  const feature = solids.find(({ phi }) => phi && phi[1] - phi[0] < TURN / 4)?.phi;
  return feature ? (feature[0] + feature[1]) / 2 : 0;
}

/** A section along the axis, and a view into the open end, both to scale. `source` is the height of a guide's. */
export function feedDrawings(frame: Frame, body: Body, source?: number): HTMLElement[] {
  const { input } = body;
  const azimuth = sectionAzimuth(body);
  const cut = (solids: Solid[], colour: string): Outline[] =>
    [1, -1].flatMap((side) =>
      solids
        .filter((solid) => holds(solid, side > 0 ? azimuth : azimuth + Math.PI))
        .map(({ r, z }) => ({
          colour,
          points: [
            [0, 0],
            [0, 1],
            [1, 1],
            [1, 0],
          ].map(([along, out]): Point => [millimetres(z[along]), side * millimetres(r[out])]),
        })),
    );
  const face = (solids: Solid[], colour: string): Outline[] =>
    solids.map(({ r, phi = [0, TURN] }) => {
      const arc = (radius: number): Point[] =>
        linspace(phi[0], phi[1], ARC_POINTS).map((angle) => [
          millimetres(radius) * Math.cos(angle),
          millimetres(radius) * Math.sin(angle),
        ]);
      return { colour, points: [...arc(r[1]), ...arc(r[0]).reverse()] };
    });
  const solids = solidsOf(body);
  const widest = maximum(solids.map(({ r }) => r[1]));
  const sheet = (radius: number, z = 0): Solid => ({ r: [0, radius], z: [z - widest / 100, z + widest / 100] });
  const driven = input.kind === "pins" ? input.pins : [sheet(input.radius, source)];
  const lowestTop = -maximum(solids.map(({ z }) => -z[1]));
  const aboveFloor = solids.filter(({ z }) => z[1] > lowestTop);
  const [front, behind] = [true, false].map((isFront) => aboveFloor.filter(({ z }) => (z[1] === 0) === isFront));
  return [
    drawing(
      frame,
      `Section at φ = ${Math.round(degrees(azimuth))}°`,
      ["Along the axis (mm)", "From the axis (mm)"],
      [...cut(solids, COLOURS.metal), ...cut(driven, COLOURS.port)],
    ),
    drawing(
      frame,
      "Into the open end",
      ["x (mm)", "y (mm)"],
      [
        ...face(behind, COLOURS.behind),
        ...face(front, COLOURS.metal),
        ...face(input.kind === "pins" ? input.pins : [], COLOURS.port),
      ],
    ),
  ];
}
