import { indexOfMax, maximum } from "../../math/scalar.js";
import type { AntennaSweep, SweptFigures } from "../../studies/sweep/antenna-sweep.js";
import { centimetres } from "../units.js";
import { placeText, pointsTable } from "./sweep.js";
import { fixed, type Table } from "./words.js";
import { level } from "./antenna.js";

const highest = (byPlane: Record<string, number>): number => maximum(Object.values(byPlane));

export function antennaSweepVerdict({ axes, points }: AntennaSweep): string {
  const solved = points.flatMap(({ values, antenna }) => (antenna ? { values, antenna } : []));
  if (solved.length === 0) return "No point could be solved.";
  const bestBy = (merit: (figures: SweptFigures) => number): { figures: SweptFigures; place: string } => {
    const { values, antenna } = solved[indexOfMax(solved.map((point) => merit(point.antenna)))];
    return { figures: antenna, place: placeText(axes, values) };
  };
  const gain = bestBy(({ gainDbi }) => gainDbi);
  const purity = bestBy(({ crossPolDb }) => -highest(crossPolDb));
  return (
    `The greatest gain is ${fixed(gain.figures.gainDbi, 2, "dBi")}, at ${gain.place}. ` +
    `The least cross-polar is ${level(highest(purity.figures.crossPolDb))}, at ${purity.place}.`
  );
}

export function antennaSweepTable(sweep: AntennaSweep): Table {
  const cells = ({ gainDbi, sidelobeDb, crossPolDb, phaseCentreM: { x, y } }: SweptFigures): string[] => [
    fixed(gainDbi, 2, "dBi"),
    level(highest(sidelobeDb)),
    level(highest(crossPolDb)),
    `${fixed(centimetres(x), 2)}, ${fixed(centimetres(y), 2, "cm")}`,
  ];
  const figures = ["Gain", "Sidelobe", "Cross-polar", "Phase centre x, y"];
  return pointsTable(sweep, figures, ({ antenna }) => antenna && cells(antenna));
}
