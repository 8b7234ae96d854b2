import { FLOOR_DB, significant } from "../../math/scalar.js";
import { baseUnit } from "../../scenario/quantities/units.js";
import { unitAt } from "../../scenario/reading/json-schema.js";
import { type ComparedDesign, type Comparison, sceneDifferences } from "../../studies/compare/compare.js";
import type { DesignFigures } from "../../studies/compare/figures.js";
import { nameList } from "../../support/findings.js";
import { kilometres, percent } from "../units.js";
import { inSentence } from "./keys.js";
import { withPrefix } from "./quantities.js";
import { requirementName, requirementTable } from "./requirements.js";
import { faultName, limitText } from "./tolerances.js";
import {
  briefly,
  type Column,
  distinct,
  fixed,
  labelOf,
  listed,
  sideBySide,
  type Table,
  tableOf,
  transposed,
} from "./words.js";

/** One figure by which designs are judged. */
export interface Merit {
  label: string;
  unit: string;
  decimals: number;
  /** Undefined where it does not apply, and null where the design has none. */
  read(design: DesignFigures & Partial<ComparedDesign>): number | null | undefined;
  /** What its having none means, and whether that is the best or the worst. */
  none?: { text: string; value: number };
  /** Which way is better. A figure that follows from another has no say. */
  better?: "higher" | "lower";
}

const SEES_NOTHING = { text: "sees nothing", value: Infinity };
const SPEED = { unit: "m/s", decimals: 2, none: SEES_NOTHING, better: "lower" } as const;
const ANGLE = { unit: "°", decimals: 3, none: SEES_NOTHING };
const LEVEL = { unit: "dB", decimals: 1 };

const SLOWEST: Merit = { ...SPEED, label: "Slowest detected speed", read: (design) => design.slowestDetectedMps };

const MERITS: readonly Merit[] = [
  SLOWEST,
  { ...SPEED, label: "Slowest on the brightest tenth", read: (design) => design.slowestOnBrightestTenthMps },
  { ...ANGLE, label: "Azimuth accuracy at one speed", read: (design) => design.commonAzimuthSigmaDeg, better: "lower" },
  { ...ANGLE, label: "Azimuth at twice the slowest", read: (design) => design.azimuthSigmaDeg },
  {
    label: "First blind speed",
    unit: "m/s",
    decimals: 1,
    read: (design) => (design.slowestDetectedMps === null ? undefined : design.firstBlindSpeedMps),
    none: { text: "none", value: Infinity },
    better: "higher",
  },
  { ...LEVEL, label: "Clutter attenuation", read: (each) => each.clutterAttenuationDb ?? undefined, better: "higher" },
  { label: "Area rate", unit: "km²/s", decimals: 3, read: (design) => design.areaRateKm2PerS, better: "higher" },
  { label: "Swath", unit: "km", decimals: 2, read: (design) => kilometres(design.swathM) },
  { label: "Revisit time", unit: "s", decimals: 2, read: (design) => design.revisitS },
  { label: "Gain", unit: "dBi", decimals: 1, read: (design) => design.gainDbi, better: "higher" },
  {
    ...LEVEL,
    label: "Sidelobe along track",
    read: ({ sidelobeDb }) => (sidelobeDb > FLOOR_DB ? sidelobeDb : null),
    none: { text: "none", value: -Infinity },
    better: "lower",
  },
  { label: "Number of receivers", unit: "", decimals: 0, read: (design) => design.receivers, better: "lower" },
];

/** Figures that differ by less than this are a draw: in decibels, or else as a share. */
const DRAW = { decibels: 0.5, share: 0.05 };

/** Those that apply to any of these designs. */
export const meritsOf = (designs: readonly DesignFigures[]): Merit[] =>
  MERITS.filter(({ read }) => designs.some((design) => read(design) !== undefined));

export function meritText({ read, none, decimals, unit }: Merit, design: DesignFigures): string {
  const value = read(design);
  return value === null && none ? none.text : fixed(value, decimals, unit);
}

export const meritColumn = (merit: Merit): Column<DesignFigures> => [merit.label, (design) => meritText(merit, design)];

/** Whether one design is plainly better than another by a figure. */
function beats({ read, none, better, unit }: Merit, one: DesignFigures, other: DesignFigures): boolean {
  const [own, rival] = [one, other].map((design) => (read(design) === null ? none?.value : read(design)) ?? NaN);
  const [high, low] = better === "higher" ? [own, rival] : [rival, own];
  const margin = unit.startsWith("dB") ? DRAW.decibels : DRAW.share * low;
  return better !== undefined && high > low + margin;
}

const nameOf = ({ label }: Merit): string => inSentence(label).replace(/^the /, "");

/** A design wins where it beats another and none beats it. */
function standingOf(design: DesignFigures, designs: readonly DesignFigures[]): string {
  const wins: string[] = [];
  const losses: string[] = [];
  for (const merit of meritsOf(designs)) {
    const ahead = designs.filter((other) => beats(merit, other, design));
    const best = ahead.find((one) => !ahead.some((other) => beats(merit, other, one)));
    const own = meritText(merit, design);
    if (best) losses.push(`${nameOf(merit)} (${own} against ${meritText(merit, best)})`);
    else if (designs.some((other) => beats(merit, design, other))) wins.push(`${nameOf(merit)} (${own})`);
  }
  const [won, lost] = [wins, losses].map((merits) => listed(merits) || "nothing");
  return `${design.name}: wins on ${won}; loses on ${lost}.`;
}

