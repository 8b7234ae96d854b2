import * as z from "zod";

/** The false-alarm rates at which the ROC is read. */
export const ROC_PFA = [1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1];

const count = z.number().int().min(0);

export const tallySchema = z.object({
  /** Why the point cannot work, if it cannot. */
  refusal: z.string().optional(),
  /** Counts only, so that tallies add up alike in any order. */
  processors: z.array(
    z.object({
      cellsTested: count,
      cellsOverThreshold: count,
      falseAlarms: count,
      targets: z.array(z.object({ detections: count, roc: z.array(count) })),
    }),
  ),
  /** Given with a point's first trials: the processors that could run, and their predictions as [processor][target]. */
  names: z.array(z.string()).optional(),
  predictions: z
    .array(z.array(z.object({ sinrDb: z.number().nullable(), pd: z.number(), roc: z.array(z.number()) })))
    .optional(),
  warnings: z.array(z.string()).optional(),
});

export type Tally = z.output<typeof tallySchema>;

export function addTallies(total: Tally | undefined, part: Tally): Tally {
  if (!total) return part;
  const processors = total.processors.map((a, p) => {
    const b = part.processors[p];
    return {
      cellsTested: a.cellsTested + b.cellsTested,
      cellsOverThreshold: a.cellsOverThreshold + b.cellsOverThreshold,
      falseAlarms: a.falseAlarms + b.falseAlarms,
      targets: a.targets.map(({ detections, roc }, t) => ({
        detections: detections + b.targets[t].detections,
        roc: roc.map((hits, level) => hits + b.targets[t].roc[level]),
      })),
    };
  });
  return { ...total, ...part, processors };
}
