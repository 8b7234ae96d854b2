import { degrees, maximum, significant } from "../../math/scalar.js";
import { gratingSine } from "../../radar/clutter-filter/beam-steering.js";
import { elementKind, elementSize } from "../../scenario/elements.js";
import { commonFold } from "../theory/stagger.js";
import { isFlight, speedOf } from "../../scenario/resolve-target.js";
import type { Plan } from "../../sim/plan/plan.js";
import { type Finding, nameList } from "../../support/findings.js";

/** Faults that the radar does not know of turn its bearings, and no stated uncertainty allows for them. */
function biasWarning({ scenario }: Plan): Finding {
  const { errors, platform, processing } = scenario;
  const faults = Object.entries(errors).filter(([key, value]) => key !== "modeLeakagePhase" && !!value);
  const keys = [...faults.map(([key]) => `errors.${key}`), ...(platform.crab !== 0 ? ["platform.crab"] : [])];
  const mended = ["platform.crab", "errors.channelGainDb", "errors.channelPhase", "errors.modeLeakageDb"];
  const left = keys.filter((key) => !(processing.calibrate && mended.includes(key)));
  const remedy = left.some((key) => mended.includes(key)) ? "; set processing.calibrate" : "";
  return (
    left.length > 0 &&
    `The radar does not know of ${nameList(left)}, so its places on the ground may be off by more than their stated uncertainty${remedy}.`
  );
}

/** Elements over half a wavelength apart give two directions the same phases. */
function gratingWarning({ settings: { manifold }, world }: Plan): Finding {
  if (!manifold) return false;
  const apart = gratingSine(manifold.positions, world.wavelength);
  const { antenna } = world.scenario;
  // A uniform panel's first null is at λ/D, and a dish's is up to twice as far out.
  const lobes = elementKind(antenna) === "panel" ? 1 : 2;
  const heard = Math.min(1, (lobes * world.wavelength) / elementSize(antenna).width);
  return (
    significant(apart) < significant(heard + maximum((manifold.beamSines ?? [0]).map(Math.abs))) &&
    `The elements' phase centres are ${significant(1 / apart)} wavelengths apart, so a vehicle in a grating lobe, ${significant(degrees(Math.asin(Math.min(1, apart))))}° or more from a beam, is placed in that beam with a small uncertainty and a wrong velocity. ${elementSize(antenna).width > 0 ? "Use touching panels, and do not steer them" : "Space them at half a wavelength"}.`
  );
}

function trackerWarnings({ scenario, schedule }: Plan): Finding[] {
  const { tracking, targets, radar } = scenario;
  if (!tracking) return [];
  const fast = targets.filter((target) => speedOf(target) > tracking.maxSpeed);
  const visitS = schedule.startOf(2 * (schedule.squintsDeg.length - 1));
  return [
    fast.length > 0 &&
      `Faster than tracking.maxSpeed, so likely to be tracked at a wrong speed or not at all: ${nameList(fast.map(({ id }) => id))}. Raise it.`,
    !scenario.recording &&
      radar.cpis < tracking.confirmHits &&
      `A track needs ${tracking.confirmHits} detections, and there are only ${radar.cpis} CPIs; raise radar.cpis.`,
    visitS > tracking.revisit &&
      `The beam takes ${significant(visitS)} s to return across the sector, which is longer than tracking.revisit, so tracks will break; raise that, or narrow the sector.`,
  ];
}

/** Where a flight's places and tracks should not be trusted. */
export const flightWarnings = (plan: Plan): Finding[] =>
  isFlight(plan.scenario) ? [biasWarning(plan), gratingWarning(plan), ...trackerWarnings(plan)] : [];

/** Where a stagger is probably not what was meant. */
export function staggerWarning({ scenario, schedule: { prfs } }: Plan): Finding {
  if (prfs.length === 1 || commonFold(prfs, prfs[0] / scenario.radar.pulsesPerCpi) !== prfs[0]) return false;
  return "The PRFs of radar.stagger fold a velocity alike, so they unfold nothing; set them a tenth or so apart.";
}
