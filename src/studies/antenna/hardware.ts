import { designHardware, type HardwareDesign } from "../../antenna/feeds/hardware.js";
import { InputError } from "../../support/input-error.js";
import { significant } from "../../math/scalar.js";
import { analyseAntenna } from "./result.js";
import { type AntennaScenario, orientationOf } from "../../sim/world/antenna/build-dish.js";
import { checkResolvedAntenna } from "../../scenario/recheck.js";
import { found } from "../../support/findings.js";
import { refuseOptions } from "../../support/arguments.js";
import { hardwareOf } from "../../sim/world/antenna/tuned-dish.js";

/** The six-port feed, and what would keep it from working. */
export interface FeedHardwareDesign extends HardwareDesign {
  /** Stray modes, and rings that do not fit, as sentences. */
  warnings: string[];
}

/** TE11, TM01 and TE21: a guide that carries the last carries all three. */
const EXPECTED_MODES = 3;

const USUAL_TE21 = { power: 1, phaseDeg: 90 };

/**
 * Sizes the six-port feed that gives the scenario's `te21`; without one, equal powers at +90°.
 *
 * @param scenario - A resolved scenario. What `antenna.hardware` leaves out is scaled from the thesis's 10 GHz feed.
 * @returns The guide's cut-offs, the rings' radii and each port's drive.
 * @throws `InputError` if the scenario is not resolved, the guide cuts TE21 off, or the substrate is too thick.
 * @example
 * ```ts
 * import { designFeedHardware } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { rings, ports } = designFeedHardware(loadScenario("prototype"));
 * console.log(rings[0].outerRadiusM, ports);
 * ```
 */
export function designFeedHardware(scenario: AntennaScenario): FeedHardwareDesign {
  refuseOptions(arguments[1]);
  checkResolvedAntenna(scenario);
  const hardware = hardwareOf(scenario);
  const te21 = scenario.antenna.te21 ? (analyseAntenna(scenario).te21 ?? { ...USUAL_TE21, power: 0 }) : USUAL_TE21;
  const design = designHardware(hardware, scenario.frequency, orientationOf(scenario.antenna).te11, te21);
  const [inner, outer] = design.rings;
  if (inner.outerRadiusM <= 0)
    throw new InputError("its fringing field is wider than the ring; use a thinner substrate", {
      key: "antenna.hardware.substrateThickness",
    });
  const stray = design.cutoffs.slice(EXPECTED_MODES).flatMap(({ mode, propagates }) => (propagates ? mode : []));
  const warnings = [
    stray.length > 0 && `The guide also carries ${stray.join(", ")}. A smaller radius would cut them off.`,
    outer.outerRadiusM > hardware.radius &&
      `The TE21 ring's radius of ${significant(1000 * outer.outerRadiusM)} mm does not fit the guide. Lower its ratio or raise the permittivity.`,
    inner.outerRadiusM > outer.innerRadiusM && "The rings overlap. Lower the first ring ratio or raise the second.",
  ];
  return { ...design, warnings: found(warnings) };
}
