import type { FeedFit } from "../../antenna/feeds/fit.js";
import { blockLabel } from "../../antenna/patterns/blocks.js";
import type { SampledPattern } from "../../antenna/patterns/sampled-pattern.js";
import type { PatternSummary } from "../../formats/patterns/read.js";
import { patternCharts } from "../figures/pattern.js";
import { fitTable, fitWarnings, patternVerdict, setTable } from "../words/pattern.js";
import { patternView } from "../views/pattern.js";
import { Page } from "./page.js";

export function patternReport(
  name: string,
  summary: PatternSummary,
  shown: { index: number; set: SampledPattern; fit?: FeedFit },
): string {
  const warnings = [...summary.warnings, ...(shown.fit ? fitWarnings(shown.fit) : [])];
  const page = new Page(name, patternVerdict(summary), warnings, { source: name });
  page.section(
    `Block ${blockLabel(summary.sets, shown.index)}`,
    "Components follow Ludwig's third definition.",
    page.row(...patternCharts(page.frame(2, 340), patternView(shown.set))),
    shown.fit && page.dom.table(fitTable(shown.fit)),
  );
  page.tabulate("All blocks", "", setTable(summary));
  return page.finish();
}
