import { lazy } from "../../support/memo.js";
import { clamp, mean, significant, toDb } from "../../math/scalar.js";
import { TrainingWindow } from "../../radar/detection/cfar-window.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import { statePair } from "../../radar/stream/wiring.js";
import { Signatures, unlikeness } from "../../radar/detection/signatures.js";
import { clutterToNoise, referenceSnr } from "../../sim/plan/link-budget.js";
import type { Plan } from "../../sim/plan/plan.js";
import { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import { FilterModel } from "../predict/models/filter-model.js";
import { repeatSpeed, turnOf } from "../predict/sinr-loss.js";
import { textureSamples } from "../predict/models/detector-model.js";
import { trainingOf } from "../../sim/plan/training-supply.js";
import { footprintCells } from "../../sim/world/main-lobe.js";
import { type Finding, nameList } from "./findings.js";

/** A threshold this many times too low about triples the false alarms. */
const TOLERATED_SHORTFALL = 1.1;

/** Training cells for each weight that keep the loss under 1 dB. */
const CELLS_PER_WEIGHT = 5;

/** Below these the ground is narrow in Doppler, short in range, and spiky enough to matter. */
const FEW = { dopplerSamples: 4, footprintCells: 16, textureShape: 5 };

/** A footprint of fewer range cells is too short, however broad in Doppler. */
const LEAST_FOOTPRINT = 10;

/** Ground whose power falls by more than this over so short a footprint is as good as one. */
const STEEP_FALL = 30;

/** Clutter left at the end of the training, over the interference, that costs about 2 dB on average. */
const TOLERATED_RESIDUE = 2;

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

function textbookWarnings(plan: Plan): Finding[] {
  const { clutter } = plan.scenario;
  return [
    clutter &&
      trainingShortfall(plan) > TOLERATED_SHORTFALL &&
      "The beam's footprint is short against the CFAR's training cells, so clutter at its centre will raise false alarms well above pfa. Use processing.cfar: ground, more bandwidth or fewer processing.trainingCells.",
    !!clutter?.textureShape &&
      "A textbook CFAR takes spiky clutter for Rayleigh, and so does its prediction. False alarms will be well above pfa; use processing.cfar: ground.",
  ];
}

/** The ground detector tells ground from a target by its spread in range or in Doppler, and needs one of them. */
function groundWarnings(plan: Plan): Finding[] {
  const { clutter } = plan.scenario;
  if (!clutter) return [];
  const isNarrow = textureSamples(plan) < FEW.dopplerSamples;
  const cells = footprintCells(plan.world);
  return [
    cells > 0 &&
      cells < (isNarrow ? FEW.footprintCells : LEAST_FOOTPRINT) &&
      `The ground fills only ${Math.round(cells)} range cells${isNarrow ? " and a few Doppler bins" : ""}, too few to learn it from. False alarms may exceed pfa, and slow targets fall short of their prediction; raise radar.bandwidth or lower platform.depression.`,
    isNarrow &&
      !!clutter.textureShape &&
      clutter.textureShape < FEW.textureShape &&
      "The clutter is spiky and fills only a few Doppler bins, so a spike looks like a target. False alarms may exceed pfa, and slow targets fall short of their prediction; raise radar.pulsesPerCpi.",
  ];
}

/** Close under the platform the ground's echo falls so fast with range that the nearest few cells hold most of it. */
function steepGroundWarning({ world, settings }: Plan): Finding {
  const cell = world.compression.resolution * world.gateSpacing;
  const span = Math.min(LEAST_FOOTPRINT * cell, (settings.gates - 1) * world.gateSpacing);
  const [near, far] = [0, span].map((offset) => clutterToNoise(world, settings.nearRange + offset));
  const fall = (1 + near) / (1 + far);
  return (
    fall > STEEP_FALL &&
    `The ground's echo falls ${Math.round(toDb(fall))} dB over the nearest ${significant(span)} m of the window, too fast to learn. There false alarms may exceed pfa, and targets fall short of their prediction; raise radar.bandwidth or start radar.rangeWindow farther out.`
  );
}

function thresholdWarnings(plan: Plan): Finding[] {
  if (plan.settings.extensions?.detector)
    return [
      "Nothing can be predicted of your own detector. Probabilities of detection, and reasons for misses, are those of cell averaging.",
    ];
  return plan.settings.cfar.kind === "ground" ? groundWarnings(plan) : textbookWarnings(plan);
}

function trainingWarnings(plan: Plan): Finding[] {
  // Spikes rule a mean, so that cells of texture shape ν are worth only ν/(1 + ν) as much.
  const shape = plan.scenario.clutter?.textureShape;
  const dilution = shape ? 1 + 1 / shape : 1;
  // Cells beyond the footprint's skirts hold no ground to learn from.
  const groundCells = lazy(() => {
    if (!plan.scenario.clutter) return Infinity;
    return Math.round(WITH_SKIRTS * footprintCells(plan.world)) || Infinity;
  });
  return plan.settings.processors.map((name) => {
    const { weights, cells: trained } = trainingOf(plan, name);
    const cells = weights > 0 ? Math.min(trained, groundCells()) : trained;
    const wanted = Math.ceil(CELLS_PER_WEIGHT * weights * dilution);
    return (
      cells < wanted &&
      `Too little training data: ${name} fits ${weights} weights to ${cells} independent cells, and needs about ${wanted} to lose under 1 dB. Widen the range window, or raise radar.bandwidth or processing.adaptive.trainingCells.`
    );
  });
}

/**
 * The ground's signature changes with elevation, so weights that are trained over much of the footprint suit none of it.
 * This is the clutter that weights for the beam's centre leave at the end of the training, over the predicted interference.
 */
function trainingResidue(plan: Plan): number {
  const { world, settings } = plan;
  const signatures = new Signatures(statePair(settings), settings, repeatSpeed(world));
  const centre = clamp(world.beamCentreRange, ...plan.scenario.radar.rangeWindow);
  const cells = Math.min(footprintCells(world), trainingOf(plan, "adaptive").cells);
  const offset = (cells / 2) * world.compression.resolution * world.gateSpacing;
  const spread = 2 * world.speed * (settings.nominal?.halfPowerSine ?? 0);
  // Halfway from the middle of the clutter's band to its edge.
  const velocity = Math.min(spread, signatures.foldSpeed) / 4;
  const noise = signatures.noiseFactor(velocity);
  const [middle, end] = [centre, centre + offset].map((range) =>
    signatures.ofGround(range, velocity).find(({ isInMainLobe }) => isInMainLobe),
  );
  if (!middle || !end) return 0;
  const bins = clamp((settings.pulsesPerCpi * spread) / signatures.repeatSpeed, 1, settings.pulsesPerCpi);
  const perBin = (clutterToNoise(world, centre + offset) * settings.pulsesPerCpi) / bins;
  const residue = perBin * unlikeness(noise.whiten(middle.signature), noise.whiten(end.signature));
  if (residue < TOLERATED_RESIDUE) return residue;
  const model = new FilterModel("adaptive", settings, new ClutterCovariance(world, centre));
  return residue / model.tunedTo(turnOf(world, velocity)).interferenceToNoise;
}

function elevationWarning(plan: Plan): Finding {
  const adaptive = plan.settings.processors.filter((name) => processorOf(plan.settings, name).adaptiveBins);
  if (adaptive.length === 0 || !plan.scenario.clutter || trainingResidue(plan) < TOLERATED_RESIDUE) return false;
  return `The clutter is strong, and changes across the training cells as the elevation does. So ${nameList(adaptive)} will fall a few decibels short of the prediction in it, and may exceed pfa; raise radar.bandwidth or lower processing.adaptive.trainingCells.`;
}

/** Where the thresholds or the adaptive weights cannot learn this ground. */
export function detectorWarnings(plan: Plan): Finding[] {
  return [
    ...plan.leftOut.map(({ reason }) => reason),
    ...thresholdWarnings(plan),
    steepGroundWarning(plan),
    ...trainingWarnings(plan),
    elevationWarning(plan),
  ];
}
