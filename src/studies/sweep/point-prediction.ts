import { fromDb, mean, toDb } from "../../math/scalar.js";
import type { Plan } from "../../sim/plan/plan.js";
import { DetectorModel } from "../theory/models/detector-model.js";
import { predictTargets } from "../theory/targets.js";
import { found } from "../../support/findings.js";
import { neighbourWarnings } from "../warnings/scene.js";
import { scenarioWarnings } from "../warnings/warnings.js";
import { ROC_PFA, type Tally } from "./tally.js";

/** What is predicted of one point of a sweep: the mean over the PRFs that its trials cycle through. */
export function predictionsOf(plan: Plan): Pick<Tally, "names" | "predictions" | "warnings"> {
  const { scenario, settings, schedule } = plan;
  const detectors = ROC_PFA.map((pfa) => new DetectorModel(plan, pfa));
  const plans = plan.eachPrf();
  const byPrf = plans.map((own) => predictTargets({ ...own, planAt: () => own }, 1));
  const cycle = schedule.prfs.map((prf) => byPrf[plans.findIndex((own) => own.settings.prf === prf)]);
  const predictions = Object.keys(cycle[0]).map((name) =>
    scenario.targets.map(({ swerling }, i) => {
      const looks = cycle.map((predicted) => predicted[name][i]);
      const sinrs = looks.flatMap(({ sinrDb }) => (sinrDb === null ? [] : fromDb(sinrDb)));
      const chanceWith = (detector: DetectorModel): number =>
        mean(sinrs.map((sinr) => detector.probability(sinr, swerling))) || 0;
      return {
        sinrDb: sinrs.length > 0 ? toDb(mean(sinrs)) : null,
        pd: mean(looks.map(({ detectionProbability }) => detectionProbability)),
        roc: detectors.map(chanceWith),
      };
    }),
  );
  const sector = schedule.squintsDeg.length > 1 && "A trial is one CPI, so the beam stays in the middle of the sector.";
  const warnings = found([sector, ...scenarioWarnings(plan), ...neighbourWarnings(plan, cycle[0])]);
  return { names: settings.processors, predictions, warnings };
}
