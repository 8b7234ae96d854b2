import { indexOfMax } from "../../math/scalar.js";
import type { AntennaSweep } from "../../studies/sweep/antenna-sweep.js";
import { centreText, highest, level } from "./antenna.js";
import { placeText, pointsTable } from "./sweep.js";
import { fixed, type Table } from "./words.js";

export function antennaSweepVerdict({ axes, points }: AntennaSweep): string {
  const solved = points.flatMap(({ values, antenna }) => (antenna ? { values, ...antenna } : []));
  if (solved.length === 0) return "No point could be solved.";
  const strongest = solved[indexOfMax(solved.map(({ gainDbi }) => gainDbi))];
  const purest = solved[indexOfMax(solved.map(({ crossPolDb }) => -highest(crossPolDb)))];
  return (
    `The greatest gain is ${fixed(strongest.gainDbi, 2, "dBi")}, at ${placeText(axes, strongest.values)}. ` +
    `The least cross-polar is ${level(highest(purest.crossPolDb))}, at ${placeText(axes, purest.values)}.`
  );
}

export const antennaSweepTable = (sweep: AntennaSweep): Table =>
  pointsTable(sweep, ({ antenna }) => antenna, [
    ["Gain", ({ gainDbi }) => fixed(gainDbi, 2, "dBi")],
    ["Sidelobe", ({ sidelobeDb }) => level(highest(sidelobeDb))],
    ["Cross-polar", ({ crossPolDb }) => level(highest(crossPolDb))],
    ["Phase centre x, y", centreText],
  ]);
