import { createHash } from "node:crypto";
import { appendFileSync, createReadStream, existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { isDeepStrictEqual } from "node:util";
import * as z from "zod";
import { resolveScenario } from "../../scenario/resolve.js";
import type { SweepGrid } from "../../studies/sweep/grid.js";
import { SWEEP_VERSION } from "../../studies/sweep/result-format.js";
import { tallySchema } from "../../studies/sweep/tally.js";
import { InputError } from "../../support/input-error.js";
import { atPath, writeAtomically } from "../files/files.js";

export const digestOf = (value: unknown): string => createHash("sha256").update(JSON.stringify(value)).digest("hex");

const entrySchema = z.object({
  point: z.number().int().min(0),
  first: z.number().int().min(0),
  count: z.number().int().min(1),
  tally: tallySchema,
  /** Of the scenario and axes that the trials were drawn for. */
  digest: z.string().optional(),
});

export type Entry = z.output<typeof entrySchema>;

/** Raised whenever the same scenario would give other counts. Journals that lack it are of method 1. */
const TRIAL_METHOD = 3;

/** What makes trials comparable. The name, the CPI count and the number of trials do not. */
function headerOf({ base, axes, points }: SweepGrid): Record<string, unknown> {
  // Defaults that are derived, and imported patterns, can differ between points in ways that the base does not show.
  const derived = points.map(({ scenario: { radar, platform, antenna } }) => {
    const imported = antenna.feed.model === "table" && antenna.feed;
    return digestOf([radar.sampleRate, radar.rangeWindow, platform.depression, antenna.case, imported]);
  });
  return {
    version: SWEEP_VERSION,
    method: TRIAL_METHOD,
    scenario: base,
    axes: axes.map(({ key, values }) => ({ key, values })),
    derived: digestOf(derived),
  };
}

/** The stored scenario is resolved again, so that a journal outlives the addition of new keys with defaults. */
function isSameSweep(line: string, grid: SweepGrid): boolean {
  const comparable = (header: Record<string, unknown>): unknown => {
    const scenario = resolveScenario(header.scenario, { name: null, "radar.cpis": 1 });
    return JSON.parse(JSON.stringify({ ...header, scenario, digest: undefined }));
  };
  try {
    return isDeepStrictEqual(comparable(JSON.parse(line)), comparable(headerOf(grid)));
  } catch {
    return false;
  }
}

/** Why the journal that starts with this line cannot be added to. Undefined if it can. */
function objection(line: string, grid: SweepGrid): string | undefined {
  if (isSameSweep(line, grid)) return undefined;
  const isEarlier = line.startsWith('{"version":') && !line.includes(`"method":${TRIAL_METHOD},`);
  return isEarlier
    ? "these saved trials are from an earlier release, whose detectors and scoring gave other counts, so they cannot be mixed with new ones. Its results.json still opens with `dpca sweep`"
    : "these saved trials are from a different scenario or sweep, and cannot be mixed in";
}

const linesOf = (path: string): AsyncIterable<string> =>
  createInterface({ input: createReadStream(path), crlfDelay: Infinity });

function parseEntry(line: string): Entry | undefined {
  try {
    return entrySchema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

/**
 * Opens a sweep's file of finished trials, one JSON line each, and hands them to `each`. A line that a kill left
 * unfinished is dropped, and so is one whose digest is not the header's. Returns the function that appends.
 */
export async function openJournal(
  path: string,
  grid: SweepGrid,
  restart: boolean,
  each: (entry: Entry) => void,
): Promise<(entry: Entry) => void> {
  const header = headerOf(grid);
  const digest = digestOf(header);
  if (restart || !existsSync(path)) writeAtomically({ [path]: JSON.stringify({ ...header, digest }) });
  let saved: { digest?: string } | undefined;
  for await (const line of linesOf(path)) {
    const reason = saved ? undefined : objection(line, grid);
    if (reason)
      throw new InputError(`${reason}; choose another --out, or add --restart to discard them`, { file: path });
    saved ??= JSON.parse(line) as { digest?: string };
    const entry = parseEntry(line);
    if (entry && entry.digest === saved.digest) each(entry);
  }
  if (!saved) return openJournal(path, grid, true, each);
  const stamp = { digest: saved.digest };
  // Each entry starts its own line, so it is never joined to a torn one.
  return (entry) => atPath(path, () => appendFileSync(path, `\n${JSON.stringify({ ...entry, ...stamp })}`));
}
