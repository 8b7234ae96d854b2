import { frequencyText } from "../../antenna/patterns/blocks.js";
import { FLOOR_DB } from "../../math/scalar.js";
import type { FeedPoint, FeedResult, MeshResult } from "../../studies/feed/result.js";
import { gigahertz, millimetres, percent } from "../units.js";
import { highest } from "./antenna.js";
import { briefly, type Column, fixed, type Optional, present, type Table, tableOf } from "./words.js";

/** A smaller |c2| has no phase worth showing. */
const LEAST_C2 = 0.005;

export const hasC2 = ({ fit }: FeedPoint): boolean => Number(fit?.c2.amplitude) >= LEAST_C2;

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
  const content = point.modes.length === 1 && hasC2(point) ? `, with a c2 of ${c2Text(point)}` : "";
  return `At ${frequencyText(result.frequencyHz)}, ${ports.join("; ")}${content}.`;
}

/** Undefined without a dish. */
export function feedDishSentence({ dish }: FeedResult): string | undefined {
  if (!dish) return undefined;
  const crossPol = highest(dish.crossPolDb);
  const crossed = crossPol > FLOOR_DB ? `, and cross-polar of at most ${fixed(crossPol, 1, "dB")}` : "";
  return `With its open end at the focus, it gives the dish ${fixed(dish.gainDbi, 2, "dBi")}${crossed}.`;
}

export const meshSentence = ({ cells, cellsPerWavelength, decayDb, refined }: FeedResult): string =>
  `The mesh has ${cellsPerWavelength} cells to a wavelength at the metal's edges, and ${cells.toLocaleString("en-GB")} in all. ` +
  `Its signals fell by ${fixed(-decayDb, 0, "dB")}.${refined ? "" : " Add --refine to see how far the figures move on a finer one."}`;

export function feedTable({ frequencies }: FeedResult): Table {
  const ports = frequencies[0].modes.flatMap(({ name }, port): Column<FeedPoint>[] => [
    [`${name.toUpperCase()} peak`, ({ modes }) => fixed(modes[port].peakDbi, 2, "dBi")],
    ["Reflection", ({ modes }) => fixed(modes[port].reflectionDb, 1, "dB")],
  ]);
  const isCoupled = frequencies.some(({ couplingDb }) => couplingDb !== null);
  return tableOf(
    frequencies,
    ["GHz", ({ frequencyHz }) => fixed(gigahertz(frequencyHz), 3)],
    ...ports,
    isCoupled && ["Coupling", ({ couplingDb }) => fixed(couplingDb, 1, "dB")],
    ["TE21 in TE11", ({ modes }) => fixed(percent(modes[0].te21Share), 2, "%")],
    ["c2", c2Text],
    ["n1, n2", ({ fit }) => (fit ? `${fixed(fit.n1, 2)}, ${fixed(fit.n2, 2)}` : "–")],
  );
}

/** Each figure on the two meshes. Undefined unless the finer was solved. */
export function refinementTable(result: FeedResult): Table | undefined {
  const { refined, frequencyHz } = result;
  if (!refined) return undefined;
  const meshes = [result, refined].map((mesh) => ({ ...mesh, ...pointAt(mesh, frequencyHz) }));
  const row = (label: string, decimals: number, read: (mesh: (typeof meshes)[0]) => unknown): Optional<string[]> => {
    const [coarse, fine] = meshes.map(read);
    if (typeof coarse !== "number" || typeof fine !== "number") return undefined;
    return [label, ...[coarse, fine, fine - coarse].map((each) => fixed(each, decimals))];
  };
  return present([
    [`At ${frequencyText(frequencyHz)}`, ...meshes.map((mesh) => `${mesh.cellsPerWavelength} cells/λ`), "Moves by"],
    ...meshes[0].modes.flatMap(({ name }, port) => [
      row(`${name.toUpperCase()} peak, dBi`, 2, ({ modes }) => modes[port].peakDbi),
      row(`${name.toUpperCase()} reflection, dB`, 1, ({ modes }) => modes[port].reflectionDb),
    ]),
    row("Coupling, dB", 1, ({ couplingDb }) => couplingDb),
    hasC2(meshes[0]) && row("|c2|", 3, ({ fit }) => fit?.c2.amplitude),
    hasC2(meshes[0]) && row("Phase of c2, °", 1, ({ fit }) => fit?.c2.phaseDeg),
    row("Dish gain, dBi", 2, ({ dish }) => dish?.gainDbi),
    row("Dish cross-polar, dB", 1, ({ dish }) => dish && highest(dish.crossPolDb)),
  ]);
}

export function dimensionTable({ dimensions: { shape, ...sizes } }: FeedResult): Table {
  const lengths = (values: number[]): string => `${values.map(millimetres).map(briefly).join(", ")} mm`;
  const given = Object.entries(sizes).filter(([key, value]) => key !== "groundRadius" || value !== 0);
  const rows = given.map(([key, value]) => [key, key.endsWith("Angle") ? `${value}°` : lengths([value].flat())]);
  return [["Shape", shape], ...rows];
}
