import type { Candidate } from "../../studies/design/candidate.js";
import type { RadarDesign } from "../../studies/design/radar.js";
import { planScenario } from "../../sim/plan/plan.js";
import { lineChart } from "../figures/lines.js";
import { referenceSentence } from "../words/prediction.js";
import { changeTable, radarDesignVerdict, tradeTable } from "../words/radar-design.js";
import type { Curve } from "../views/types.js";
import { Page } from "./page.js";
import { addLossCurves } from "./performance.js";
import { kilohertz } from "../units.js";

function addTrade(page: Page, design: RadarDesign): void {
  const byLag = (x: (candidate: Candidate) => number, style: Curve["style"]): Curve[] =>
    [...new Set(design.candidates.map(({ lag }) => lag))].map((lag) => {
      const members = design.candidates.filter((candidate) => candidate.lag === lag);
      return {
        label: `Lag ${lag}`,
        x: members.map(x),
        y: members.map(({ slowestDetectedMps }) => slowestDetectedMps),
        style,
      };
    });
  const y = { label: "Slowest detected (m/s)" };
  const front: Curve = {
    label: "Best for the gain",
    key: "optimum",
    x: design.trade.map((c) => c.gainLossDb),
    y: design.trade.map((c) => c.slowestDetectedMps),
    style: "dashed",
  };
  const hasManyPrfs = new Set(design.candidates.map(({ prfHz }) => prfHz)).size > 1;
  page.section(
    "The trade against gain",
    "A wider separation makes a slow target stand out sooner, but takes more TE21, which costs gain and makes the two patterns less alike. Each point has the best mix for its PRF and lag.",
    page.row(
      lineChart(page.frame(2), {
        title: "Against gain",
        x: { label: "One-way gain given up (dB)" },
        y,
        curves: [...byLag((c) => c.gainLossDb, "dots"), front],
      }),
      hasManyPrfs &&
        lineChart(page.frame(2), {
          title: "Against PRF",
          x: { label: "PRF (kHz)" },
          y,
          curves: byLag((c) => kilohertz(c.prfHz), "line"),
        }),
    ),
  );
  page.table(tradeTable(design.trade));
}

export function radarDesignReport(design: RadarDesign, source?: string): string {
  const origin = { scenario: design.scenario, source: source && `${source}, with the settings that were chosen` };
  const page = new Page(design.scenario.name ?? "Radar design", radarDesignVerdict(design), design.warnings, origin);
  page.table(changeTable(design));
  page.say(referenceSentence(design.referenceTarget));
  if (design.trade.length > 0) addTrade(page, design);
  addLossCurves(page, planScenario(design.scenario));
  return page.finish();
}
