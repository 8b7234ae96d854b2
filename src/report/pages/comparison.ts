import type { Plan } from "../../sim/plan/plan.js";
import type { Comparison, ComparedDesign } from "../../studies/compare/compare.js";
import { plainAntenna } from "../../studies/compare/figures.js";
import { gainChart } from "../figures/antenna.js";
import { azimuthChart, detectionChart } from "../figures/prediction.js";
import { cutCurves } from "../views/antenna.js";
import type { Curve } from "../views/types.js";
import {
  comparedRequirements,
  comparedTolerances,
  comparisonTable,
  comparisonVerdict,
  differenceTable,
  comparisonNote,
} from "../words/comparison.js";
import { OUTCOME_CLASSES } from "../words/requirements.js";
import { briefly, type Table } from "../words/words.js";
import { Page } from "./page.js";
import { clutterText } from "../words/settings.js";

/** How far below the peak the patterns are drawn. */
const PATTERN_SPAN_DB = 50;

/** Curves that coincide stay visible if every second one is dashed. */
const styled = ({ name }: ComparedDesign, i: number): Pick<Curve, "label" | "key" | "style"> => ({
  label: name,
  key: `design ${i}`,
  style: i > 0 && i % 2 === 0 ? "dashed" : "line",
});

function addPatterns(page: Page, plans: readonly Plan[], { designs }: Comparison): void {
  const antennas = plans.map(plainAntenna);
  const chart = (title: string, isAlong: boolean): HTMLElement => {
    const cuts = antennas.map(
      ({ radiator, excitation, plane }) =>
        cutCurves(radiator, excitation, (plane === "90") === isAlong ? "90" : "0")[0],
    );
    const reach = Math.min(...cuts.map(({ x }) => -x[0]));
    const curves = cuts.map((cut, i) => ({ ...cut, ...styled(designs[i], i) }));
    return gainChart(page.frame(2), title, curves, "Angle from boresight (°)", PATTERN_SPAN_DB, reach);
  };
  page.section(
    "Patterns",
    "These are one-way patterns of the plain antenna: TE11 alone, or the whole array.",
    page.row(chart("Along track", true), chart("In elevation", false)),
  );
}

export function comparisonReport(plans: readonly Plan[], comparison: Comparison, sources?: readonly string[]): string {
  const { designs, velocitiesMps: x, warnings } = comparison;
  const parts = plans.map(({ scenario }, i) => ({ name: designs[i].name, scenario, source: sources?.[i] }));
  const page = new Page("Comparison of designs", comparisonVerdict(comparison), warnings, { parts });
  const addTable = (heading: string, explanation: string, table?: Table): void =>
    table && page.section(heading, explanation, page.dom.table(table, OUTCOME_CLASSES));
  const curvesOf = (key: keyof ComparedDesign["curves"]): Curve[] =>
    designs.map((design, i) => ({ ...styled(design, i), x, y: design.curves[key] }));
  const sizes = [...new Set(plans.map(({ scenario }) => briefly(scenario.prediction.rcsDbsm)))].join(" or ");
  const grounds = [...new Set(plans.map(({ scenario }) => clutterText(scenario)))];
  const ground = grounds.length === 1 && plans[0].scenario.clutter ? ` The ground is: ${grounds[0]}.` : "";
  page.section(
    "Against speed",
    `The curves are for a receding target of ${sizes} dBsm on the beam's axis, in one CPI.${ground} Azimuth accuracy is the Cramér–Rao bound in clutter, so lower is better.`,
    page.row(
      detectionChart(page.frame(2), curvesOf("detectionProbability"), plans[0].scenario.prediction.pd),
      azimuthChart(page.frame(2), curvesOf("azimuthSigmaDeg")),
    ),
  );
  addTable("Figures", comparisonNote(comparison), comparisonTable(comparison));
  addTable("Requirements", "", comparedRequirements(comparison));
  addPatterns(page, plans, comparison);
  addTable(
    "How well each must be built and flown",
    "A tolerance is the size at which that fault alone takes 1 dB from that design's own SINR, after any calibration. A design that cancels more has more to lose. A dash is a fault that it cannot have. A design with no clutter has no tolerances.",
    comparedTolerances(comparison),
  );
  addTable("Settings that differ", "", differenceTable(comparison));
  return page.finish();
}