/** Undefined if no design states any. */
function requirementsSentence(designs: readonly DesignFigures[]): string | undefined {
  const judged = designs.filter(({ requirements }) => requirements.length > 0);
  if (judged.length === 0) return undefined;
  const namesWith = ({ requirements }: DesignFigures, outcome: boolean | null): string[] =>
    requirements.filter(({ isMet }) => isMet === outcome).map(({ key }) => requirementName(key).toLowerCase());
  const passing = judged.filter((design) => namesWith(design, false).length === 0).map(({ name }) => name);
  const failures = judged
    .filter(({ name }) => !passing.includes(name))
    .map((design) => `${listed(namesWith(design, false))} for ${design.name}`);
  const unjudged = distinct(judged.flatMap((design) => namesWith(design, null)));
  const which = unjudged.length > 0 ? `Apart from ${listed(unjudged)}, which cannot be judged, every` : "Every";
  const subject =
    passing.length === 1 && judged.length > 1 ? `only by ${passing[0]}` : `by ${listed(passing) || "no design"}`;
  return `${which} requirement is met ${subject}.${failures.length > 0 ? ` What fails is ${failures.join("; ")}.` : ""}`;
}

function slowestSentence(designs: readonly DesignFigures[]): string {
  const speeds = designs.map((design) => `${meritText(SLOWEST, design)} for ${design.name}`);
  return `The slowest detected speed is ${listed(speeds)}.`.replaceAll(SEES_NOTHING.text, "none");
}

function fairnessSentence({ designs, unequal, differences }: Comparison): string {
  const each = (text: (design: ComparedDesign) => string | number): string => listed(designs.map(text).map(String));
  const phrases = {
    aperture: `the apertures are ${each(({ apertureM2 }) => significant(apertureM2))} m²`,
    power: `the mean powers are ${each(({ meanPowerW }) => significant(meanPowerW))} W`,
    scene: `the scenes differ in ${nameList(sceneDifferences(differences).map(({ key }) => key))}`,
    processor: `the processors are ${each(({ processor }) => labelOf(processor))}`,
  };
  if (unequal.length === 0) return "Aperture, power, scene and processor are the same in all.";
  return `The designs are unequal: ${unequal.map((kind) => phrases[kind]).join("; ")}.`;
}

/** What a comparison opens with. */
export function comparisonVerdict(comparison: Comparison): string[] {
  const { designs } = comparison;
  const isDraw = meritsOf(designs).every((merit) => designs.every((a) => designs.every((b) => !beats(merit, a, b))));
  return [
    requirementsSentence(designs) ?? slowestSentence(designs),
    ...(isDraw ? ["No design is plainly better by any figure."] : designs.map((design) => standingOf(design, designs))),
    fairnessSentence(comparison),
  ];
}

export const comparisonNote = ({ commonSpeedMps }: Comparison): string =>
  `Figures within ${percent(DRAW.share)}% or ${DRAW.decibels} dB of each other count as a draw. Azimuth accuracy is one standard deviation, and is ranked at ${fixed(commonSpeedMps, 2, "m/s")}, the slowest speed that all detect. A swath stops at the ends of the range window.`;

export function comparisonTable({ designs }: Comparison): Table {
  const processor: Column<DesignFigures> = ["Processor", (design) => labelOf(design.processor)];
  return transposed(tableOf(designs, ["Figure", ({ name }) => name], processor, ...meritsOf(designs).map(meritColumn)));
}

export const comparedRequirements = ({ designs }: Comparison): Table | undefined =>
  sideBySide("Requirement", designs, ({ requirements }) => {
    const [, ...rows] = requirementTable(requirements) ?? [];
    return rows.map(([name, limit, , outcome]) => [`${name}, ${limit}`, outcome]);
  });

/** Each is with calibration if its design calibrates. */
export const comparedTolerances = ({ designs }: Comparison): Table | undefined =>
  sideBySide("Tolerance", designs, ({ tolerances }) =>
    tolerances.map(({ key, value, greatest }) => [faultName(key), limitText(key, value, greatest)]),
  );

function settingText(key: string, value: unknown): string {
  if (value === null) return "–";
  if (Array.isArray(value)) return `[${value.map((item) => settingText(key, item)).join(", ")}]`;
  const kind = unitAt(key);
  if (kind === "frequency" && typeof value === "number") return withPrefix(value, "Hz");
  return typeof value === "number" ? `${briefly(value)} ${kind ? baseUnit(kind) : ""}`.trim() : String(value);
}

export const differenceTable = ({ designs, differences }: Comparison): Table | undefined =>
  sideBySide("Setting", designs, (_, i) => differences.map(({ key, values }) => [key, settingText(key, values[i])]));
