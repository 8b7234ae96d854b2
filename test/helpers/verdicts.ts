import { sequence, sum } from "../../src/math/scalar.js";
import { measureAttenuationDb } from "../../src/studies/run/measure-attenuation.js";
import { expectedAttenuationDb } from "../../src/studies/theory/attenuation.js";
import { predictTargets } from "../../src/studies/theory/targets.js";
import { processPulses } from "../../src/studies/run/process.js";
import { neighbourWarnings } from "../../src/studies/warnings/scene.js";

/** A count is taken to disagree if chance would give one as extreme less often than this. */
const SIGNIFICANCE = 1e-3;

/** The prediction's own error in Pd: about 1 dB on the steepest part of a steady target's curve. */
const PD_TOLERANCE = 0.2;

/** Beyond this both figures are rounding error. */
const DEEPEST_DB = 100;

function chanceOfAtMost(count, trials, probability) {
  if (probability <= 0) return 1;
  if (probability >= 1) return Number(count >= trials);
  let term = (1 - probability) ** trials;
  return sum(
    sequence(count + 1, (k) => (k === 0 ? term : (term *= (((trials - k + 1) / k) * probability) / (1 - probability)))),
  );
}

/** The most events that a Poisson mean gives without disagreeing. */
export function mostByChance(expected) {
  let count = 0;
  for (let logTerm = -expected, below = Math.exp(logTerm); below < 1 - SIGNIFICANCE; below += Math.exp(logTerm))
    logTerm += Math.log(expected / ++count);
  return count;
}

/** Runs and predicts a plan, and lists where they disagree with each other or with `pfa`. */
export function disagreements(plan) {
  const [result, predicted, attenuations] = [processPulses(plan, {}), predictTargets(plan), measureAttenuationDb(plan)];
  const faults = [];
  for (const [processor, measured] of Object.entries(result.processors)) {
    const [ours, theirs] = [attenuations[processor], expectedAttenuationDb(plan, processor)].map((value) =>
      Math.min(DEEPEST_DB, value ?? 0),
    );
    // Over fields, the attenuation depends on where in the beam the bright ones lie.
    if (!plan.scenario.clutter?.fields && Math.abs(ours - theirs) > 1)
      faults.push({ kind: "attenuation", processor, detail: `${ours} dB, not ${theirs}` });
    const atSetRate = measured.cellsTested * plan.settings.cfar.pfa;
    if (measured.falseAlarms > mostByChance(3 * atSetRate))
      faults.push({ kind: "false alarms", processor, detail: `${measured.falseAlarms}, not ${atSetRate.toFixed(1)}` });
    measured.targets.forEach(({ id, cpisDetected, cpisInBeam }, i) => {
      const looks = cpisInBeam || result.cpis;
      const pd = predicted[processor][i].detectionProbability;
      const tooFew = chanceOfAtMost(cpisDetected, looks, pd - PD_TOLERANCE) < SIGNIFICANCE;
      const tooMany = chanceOfAtMost(looks - cpisDetected, looks, 1 - pd - PD_TOLERANCE) < SIGNIFICANCE;
      if (tooFew || tooMany)
        faults.push({
          kind: "detections",
          processor,
          target: id,
          detail: `${cpisDetected}/${looks}, not ${pd.toFixed(2)}`,
        });
    });
  }
  return { faults, result, predicted, warnings: [...result.warnings, ...neighbourWarnings(plan, predicted)] };
}

/** The warnings that can account for each kind of fault. Only a calibration excuses an attenuation. */
function causesOf({ kind, processor }) {
  const unlearnable = [
    /^The squint's Doppler changes along/,
    /^Calibration is rough/,
    /^Part of the range window is heard while/,
    new RegExp(`^Too little training data: ${processor} `),
  ];
  if (kind === "false alarms")
    return [...unlearnable, new RegExp(`^Buildings are reported as movers by [^.]*${processor}`)];
  if (kind === "detections") return [...unlearnable, /^Too close in range and Doppler/, /^Masked by a neighbour/];
  return [new RegExp(`^Calibration is (rough|only as exact).*${processor}`)];
}

export const isExplained = (fault, warnings) =>
  causesOf(fault).some((cause) => warnings.some((warning) => cause.test(warning)));
