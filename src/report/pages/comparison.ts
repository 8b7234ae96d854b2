import type { Plan } from "../../sim/plan/plan.js";
import type { ComparedDesign, Comparison } from "../../studies/compare/compare.js";
import { plainAntenna } from "../../studies/compare/figures.js";
import { gainChart } from "../figures/antenna.js";
import { azimuthChart, detectionChart } from "../figures/prediction.js";
import { cutCurves } from "../views/antenna.js";
import type { Curve } from "../views/types.js";
import {
  comparedRequirements,
  comparedTolerances,
  comparisonNote,
  comparisonTable,
  comparisonVerdict,
  differenceTable,
} from "../words/comparison.js";
import { OUTCOME_CLASSES } from "../words/requirements.js";
import { clutterText } from "../words/settings.js";
import { briefly, distinct } from "../words/words.js";
import { Page } from "./page.js";

/** Curves that coincide stay visible if every second one is dashed. */
const styled = ({ name }: ComparedDesign, i: number): Pick<Curve, "label" | "key" | "style"> => ({
  label: name,
  key: `design ${i}`,
  style: i > 0 && i % 2 === 0 ? "dashed" : "line",
});

function addPatterns(page: Page, plans: readonly Plan[], { designs }: Comparison): void {
  const antennas = plans.map(plainAntenna);
  const chart = (title: string, isAlong: boolean): HTMLElement => {
    const cuts = antennas.map(({ radiator, excitation, plane }) =>
      cutCurves(radiator, excitation, (plane === "90") === isAlong ? "90" : "0"),
    );
    const curves = cuts.map(([copolar], i) => ({ ...copolar, ...styled(designs[i], i) }));
    const reach = Math.min(...curves.map(({ x }) => -x[0]));
    return gainChart(page.frame(2), title, curves, { label: "Angle from boresight (°)", domain: [-reach, reach] });
  };
  const about = "These are one-way patterns of the plain antenna: TE11 alone, or the whole array.";
  page.figures("Patterns", about, chart("Along track", true), chart("In elevation", false));
}

export function comparisonReport(plans: readonly Plan[], comparison: Comparison, sources?: readonly string[]): string {
  const { designs, velocitiesMps: x, warnings } = comparison;
  const parts = plans.map(({ scenario }, i) => ({ name: designs[i].name, scenario, source: sources?.[i] }));
  const page = new Page("Comparison of designs", comparisonVerdict(comparison), warnings, { parts });
  const curvesOf = (key: keyof ComparedDesign["curves"]): Curve[] =>
    designs.map((design, i) => ({ ...styled(design, i), x, y: design.curves[key] }));
  const sizes = distinct(plans.map(({ scenario }) => briefly(scenario.prediction.rcsDbsm))).join(" or ");
  const grounds = distinct(plans.map(({ scenario }) => clutterText(scenario)));
  const ground = grounds.length === 1 && plans[0].scenario.clutter ? ` The ground is: ${grounds[0]}.` : "";
  page.figures(
    "Against speed",
    `The curves are for a receding target of ${sizes} dBsm on the beam's axis, in one CPI.${ground} Azimuth accuracy is the Cramér–Rao bound in clutter, so lower is better.`,
    detectionChart(page.frame(2), curvesOf("detectionProbability"), plans[0].scenario.prediction.pd),
    azimuthChart(page.frame(2), curvesOf("azimuthSigmaDeg")),
  );
  page.tabulate("Figures", comparisonNote(comparison), comparisonTable(comparison));
  page.tabulate("Requirements", "", comparedRequirements(comparison), OUTCOME_CLASSES);
  addPatterns(page, plans, comparison);
  page.tabulate(
    "How well each must be built and flown",
    "A tolerance is the size at which that fault alone takes 1 dB from that design's own SINR, after any calibration. A design that cancels more has more to lose. A dash is a fault that it cannot have. A design with no clutter has no tolerances.",
    comparedTolerances(comparison),
  );
  page.tabulate("Settings that differ", "", differenceTable(comparison));
  return page.finish();
}
