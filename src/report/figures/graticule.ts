import type { ScaleOptions } from "@observablehq/plot";
import { type Origin, placeOf, type Position, positionOf, TURN_DEG } from "../../geometry/geodesy.js";
import type { Place } from "../../geometry/pose.js";
import { linspace, sequence, wrap } from "../../math/scalar.js";
import { kilometres } from "../units.js";
import { type Box, type MapAxes, pointIn, toGround, toMap } from "../views/map-axes.js";
import { boxAround } from "../../geometry/box.js";

const ROUND_DIGITS = [5, 2];
/** The fewest pixels between two lines. */
const SPACING = 80;
/** Points along each line, and along each side of the map in finding its bounds. */
const POINTS = 7;
/** The sides of zero, for longitude and for latitude. */
const HEMISPHERES = ["WE", "SN"];
/** Degrees by which the labels of latitude are turned, to lie along the frame. */
const UPRIGHT = -90;

/** The greatest of 1, 2 and 5 times a power of ten that is no more than a value. */
export function roundBelow(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * (ROUND_DIGITS.find((digit) => digit * decade <= value) ?? 1);
}

function angleText(angleDeg: number, axis: number, step: number): string {
  const angle = wrap(angleDeg, TURN_DEG);
  const decimals = Math.max(0, -Math.floor(Math.log10(step)));
  return `${Math.abs(angle).toFixed(decimals)}°${HEMISPHERES[axis][Number(angle >= 0)]}`;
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
    // The next round step down may be under half as long.
    const step = roundBelow((2 * SPACING * (high[axis] - low[axis])) / pixels[axis]);
    const first = Math.ceil(low[axis] / step);
    const angles = sequence(Math.floor(high[axis] / step) - first + 1, (i) => step * (first + i));
    const placeAt = (angle: number, other: number): Place => placeOf(origin, axis ? [other, angle] : [angle, other]);
    const others = linspace(low[1 - axis], high[1 - axis], POINTS);
    const ticks = angles.map((angle) => kilometres(toMap(axes, placeAt(angle, edges[axis]))[axis]));
    const scale: ScaleOptions = {
      label: null,
      ticks: ticks.filter((tick) => tick >= kilometres(box[0][axis]) && tick <= kilometres(box[1][axis])),
      tickFormat: (tick: number) => angleText(angles[ticks.indexOf(tick)], axis, step),
      tickRotate: axis * UPRIGHT,
    };
    return { lines: angles.map((angle) => others.map((other) => placeAt(angle, other))), scale };
  });
  return { lines: families.flatMap(({ lines }) => lines), scales: families.map(({ scale }) => scale) };
}
