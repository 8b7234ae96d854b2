import { clamp, mean } from "../../math/scalar.js";
import { TrainingWindow } from "../../radar/detection/cfar-window.js";
import { clutterToNoise, referenceSnr } from "../../sim/plan/link-budget.js";
import type { Plan } from "../../sim/plan/plan.js";
import { trainingOf } from "../../sim/plan/training-supply.js";
import { footprintCells } from "../../sim/world/main-lobe.js";
import type { Finding } from "../../support/findings.js";

/** A threshold this many times too low about triples the false alarms. */
const TOLERATED_SHORTFALL = 1.1;

/** Training cells for each weight that keep the loss under 1 dB. */
const CELLS_PER_WEIGHT = 5;

/** With its skirts, the lit ground is this many times as long as the half-power footprint. */
const WITH_SKIRTS = 2;

/** Interference at the beam's centre, over the mean of that gate's textbook training cells. */
function trainingShortfall({ world, settings }: Plan): number {
  const { gates, nearRange, pulsesPerCpi } = settings;
  const window = new TrainingWindow(gates, world.compression.independentStride, settings.cfar);
  const rangeOf = (gate: number): number => nearRange + gate * world.gateSpacing;
  const gainAt = (gate: number): number =>
    world.ground.isVisible(rangeOf(gate)) ? referenceSnr(world, rangeOf(gate)) : 0;
  const centre = clamp(Math.round((world.beamCentreRange - nearRange) / world.gateSpacing), 0, gates - 1);
  const peak = pulsesPerCpi * clutterToNoise(world, rangeOf(centre));
  const level = (gate: number): number => 1 + (peak * gainAt(gate)) / (gainAt(centre) || 1);
  return level(centre) / mean(window.gatesOf(centre).map(level));
}

function thresholdWarnings(plan: Plan): Finding[] {
  const { clutter } = plan.scenario;
  if (plan.settings.extensions?.detector)
    return [
      "Nothing can be predicted of your own detector. Probabilities of detection, and reasons for misses, are those of cell averaging.",
    ];
  if (plan.settings.cfar.kind === "ground") return [];
  return [
    clutter &&
      trainingShortfall(plan) > TOLERATED_SHORTFALL &&
      "The beam's footprint is short against the CFAR's training cells, so clutter at its centre will raise false alarms well above pfa. Use processing.cfar: ground, more bandwidth or fewer processing.trainingCells.",
    !!clutter?.textureShape &&
      "A textbook CFAR takes spiky clutter for Rayleigh, and so does its prediction. False alarms will be well above pfa; use processing.cfar: ground.",
  ];
}

function trainingWarnings(plan: Plan): Finding[] {
  // Spikes rule a mean, so that cells of texture shape ν are worth only ν/(1 + ν) as much.
  const shape = plan.scenario.clutter?.textureShape;
  const dilution = shape ? 1 + 1 / shape : 1;
  // Cells beyond the footprint's skirts hold no ground to learn from.
  const groundCells = (): number => Math.round(WITH_SKIRTS * footprintCells(plan.world)) || Infinity;
  return plan.settings.processors.map((name) => {
    const { weights, cells: trained } = trainingOf(plan, name);
    const cells = weights > 0 && plan.scenario.clutter ? Math.min(trained, groundCells()) : trained;
    const wanted = Math.ceil(CELLS_PER_WEIGHT * weights * dilution);
    return (
      cells < wanted &&
      `Too little training data: ${name} fits ${weights} weights to ${cells} independent cells, and needs about ${wanted} to lose under 1 dB. Widen the range window, or raise radar.bandwidth or processing.adaptive.trainingCells.`
    );
  });
}

/** Where the thresholds or the adaptive weights cannot learn this ground. */
export function detectorWarnings(plan: Plan): Finding[] {
  return [...plan.leftOut.map(({ reason }) => reason), ...thresholdWarnings(plan), ...trainingWarnings(plan)];
}
