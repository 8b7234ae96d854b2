import * as z from "zod";
import { TRENDS } from "../lessons/judge.js";
import type { Progress } from "./state.js";

const PROGRESS_KEY = "dpca-progress";

const progressSchema = z.object({
  place: z
    .object({ lesson: z.string(), lessonText: z.string(), step: z.int().min(0) })
    .partial()
    .optional(),
  steps: z.record(z.string(), z.object({ guess: z.enum(TRENDS), text: z.string() }).partial()),
});

/** Storage may be switched off, full or damaged. What it would hold then lasts as long as the page. */
export function tolerating<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export const storedProgress = (): Progress =>
  tolerating(() => progressSchema.parse(JSON.parse(localStorage.getItem(PROGRESS_KEY) ?? ""))) ?? { steps: {} };

/** Writes only the steps that have changed, so that another tab's are kept. */
export function storeProgress({ place, steps }: Progress, before: Progress): void {
  const keys = Object.keys({ ...before.steps, ...steps });
  const changed = keys.filter((key) => steps[key] !== before.steps[key]).map((key) => [key, steps[key]]);
  const merged = { ...storedProgress().steps, ...Object.fromEntries(changed) };
  tolerating(() => localStorage.setItem(PROGRESS_KEY, JSON.stringify({ place, steps: merged })));
}
