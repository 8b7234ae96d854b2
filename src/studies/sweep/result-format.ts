import * as z from "zod";
import { originSchema, type SweepOrigin } from "./origin.js";
import { type BuiltInProcessor, PROCESSOR_NAMES } from "../../radar/stream/settings.js";
import type { SweepAxis } from "./grid.js";
import { pointFields } from "./each-point.js";

export const SWEEP_VERSION = 1;

/** How often one processor found one target at one point of a sweep, and how often theory says that it should. */
export interface SweepTarget {
  /** The target's `id` in the scenario. */
  id: string;
  /** The number of trials in which a detection matched the target. */
  detections: number;
  /** The measured probability of detection, from 0 to 1: `detections` over the sweep's `trials`. */
  pd: number;
  /** The lower end of Wilson's 95% interval for `pd`. */
  pdLow: number;
  /** The upper end of Wilson's 95% interval for `pd`. */
  pdHigh: number;
  /** The probability of detection that `predict` gives, from 0 to 1. */
  predictedPd: number;
  /** The predicted ratio of signal to interference and noise, in dB. Null where `predict` gives none. */
  predictedSinrDb: number | null;
  /** For each of the sweep's `rocPfa`, the share of trials in which the target's own cell was over the threshold. */
  rocPd: number[];
  /** For each of the sweep's `rocPfa`, the predicted probability of detection. */
  predictedRocPd: number[];
}

/** What one processor found at one point of a sweep. Counts are totals over all the point's trials. */
export interface SweepProcessor {
  /** The number of range-Doppler cells in its maps. */
  cellsTested: number;
  /** How many of those were over the threshold, the targets' own cells included. */
  cellsOverThreshold: number;
  /** The number of detections that matched no target. */
  falseAlarms: number;
  /** One entry for each of the scenario's targets, in its order. */
  targets: SweepTarget[];
}

/** One combination of the values that a sweep varies. */
export interface SweepPoint {
  /** The value here of each axis, by its `key`. Numbers are in the axis's `unit`. */
  values: Record<string, unknown>;
  /** Why the point could not be run, or null if it was. */
  refusal: string | null;
  /** The results of each processor that ran, by name. Empty if the point was refused. */
  processors: Partial<Record<BuiltInProcessor, SweepProcessor>>;
}

/** The `results.json` of `dpca sweep`: Monte Carlo counts and their predictions, at every point of a grid. */
export interface SweepResult {
  /** Tells a sweep's result from that of any other command. */
  kind: "dpca-sweep";
  /** The version of this format. */
  version: 1;
  /** The scenario's name, or null if it has none. */
  name: string | null;
  /** The scenario's random seed. */
  seed: number;
  /** The number of trials at each point. A trial is one CPI. */
  trials: number;
  /** The scenario keys that were varied. Empty if the scenario was only repeated. */
  axes: SweepAxis[];
  /** The probabilities of false alarm, for one cell, at which each target's `rocPd` and `predictedRocPd` are read. */
  rocPfa: number[];
  /** Every combination of the axes' values, with the last axis running fastest. There is at least one. */
  points: SweepPoint[];
  /** The first few distinct warnings that the points gave, as sentences. */
  warnings: string[];
  /** What it was made from. Results of the first release lack it. */
  origin?: SweepOrigin;
}

const axisSchema = z.object({ key: z.string(), unit: z.string().nullable(), values: z.array(z.unknown()) });

const targetSchema = z.object({
  id: z.string(),
  detections: z.number(),
  pd: z.number(),
  pdLow: z.number(),
  pdHigh: z.number(),
  predictedPd: z.number(),
  predictedSinrDb: z.number().nullable(),
  rocPd: z.array(z.number()),
  predictedRocPd: z.array(z.number()),
});

const processorSchema = z.object({
  cellsTested: z.number(),
  cellsOverThreshold: z.number(),
  falseAlarms: z.number(),
  targets: z.array(targetSchema),
});

const pointSchema = z.object({ ...pointFields, processors: z.partialRecord(z.enum(PROCESSOR_NAMES), processorSchema) });

/** The annotation has the compiler check that whatever passes is a `SweepResult`. */
export const resultSchema: z.ZodType<SweepResult> = z.object({
  kind: z.literal("dpca-sweep"),
  version: z.literal(SWEEP_VERSION),
  name: z.string().nullable(),
  seed: z.number(),
  trials: z.number(),
  axes: z.array(axisSchema),
  rocPfa: z.array(z.number()),
  points: z.array(pointSchema).min(1),
  warnings: z.array(z.string()),
  origin: originSchema.optional(),
});
