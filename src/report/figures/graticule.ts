import type { ScaleOptions } from "@observablehq/plot";
import { ticks, tickStep } from "d3-array";
import { precisionFixed } from "d3-format";
import { type Origin, placeOf, type Position, positionOf, TURN_DEG } from "../../geometry/geodesy.js";
import type { Place } from "../../geometry/pose.js";
import { linspace, wrap } from "../../math/scalar.js";
import { kilometres } from "../units.js";
import { type Box, type MapAxes, pointIn, toGround, toMap } from "../views/map-axes.js";
import { boxAround } from "../../geometry/box.js";

/** Pixels between two lines, before their step is rounded. */
const SPACING = 120;
/** Points along each line, and along each side of the map in finding its bounds. */
const POINTS = 7;
/** The sides of zero, for longitude and for latitude. */
const HEMISPHERES = ["WE", "SN"];
/** Degrees by which the labels of latitude are turned, to lie along the frame. */
const UPRIGHT = -90;

function angleText(angleDeg: number, axis: number, step: number): string {
  const angle = wrap(angleDeg, TURN_DEG);
  return `${Math.abs(angle).toFixed(precisionFixed(step))}°${HEMISPHERES[axis][Number(angle >= 0)]}`;
}

/** Meridians and parallels on the ground's axes, and the ticks, in the map's kilometres, where they meet its frame. */
export function graticule(
  origin: Origin,
  axes: MapAxes,
  box: Box,
  pixels: Place,
): { lines: Place[][]; scales: ScaleOptions[] } {
  const positionAt = (...shares: Place): Position => positionOf(origin, toGround(axes, pointIn(box, ...shares)));
  const shares = linspace(0, 1, POINTS);
  const [low, high] = boxAround(shares.flatMap((across) => shares.map((up) => positionAt(across, up))));
  const edges = [positionAt(1 / 2, 0)[1], positionAt(0, 1 / 2)[0]];
  const families = [0, 1].map((axis) => {
    const span = [low[axis], high[axis], pixels[axis] / SPACING] as const;
    const angles = ticks(...span);
    const placeAt = (angle: number, other: number): Place => placeOf(origin, axis ? [other, angle] : [angle, other]);
    const others = linspace(low[1 - axis], high[1 - axis], POINTS);
    const marks = angles.map((angle) => kilometres(toMap(axes, placeAt(angle, edges[axis]))[axis]));
    const scale: ScaleOptions = {
      label: null,
      ticks: marks.filter((tick) => tick >= kilometres(box[0][axis]) && tick <= kilometres(box[1][axis])),
      tickFormat: (tick: number) => angleText(angles[marks.indexOf(tick)], axis, tickStep(...span)),
      tickRotate: axis * UPRIGHT,
    };
    return { lines: angles.map((angle) => others.map((other) => placeAt(angle, other))), scale };
  });
  return { lines: families.flatMap(({ lines }) => lines), scales: families.map(({ scale }) => scale) };
}
