import type { DesignFigures } from "../../studies/compare/figures.js";
import type { PredictedSweep } from "../../studies/sweep/predicted-sweep.js";
import { type Merit, meritColumn, meritsOf, meritText } from "./comparison.js";
import { placeText, pointsTable } from "./sweep.js";
import { counted, distinct, fixed, labelOf, listed, type Table } from "./words.js";

const designsOf = ({ points }: PredictedSweep): DesignFigures[] => points.flatMap(({ prediction }) => prediction ?? []);

/** The figures that change over a sweep. The slowest speed is always among them. */
export function sweptMerits(sweep: PredictedSweep): Merit[] {
  const designs = designsOf(sweep);
  const isChanged = (merit: Merit): boolean => new Set(designs.map((design) => meritText(merit, design))).size > 1;
  return meritsOf(designs).filter((merit, i) => i === 0 || isChanged(merit));
}

export function predictedSweepVerdict(sweep: PredictedSweep): string {
  const designs = designsOf(sweep);
  const seeing = sweep.points
    .flatMap(({ values, prediction }) =>
      prediction?.slowestDetectedMps == null ? [] : { values, speed: prediction.slowestDetectedMps },
    )
    .sort((a, b) => a.speed - b.speed);
  const subject = `Over ${counted(designs.length, "point")}, ${listed(distinct(designs.map(({ processor }) => labelOf(processor))))}`;
  if (seeing.length === 0) return `${subject} sees nothing at any.`;
  const [best, worst] = [seeing[0], seeing[seeing.length - 1]].map(
    ({ values, speed }) => `${fixed(speed, 2, "m/s")} at ${placeText(sweep.axes, values)}`,
  );
  const blind = seeing.length < designs.length ? ` It sees nothing at ${designs.length - seeing.length} of them.` : "";
  const passing = designs.filter(({ requirements }) => requirements.every(({ isMet }) => isMet !== false));
  const judged = designs[0].requirements.length > 0 ? ` It passes its requirements at ${passing.length} of them.` : "";
  return `${subject} has a slowest detected speed ${seeing.length > 1 ? `from ${best} to ${worst}` : `of ${best}`}.${blind}${judged}`;
}

export const predictedSweepTable = (sweep: PredictedSweep): Table =>
  pointsTable(sweep, ({ prediction }) => prediction, sweptMerits(sweep).map(meritColumn));
