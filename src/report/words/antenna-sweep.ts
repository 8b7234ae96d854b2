import { FLOOR_DB, indexOfMax, maximum } from "../../math/scalar.js";
import type { AntennaSweep, SweptFigures } from "../../studies/sweep/antenna-sweep.js";
import { centimetres } from "../units.js";
import { axisLabel, placeText, valueName } from "./sweep.js";
import { fixed, type Table } from "./words.js";

const MOST_ROWS = 40;

const highest = (byPlane: Record<string, number>): number => maximum(Object.values(byPlane));
const level = (value: number): string => (value <= FLOOR_DB ? "none" : fixed(value, 1, "dB"));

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

export function antennaSweepTable({ axes, points }: AntennaSweep): Table {
  const cells = ({ gainDbi, sidelobeDb, crossPolDb, phaseCentreM: { x, y } }: SweptFigures): string[] => [
    fixed(gainDbi, 2, "dBi"),
    level(highest(sidelobeDb)),
    level(highest(crossPolDb)),
    `${fixed(centimetres(x), 2)}, ${fixed(centimetres(y), 2, "cm")}`,
  ];
  const figures = ["Gain", "Sidelobe", "Cross-polar", "Phase centre x, y"];
  const header = [...axes.map(axisLabel), ...figures];
  const rows = points
    .slice(0, MOST_ROWS)
    .map(({ values, antenna }) => [
      ...axes.map(({ key }) => valueName(values[key])),
      ...(antenna ? cells(antenna) : figures.map(() => "–")),
    ]);
  const more =
    points.length > MOST_ROWS
      ? [header.map((_, i) => (i === 0 ? `and ${points.length - MOST_ROWS} more in sweep.csv` : ""))]
      : [];
  return [header, ...rows, ...more];
}
