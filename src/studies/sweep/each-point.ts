import * as z from "zod";
import { InputError, unlessRefused } from "../../support/input-error.js";
import type { SweepGrid } from "./grid.js";
import { originSchema } from "./origin.js";

// What the sweeps that need no trials share.

export const pointFields = { values: z.record(z.string(), z.unknown()), refusal: z.string().nullable() };

export const sweepFields = {
  name: z.string().nullable(),
  axes: z.array(z.object({ key: z.string(), unit: z.string().nullable(), values: z.array(z.unknown()).min(1) })).min(1),
  warnings: z.array(z.string()),
  origin: originSchema.optional(),
};

export function readSaved<Sweep extends { axes: { values: unknown[] }[]; points: unknown[] }>(
  schema: z.ZodType<Sweep>,
  data: unknown,
): Sweep {
  const { data: sweep, error } = schema.safeParse(data);
  if (sweep?.points.length === sweep?.axes.reduce((count, { values }) => count * values.length, 1) && sweep)
    return sweep;
  const place = error?.issues[0].path.join(".") ?? "points";
  throw new InputError(`this sweep's ${place} is damaged, or is from a later release; run the sweep's command again`);
}

interface Solved<Figures> {
  points: { values: Record<string, unknown>; refusal: string | null; figures: Figures | null }[];
  warnings: string[];
}

/** Solves every point. One that cannot work is left blank, with its reason. `example` is a flag that would vary a key. */
export function solveEach<Kind, Figures>(
  { axes, points }: SweepGrid<Kind>,
  solve: (scenario: Kind) => { figures: Figures; warnings: string[] },
  example: string,
  onPoint?: () => void,
): Solved<Figures> {
  if (axes.length === 0)
    throw new InputError(`nothing is varied; add a key, such as ${example}`, { key: "sweep.vary" });
  // A warning that differs only in its numbers is given once.
  const doubts = new Map<string, string>();
  const solved = points.map(({ values, scenario }) => {
    const outcome = unlessRefused(
      () => solve(scenario),
      ({ message }) => message,
    );
    onPoint?.();
    if (typeof outcome === "string") return { values, refusal: outcome, figures: null };
    for (const warning of outcome.warnings) doubts.set(warning.replace(/[\d.]+/g, ""), warning);
    return { values, refusal: null, figures: outcome.figures };
  });
  const refusals = solved.flatMap(({ refusal }) => refusal ?? []);
  if (refusals.length === solved.length) throw new InputError(`no point can be solved. At the first, ${refusals[0]}`);
  const blanks = `${refusals.length} of the ${solved.length} points are left blank. At the first, ${refusals[0]}.`;
  return { points: solved, warnings: [...(refusals.length > 0 ? [blanks] : []), ...doubts.values()] };
}
