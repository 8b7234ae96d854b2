import { designHardware, type FeedHardware, type HardwareDesign } from "../../antenna/feeds/hardware.js";
import { InputError } from "../../support/input-error.js";
import { radians, significant } from "../../math/scalar.js";
import { analyseAntenna } from "../antenna/result.js";
import { type AntennaScenario, orientationOf } from "../../sim/world/antenna/build-dish.js";

/** The file's hardware, with the thesis's 10 GHz feed scaled to the frequency for whatever it leaves out. */
export function hardwareOf({ frequency, antenna: { hardware, feed } }: AntennaScenario): FeedHardware {
  const scaled = 1e10 / frequency;
  return {
    radius: hardware?.radius ?? (feed.model === "waveguide" ? feed.radius : 0.018 * scaled),
    length: hardware?.length ?? 0.045 * scaled,
    ringRatios: hardware?.ringRatios ?? [0.35, 0.57],
    substrateThickness: hardware?.substrateThickness ?? 0.0016 * scaled,
    permittivity: hardware?.permittivity ?? 1,
  };
}

/** The six-port feed that gives the file's `te21`; without one, equal powers at +90°. */
export function designFeedHardware(scenario: AntennaScenario): HardwareDesign & { warnings: string[] } {
  const hardware = hardwareOf(scenario);
  const te21 = scenario.antenna.te21 && analyseAntenna(scenario).te21;
  const drive = {
    powerRatio: te21 === null ? 0 : (te21?.power ?? 1),
    phase: radians(te21?.phaseDeg ?? 90),
    polarisation: orientationOf(scenario.antenna).te11,
  };
  const design = designHardware(hardware, scenario.frequency, drive);
  const [inner, outer] = design.rings;
  if (inner.outerRadiusM <= 0)
    throw new InputError("its fringing field is wider than the ring; use a thinner substrate", {
      key: "antenna.hardware.substrateThickness",
    });
  const stray = design.cutoffs
    .slice(3)
    .filter((cutoff) => cutoff.propagates)
    .map((cutoff) => cutoff.mode);
  const warnings = [
    stray.length > 0 && `The guide also carries ${stray.join(", ")}. A smaller radius would cut them off.`,
    outer.outerRadiusM > hardware.radius &&
      `The TE21 ring's radius of ${significant(1000 * outer.outerRadiusM)} mm does not fit the guide. Lower its ratio or raise the permittivity.`,
    inner.outerRadiusM > outer.innerRadiusM && "The rings overlap. Lower the first ring ratio or raise the second.",
  ];
  return { ...design, warnings: warnings.filter((warning) => warning !== false) };
}
