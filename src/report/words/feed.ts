import { frequencyText } from "../../antenna/patterns/blocks.js";
import { FLOOR_DB, maximum, significant } from "../../math/scalar.js";
import type { FeedPoint, FeedResult, MeshResult } from "../../studies/feed/result.js";
import { gigahertz, millimetres, percent } from "../units.js";
import { fixed, type Table } from "./words.js";

/** A smaller |c2| has no phase worth showing. */
export const LEAST_C2 = 0.005;

const pointAt = ({ frequencies }: MeshResult, frequency: number): FeedPoint =>
  frequencies.find(({ frequencyHz }) => frequencyHz === frequency) ?? frequencies[0];

function c2Text({ fit }: FeedPoint): string {
  if (!fit) return "–";
  const { amplitude, phaseDeg } = fit.c2;
  return amplitude < LEAST_C2 ? "none" : `${fixed(amplitude, 3)} at ${fixed(phaseDeg, 0, "°")}`;
}

export function feedVerdict(result: FeedResult): string {
  const point = pointAt(result, result.frequencyHz);
  const ports = point.modes.map(
    ({ name, peakDbi, reflectionDb }) =>
      `the ${name.toUpperCase()} port peaks at ${fixed(peakDbi, 2, "dBi")} and reflects ${fixed(reflectionDb, 1, "dB")}`,
  );
  const content =
    point.modes.length === 1 && Number(point.fit?.c2.amplitude) >= LEAST_C2 ? `, with a c2 of ${c2Text(point)}` : "";
  return `At ${frequencyText(result.frequencyHz)}, ${ports.join("; ")}${content}.`;
}

/** Undefined without a dish. */
export function feedDishSentence({ dish }: FeedResult): string | undefined {
  if (!dish) return undefined;
  const crossPol = maximum(Object.values(dish.crossPolDb));
  const crossed = crossPol > FLOOR_DB ? `, and cross-polar of at most ${fixed(crossPol, 1, "dB")}` : "";
  return `With its open end at the focus, it gives the dish ${fixed(dish.gainDbi, 2, "dBi")}${crossed}.`;
}

export const meshSentence = ({ cells, cellsPerWavelength, decayDb, refined }: FeedResult): string =>
  `The mesh has ${cellsPerWavelength} cells to a wavelength at the metal's edges, and ${cells.toLocaleString("en-GB")} in all. ` +
  `Its signals fell by ${fixed(-decayDb, 0, "dB")}.${refined ? "" : " Add --refine to see how far the figures move on a finer one."}`;

export function feedTable({ frequencies }: FeedResult): Table {
  const names = frequencies[0].modes.map(({ name }) => name.toUpperCase());
  const isCoupled = frequencies.some(({ couplingDb }) => couplingDb !== null);
  return [
    [
      "GHz",
      ...names.flatMap((name) => [`${name} peak`, "Reflection"]),
      ...(isCoupled ? ["Coupling"] : []),
      "TE21 in TE11",
      "c2",
      "n1, n2",
    ],
    ...frequencies.map((point) => [
      fixed(gigahertz(point.frequencyHz), 3),
      ...point.modes.flatMap(({ peakDbi, reflectionDb }) => [fixed(peakDbi, 2, "dBi"), fixed(reflectionDb, 1, "dB")]),
      ...(isCoupled ? [fixed(point.couplingDb, 1, "dB")] : []),
      fixed(percent(point.modes[0].te21Share), 2, "%"),
      c2Text(point),
      point.fit ? `${fixed(point.fit.n1, 2)}, ${fixed(point.fit.n2, 2)}` : "–",
    ]),
  ];
}

/** Each figure on the two meshes. Undefined unless the finer was solved. */
export function refinementTable(result: FeedResult): Table | undefined {
  const { refined, frequencyHz } = result;
  if (!refined) return undefined;
  const figuresOf = (mesh: MeshResult): [string, number | null | undefined, number][] => {
    const { modes, couplingDb, fit } = pointAt(mesh, frequencyHz);
    const hasC2 = Number(pointAt(result, frequencyHz).fit?.c2.amplitude) >= LEAST_C2;
    return [
      ...modes.flatMap(({ name, peakDbi, reflectionDb }): [string, number, number][] => [
        [`${name.toUpperCase()} peak, dBi`, peakDbi, 2],
        [`${name.toUpperCase()} reflection, dB`, reflectionDb, 1],
      ]),
      ["Coupling, dB", couplingDb, 1],
      ["|c2|", hasC2 ? fit?.c2.amplitude : null, 3],
      ["Phase of c2, °", hasC2 ? fit?.c2.phaseDeg : null, 1],
      ["Dish gain, dBi", mesh.dish?.gainDbi, 2],
      ["Dish cross-polar, dB", mesh.dish && maximum(Object.values(mesh.dish.crossPolDb)), 1],
    ];
  };
  const finer = figuresOf(refined);
  const rows = figuresOf(result).flatMap(([label, value, decimals], i) => {
    const other = finer[i][1];
    if (typeof value !== "number" || typeof other !== "number") return [];
    return [[label, ...[value, other, other - value].map((each) => fixed(each, decimals))]];
  });
  const meshes = [result, refined].map(({ cellsPerWavelength }) => `${cellsPerWavelength} cells/λ`);
  return [[`At ${frequencyText(frequencyHz)}`, ...meshes, "Moves by"], ...rows];
}

export function dimensionTable({ dimensions: { shape, ...sizes } }: FeedResult): Table {
  const shown = (key: string, value: number | number[]): string =>
    key.endsWith("Angle")
      ? `${value}°`
      : `${[value]
          .flat()
          .map((metres) => significant(millimetres(metres), 4))
          .join(", ")} mm`;
  const given = Object.entries(sizes).filter(([key, value]) => key !== "groundRadius" || value !== 0);
  return [["Shape", shape], ...given.map(([key, value]) => [key, shown(key, value)])];
}
