import { InputError, unlessRefused } from "../../support/input-error.js";
import { sequence, significant, SPEED_OF_LIGHT } from "../../math/scalar.js";
import { unitAt } from "../../scenario/reading/json-schema.js";
import { entryNamed } from "../../scenario/reading/normalise.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import { requireRadar } from "../../scenario/resolve.js";
import type { RadarScenario, Scenario } from "../../scenario/scenario.js";
import { baseUnit, isInDecibels, parseQuantity } from "../../scenario/quantities/units.js";
import { isObject } from "../../support/arguments.js";

export const MOST_POINTS = 10_000;
const MOST_TRIALS = 1e9;
const DEFAULT_TRIALS = 200;
/** Of a step: a range's value this near its end, or this near zero, differs only by rounding. */
const ROUNDING = 1e-9;
/** Significant digits of a range's values, so that 3 × 0.1 reads 0.3. */
const DIGITS = 12;
/** Characters of a point's values that an error quotes. */
const MOST_QUOTED = 200;

/** One scenario key that a sweep varies. */
export interface SweepAxis {
  /** The key as it was written, such as `radar.prf` or `targets.van.rcsDbsm`. */
  key: string;
  /** The unit of the numbers among `values`, such as `Hz` or `m/s`. Null if the key has none. */
  unit: string | null;
  /** The values that the key takes, in order: numbers, or whatever else the key accepts. */
  values: unknown[];
}

export interface SweepGrid<Kind = RadarScenario> {
  base: Kind;
  trials: number;
  axes: SweepAxis[];
  /** Every combination, with the last axis running fastest. */
  points: { values: Record<string, unknown>; scenario: Kind }[];
}

const tooMany = (count: number, key: string): InputError =>
  new InputError(`that makes ${count} points, and the limit is ${MOST_POINTS}; use fewer values or a larger step`, {
    key,
  });

function axisOf(key: string, given: unknown, wavelength: number): SweepAxis {
  const where = { key: `sweep.vary.${key}` };
  const kind = unitAt(key);
  const unit = (kind && baseUnit(kind)) || null;
  const read = (value: unknown): unknown =>
    typeof value === "string" && kind ? (parseQuantity(value, kind, { ...where, wavelength }) ?? value) : value;
  if (Array.isArray(given) && given.length > 0) return { key, unit, values: given.map(read) };
  const isRange = isObject(given) && Object.keys(given).length === 3;
  if (isRange && kind && Object.values(given).some((value) => isInDecibels(value, kind)))
    throw new InputError(`a range takes even steps in ${unit}, not in decibels; list the values instead`, where);
  const part = (name: string): number => {
    const value = isRange && read(entryNamed(given, name));
    return typeof value === "number" ? value : NaN;
  };
  const [from, to, step] = ["from", "to", "step"].map(part);
  if (!Number.isFinite(from + to + step) || step === 0 || (to - from) / step < 0)
    throw new InputError(
      "give a list of values, or {from, to, step} with a step that leads from one to the other",
      where,
    );
  const count = Math.floor((to - from) / step + ROUNDING) + 1;
  if (count > MOST_POINTS) throw tooMany(count, where.key);
  const values = sequence(count, (i) => {
    const value = from + i * step;
    return Math.abs(value) < ROUNDING * Math.abs(step) ? 0 : significant(value, DIGITS);
  });
  return { key, unit, values };
}

/** The points of a radar's sweep. */
export const sweepGrid = (document: unknown, resolve: (document: unknown) => Scenario): SweepGrid =>
  gridOf(document, resolve, requireRadar);

/** Expands and checks every point. Each starts from the document as written, so derived defaults follow what is varied. */
export function gridOf<Kind extends Scenario>(
  document: unknown,
  resolve: (document: unknown) => Scenario,
  demand: (scenario: Scenario) => Kind,
): SweepGrid<Kind> {
  const { sweep, ...rest } = resolve(document);
  const base = demand(rest);
  const axes = Object.entries(sweep?.vary ?? {}).map(([key, given]) =>
    axisOf(key, given, SPEED_OF_LIGHT / base.frequency),
  );
  const count = axes.reduce((total, axis) => total * axis.values.length, 1);
  if (count > MOST_POINTS) throw tooMany(count, "sweep.vary");
  const trials = sweep?.trials ?? DEFAULT_TRIALS;
  if (count * trials > MOST_TRIALS)
    throw new InputError(`that makes ${count * trials} trials in all, and the limit is ${MOST_TRIALS}; use fewer`, {
      key: "sweep.trials",
    });
  const combinations = axes.reduce<Record<string, unknown>[]>(
    (earlier, { key, values }) => earlier.flatMap((chosen) => values.map((value) => ({ ...chosen, [key]: value }))),
    [{}],
  );
  const points = combinations.map((values) => {
    const variant = (): Kind => demand(resolve(withOverrides(document, { ...values, sweep: null })));
    const scenario = unlessRefused(variant, ({ message }) => {
      throw new InputError(`at ${JSON.stringify(values).slice(0, MOST_QUOTED)}, ${message}`, { key: "sweep.vary" });
    });
    return { values, scenario };
  });
  return { base, trials, axes, points };
}
