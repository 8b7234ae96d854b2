import { blockLabel, fittingBlocks, frequencyCount, frequencyText } from "../../antenna/patterns/blocks.js";
import type { SampledPattern } from "../../antenna/patterns/sampled-pattern.js";
import { type PatternFile, summarisePattern } from "../../formats/patterns/read.js";
import { type PatternView, patternView } from "../../report/views/pattern.js";
import { patternVerdict } from "../../report/words/pattern.js";

/** One block of a pattern file, as the lab's dialog shows it. */
export interface PatternPreview {
  verdict: string;
  warnings: string[];
  /** A label for each of the file's blocks. */
  blocks: string[];
  /** What picks this block in a scenario. Null if the frequency alone does. */
  selector: number | string | null;
  view: PatternView;
}

/** A name is preferred to a number, because it follows the scenario's frequency through a port's band. */
function selectorOf(blocks: readonly SampledPattern[], index: number): PatternPreview["selector"] {
  if (blocks.length === 1 || frequencyCount(blocks) === blocks.length) return null;
  const { name, frequencyHz } = blocks[index];
  const isEnough = name && fittingBlocks(blocks, { block: name, frequency: frequencyHz ?? undefined }).length === 1;
  return isEnough ? name : index;
}

export function patternPreview(pattern: PatternFile, index: number): PatternPreview {
  const { sets, warnings } = pattern;
  return {
    verdict: patternVerdict(summarisePattern(pattern)),
    warnings,
    blocks: sets.map(
      ({ frequencyHz }, i) => blockLabel(sets, i) + (frequencyHz === null ? "" : `, ${frequencyText(frequencyHz)}`),
    ),
    selector: selectorOf(sets, index),
    view: patternView(sets[index]),
  };
}
