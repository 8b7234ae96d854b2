import { InputError } from "../../support/input-error.js";
import { sequence, significant, SPEED_OF_LIGHT } from "../../math/scalar.js";
import { isRecord, unitAt } from "../../scenario/reading/json-schema.js";
import { entryNamed } from "../../scenario/reading/normalise.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import { requireRadar } from "../../scenario/resolve.js";
import type { RadarScenario, Scenario } from "../../scenario/scenario.js";
import { baseUnit, parseQuantity } from "../../scenario/reading/units.js";

export const MOST_POINTS = 10_000;
const MOST_TRIALS = 1e9;

/** One scenario key that a sweep varies. */
export interface SweepAxis {
  /** The key as it was written, such as `radar.prf` or `targets.van.rcsDbsm`. */
  key: string;
  /** The unit of the numbers among `values`, such as `Hz` or `m/s`. Null if the key has none. */
  unit: string | null;
  /** The values that the key takes, in order: numbers, or whatever else the key accepts. */
  values: unknown[];
}

export interface SweepGrid {
  base: RadarScenario;
  trials: number;
  axes: SweepAxis[];
  /** Every combination, with the last axis running fastest. */
  points: { values: Record<string, unknown>; scenario: RadarScenario }[];
}

const tooMany = (count: number, key: string): InputError =>
  new InputError(`that makes ${count} points, and the limit is ${MOST_POINTS}; use fewer values or a larger step`, {
    key,
  });

function axisOf(key: string, given: unknown, wavelength: number): SweepAxis {
  const where = { key: `sweep.vary.${key}` };
  const kind = unitAt(key);
  const unit = kind ? baseUnit(kind) : null;
  const read = (value: unknown): unknown =>
    typeof value === "string" && kind ? (parseQuantity(value, kind, { ...where, wavelength }) ?? value) : value;
  if (Array.isArray(given) && given.length > 0) return { key, unit, values: given.map(read) };
  const [from, to, step] = ["from", "to", "step"].map((name) =>
    isRecord(given) && Object.keys(given).length === 3 ? read(entryNamed(given, name)) : undefined,
  );
  if (
    typeof from !== "number" ||
    typeof to !== "number" ||
    typeof step !== "number" ||
    !Number.isFinite(from + to + step) ||
    !((to - from) / step >= 0 && step !== 0)
  ) {
    throw new InputError(
      "give a list of values, or {from, to, step} with a step that leads from one to the other",
      where,
    );
  }
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (count > MOST_POINTS) throw tooMany(count, where.key);
  return {
    key,
    unit,
    values: sequence(count, (i) =>
      Math.abs(from + i * step) < 1e-9 * Math.abs(step) ? 0 : significant(from + i * step, 12),
    ),
  };
}

/** Expands and checks every point. Each starts from the document as written, so derived defaults follow what is varied. */
export function sweepGrid(document: unknown, resolve: (document: unknown) => Scenario): SweepGrid {
  const { sweep, ...rest } = resolve(document);
  const base = requireRadar(rest);
  const axes = Object.entries(sweep?.vary ?? {}).map(([key, given]) =>
    axisOf(key, given, SPEED_OF_LIGHT / base.frequency),
  );
  const count = axes.reduce((total, axis) => total * axis.values.length, 1);
  if (count > MOST_POINTS) throw tooMany(count, "sweep.vary");
  const trials = sweep?.trials ?? 200;
  if (count * trials > MOST_TRIALS)
    throw new InputError(`that makes ${count * trials} trials in all, and the limit is ${MOST_TRIALS}; use fewer`, {
      key: "sweep.trials",
    });
  const combinations = axes.reduce<Record<string, unknown>[]>(
    (earlier, { key, values }) => earlier.flatMap((chosen) => values.map((value) => ({ ...chosen, [key]: value }))),
    [{}],
  );
  const points = combinations.map((values) => {
    try {
      return { values, scenario: requireRadar(resolve(withOverrides(document, { ...values, sweep: null }))) };
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`at ${JSON.stringify(values).slice(0, 200)}, ${error.message}`, { key: "sweep.vary" })
        : error;
    }
  });
  return { base, trials, axes, points };
}
