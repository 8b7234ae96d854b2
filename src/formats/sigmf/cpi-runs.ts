import * as z from "zod";
import { significant } from "../../math/scalar.js";

/** Decimal digits that a double always holds. */
const SURE_DIGITS = 15;

const count = z.number().int().min(0);

/** An entry of `dpca:cpi_runs`: from this pulse of the file, CPIs follow each other from this number and time. */
const runSchema = z.object({ pulse: count, cpi: count, start_s: z.number() });

export type CpiRun = z.output<typeof runSchema>;

const isInOrder = (runs: CpiRun[]): boolean =>
  runs.every(({ pulse }, i) => (i === 0 ? pulse === 0 : pulse > runs[i - 1].pulse));

export const cpiRunsSchema = z.array(runSchema).min(1).refine(isInOrder, "the runs must start at pulse 0 and ascend");

/** What a recording that states no runs holds. */
export const FROM_THE_START: readonly CpiRun[] = [{ pulse: 0, cpi: 0, start_s: 0 }];

export const isFromTheStart = (runs: readonly CpiRun[]): boolean =>
  runs.length === 1 && runs[0].cpi === 0 && runs[0].start_s === 0;

/** One whole CPI of a recording. */
export interface StoredCpi {
  cpi: number;
  /** Where its first pulse lies in the file. */
  pulse: number;
  startS: number;
}

export interface Cadence {
  prf: number;
  pulsesPerCpi: number;
}

/** Whether a CPI that is stored next carries on a run, in number and, at a steady PRF, to within half a pulse in time. */
export function continues(run: CpiRun, next: StoredCpi, { prf, pulsesPerCpi }: Cadence, isSteady: boolean): boolean {
  const elapsed = next.pulse - run.pulse;
  const slip = (next.startS - run.start_s) * prf - elapsed;
  return next.cpi === run.cpi + elapsed / pulsesPerCpi && (!isSteady || Math.abs(slip) < 1 / 2);
}

/** The whole CPIs among a file's pulses. None straddles two runs, even when they are cut to a new length. */
export function storedCpis(
  runs: readonly CpiRun[],
  pulses: number,
  { prf, pulsesPerCpi }: Cadence,
  recordedPulsesPerCpi = pulsesPerCpi,
): StoredCpi[] {
  return runs.flatMap((run, i) => {
    const end = Math.min(pulses, runs[i + 1]?.pulse ?? pulses);
    const length = Math.floor((end - run.pulse) / pulsesPerCpi);
    const firstNumber = Math.floor((run.cpi * recordedPulsesPerCpi) / pulsesPerCpi);
    // In pulse intervals, without the last digit's rounding, so that a replay has the very times of its run.
    const start = significant(run.start_s * prf, SURE_DIGITS);
    return Array.from({ length }, (_, k) => ({
      cpi: firstNumber + k,
      pulse: run.pulse + k * pulsesPerCpi,
      startS: (start + k * pulsesPerCpi) / prf,
    }));
  });
}
