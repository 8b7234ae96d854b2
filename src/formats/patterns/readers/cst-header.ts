import { GREATEST_LEVEL_DB, type Lines } from "../lines.js";
import type { CstBasis, CstSystem } from "./cst-bases.js";

/** Two angles, the total, two magnitudes with their phases, and the axial ratio. */
export const CST_COLUMNS = 8;

/** By the first four letters of the two angles' names. */
const AXES = new Map<string, CstSystem>([
  ["thet phi", "spherical"],
  ["elev azim", "elevation-azimuth"],
  ["alph epsi", "alpha-epsilon"],
]);

/** By the first five letters of the two components' names, which is all that CST prints. */
const COMPONENTS = new Map<string, CstHeader["components"]>([
  ["theta phi", "spherical"],
  ["azimu eleva", "elevation-azimuth"],
  ["alpha epsil", "alpha-epsilon"],
  ["horiz verti", "ludwig"],
  ["cross copol", "cross-copolar"],
  ["left right", "circular"],
]);

export interface CstHeader {
  axes: CstSystem;
  components: CstBasis | "cross-copolar" | "circular";
  /** A component's amplitude, from the magnitude in its column. */
  amplitude(magnitude: number): number;
}

/** How a column's magnitude becomes an amplitude. Negative decibels are normal; a negative magnitude is not. */
function amplitudeReader(lines: Lines, quantity: string, unit: string): (value: number) => number {
  const isPower = unit === "" ? /dir|gain|grlz/.test(quantity) : /^w/.test(unit);
  if (unit.startsWith("db"))
    return (value) =>
      value < GREATEST_LEVEL_DB ? 10 ** (value / 20) : lines.fail(`${value} dB is not a usable level; correct it`);
  return (value) => {
    if (value < 0) lines.fail(`a magnitude of ${value} is negative, but the header's unit is not dB; check the header`);
    return isPower ? Math.sqrt(value) : value;
  };
}

/** The header's cells are `name[unit]`, with padding inside both. */
export function readCstHeader(lines: Lines): CstHeader {
  const cells = lines
    .take("the header")
    .toLowerCase()
    .replace(/\s/g, "")
    .split("]")
    .slice(0, -1)
    .map((cell) => cell.replace(/^[,;]/, "").split("["));
  if (cells.length !== CST_COLUMNS || cells.some((cell) => cell.length !== 2))
    lines.fail("this is not CST's header of eight columns such as Theta [deg.]; check the file's format");
  const [a, b, total, level1, phase1, level2, phase2] = cells.map(([name, unit]) => ({ name, unit }));
  const axes = AXES.get([a, b].map(({ name }) => /^[a-z]{0,4}/.exec(name)?.[0]).join(" "));
  if (!axes) return lines.fail("these axes are not known; export Theta/Phi, Elev./Azim. or Alpha/Epsi.");
  const components = COMPONENTS.get([level1, level2].map(({ name }) => /^abs\(([a-z]{0,5})/.exec(name)?.[1]).join(" "));
  if (!components) return lines.fail("these components are not known; export Theta and Phi");
  if (![a, b, phase1, phase2].every(({ unit }) => unit.startsWith("deg")) || level1.unit !== level2.unit)
    lines.fail("angles and phases must be in degrees, and both magnitudes in one unit; export the file again");
  return { axes, components, amplitude: amplitudeReader(lines, total.name, level1.unit) };
}
