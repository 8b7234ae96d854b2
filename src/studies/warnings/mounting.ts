import { clamp, fromDb, radians } from "../../math/scalar.js";
import { isBalanced } from "../../radar/compensation/correct.js";
import { shearResidue } from "../../radar/detection/shear.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import { clutterToNoise } from "../../sim/plan/link-budget.js";
import type { Plan } from "../../sim/plan/plan.js";
import { footprintCells } from "../../sim/world/main-lobe.js";
import { expectedAttenuationDb } from "../theory/attenuation.js";
import { Scene, type ScenePoint } from "../theory/scene.js";
import { repeatSpeed } from "../theory/sinr-loss.js";
import { type Finding, nameList } from "../../support/findings.js";

/** Fitting one CPI's faults leaves about this many times the noise over the count of cells, with its doubt included. */
const FIT_NOISE = 60;
/** And this many times fore − aft's residue over the square of that count, since the patterns change within each band. */
const FIT_SCATTER = 80;
/** A residue this share of what a canceller leaves anyway takes 1 dB from its attenuation. */
const ONE_DECIBEL = 0.26;
/** With fewer pulses than this, the taper's own width hides how the states' ratio changes with Doppler. */
const LEAST_PULSES = 24;

/** Sidelobes that escape subtraction matter from this multiple of the noise. */
const NOTICED_RESIDUE = 0.5;

/** A target this many times as strong as them is not hindered. */
const CLEAR_OF_RESIDUE = 30;

/** Where a squint keeps a strong echo's range sidelobes from being subtracted. */
export function shearWarning({ world, settings, scenario }: Plan): Finding {
  const dwell = { ...world.dwellAt(0), calibration: world.calibration };
  const axes = {
    nearRange: settings.nearRange,
    gateSpacing: world.gateSpacing,
    velocityStep: repeatSpeed(world) / settings.pulsesPerCpi,
    compression: world.compression,
  };
  if (world.removedRate(world.beamCentreRange) === 0 || scenario.targets.length === 0) return false;
  const scene = new Scene(world, dwell);
  const hidesAnother = (point: ScenePoint): boolean => {
    const residue = point.energy() * shearResidue({ axes, dwell }, point.gate);
    const isHidden = (other: ScenePoint): boolean =>
      other !== point &&
      !other.isFixed &&
      Math.abs(other.gate - point.gate) < axes.compression.length &&
      other.energy() < CLEAR_OF_RESIDUE * residue;
    return residue > NOTICED_RESIDUE && scene.neighboursOf(point).some(isHidden);
  };
  const strong = scene.points.filter(hidesAnother);
  return (
    strong.length > 0 &&
    `The squint's Doppler changes along the range sidelobes of ${nameList(strong.map(({ name }) => name))}, so they cannot all be subtracted. Targets near them may fall short of their prediction; set processing.rangeTaper, or shorten the CPI.`
  );
}

/** Where the calibration cannot work, or its own noise takes from the attenuation that is predicted. */
export function calibrationWarning(plan: Plan): Finding {
  const { world, settings, scenario } = plan;
  const { calibration } = world;
  if (!calibration || !scenario.clutter) return false;
  const cancellers = settings.processors.filter((name) => !processorOf(settings, name).plain);
  if (settings.pulsesPerCpi < LEAST_PULSES)
    return `Calibration is rough on so few pulses, so ${nameList(cancellers) || "velocities"} may fall short of the prediction; raise radar.pulsesPerCpi.`;
  if (!calibration.hasMotion && scenario.platform.crab !== 0)
    return "Calibration cannot find the crab: the ground is too faint, or fills the PRF so that its Doppler has no centre. Velocities keep their bias; raise radar.prf or narrow the beam.";
  const isAlternating = settings.scheme === "alternating";
  if (isAlternating && Math.cos(radians(scenario.errors.channelPhase)) < 0)
    return "Calibration takes a phase error over 90° between alternating states for a fold of the ground's Doppler. The ground cancels, but the crab and the places on the ground are wrong; take out the known part of errors.channelPhase.";
  if (Math.abs(calibration.closingMps) * Math.cos(world.aim.tilt) > repeatSpeed(world) / 2)
    return "The crab's Doppler is over half the PRF, so calibration may read it a fold out. The ground cancels, but places on the ground are then wrong; give the known part as platform.squint, or raise radar.prf.";
  if (isBalanced(calibration)) return false;

  const residueOf = (name: string): number => fromDb(-(expectedAttenuationDb(plan, name) ?? 0));
  const limitedBy = (residue: number): string =>
    nameList(cancellers.filter((name) => residue > ONE_DECIBEL * residueOf(name)));
  const clutter = clutterToNoise(world, clamp(world.beamCentreRange, ...scenario.radar.rangeWindow));
  const shape = scenario.clutter.textureShape ?? Infinity;
  const cells = Math.max(1, footprintCells(world)) / (1 + 1 / shape);
  const byCells = limitedBy((FIT_SCATTER * residueOf("dpca")) / cells ** 2);
  if (byCells)
    return `Calibration is rough on so short or spiky a footprint, so ${byCells} may cancel a few decibels less than predicted; raise radar.bandwidth.`;
  const byNoise = limitedBy(FIT_NOISE / (cells * settings.pulsesPerCpi * clutter));
  return (
    byNoise !== "" &&
    `Calibration is only as exact as the noise allows, so ${byNoise} may cancel less than predicted. What that leaves is far below the noise, and hides nothing.`
  );
}
