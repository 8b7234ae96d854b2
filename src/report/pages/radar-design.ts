import { planScenario } from "../../sim/plan/plan.js";
import type { Candidate } from "../../studies/design/candidate.js";
import type { RadarDesign } from "../../studies/design/radar.js";
import { groupsOf } from "../../support/groups.js";
import { lineChart } from "../figures/lines.js";
import { kilohertz } from "../units.js";
import type { Curve } from "../views/types.js";
import { referenceSentence } from "../words/prediction.js";
import { changeTable, radarDesignVerdict, tradeTable } from "../words/radar-design.js";
import { Page } from "./page.js";
import { addLossCurves } from "./performance.js";

const lossOf = ({ gainLossDb }: Candidate): number => gainLossDb;
const slowestOf = ({ slowestDetectedMps }: Candidate): number | null => slowestDetectedMps;

function addTrade(page: Page, design: RadarDesign): void {
  const lags = groupsOf(design.candidates, ({ lag }) => lag);
  const byLag = (xOf: (candidate: Candidate) => number, style: Curve["style"]): Curve[] =>
    lags.map((alike) => ({ label: `Lag ${alike[0].lag}`, x: alike.map(xOf), y: alike.map(slowestOf), style }));
  const front = { label: "Best for the gain", x: design.trade.map(lossOf), y: design.trade.map(slowestOf) };
  const byGain: Curve[] = [...byLag(lossOf, "dots"), { ...front, key: "optimum", style: "dashed" }];
  const byPrf = byLag(({ prfHz }) => kilohertz(prfHz), "line");
  const y = "Slowest detected (m/s)";
  const hasManyPrfs = new Set(design.candidates.map(({ prfHz }) => prfHz)).size > 1;
  page.figures(
    "The trade against gain",
    "A wider separation makes a slow target stand out sooner, but takes more TE21, which costs gain and makes the two patterns less alike. Each point has the best mix for its PRF and lag.",
    lineChart(page.frame(2), { title: "Against gain", x: "One-way gain given up (dB)", y, curves: byGain }),
    hasManyPrfs && lineChart(page.frame(2), { title: "Against PRF", x: "PRF (kHz)", y, curves: byPrf }),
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
