import { phaseCentreAlong } from "../../../antenna/measures/analyse.js";
import type { Dish } from "../../../antenna/reflector/dish.js";
import { displacementAxis, leastMix, type Mix } from "../../../antenna/measures/displacement.js";
import { type Complex, complex, magnitude, ONE, phase, polar, scale, ZERO } from "../../../math/complex.js";
import { InputError } from "../../../support/input-error.js";
import { Memo, perObject } from "../../../support/memo.js";
import { radians, significant } from "../../../math/scalar.js";
import { drivenDish, phaseWindowOf } from "./build-dish.js";
import type { RadarScenario } from "../../../scenario/scenario.js";
import { dishAperture } from "./aperture.js";
import { alternate, type Sensor, separationPerPulse, type Tuning, usesStates } from "./sensor.js";
import { TunedDish } from "./tuned-dish.js";
import { firstAim } from "../../../scenario/flight.js";

/** Enough for a search for the matched mix, which the points of a sweep often repeat. */
const SEPARATIONS_KEPT = 64;

const MIX_TOLERANCE = 1e-9;

const separations = perObject<Dish, Memo<number>>(() => new Memo(SEPARATIONS_KEPT));

/** A scenario's dual-mode dish, ready to be driven with any c2. */
export class DualModeDish {
  readonly dish: Dish;
  readonly alongTrack: number;
  /** Radians. */
  readonly forePhase: number;
  private readonly tm11?: Complex;

  constructor(
    private readonly scenario: RadarScenario,
    private readonly aim = firstAim(scenario),
  ) {
    const driven = drivenDish(scenario, usesStates(scenario) || scenario.dpca.scheme === "simultaneous");
    const { alongTrack, forePhase } = displacementAxis(driven.dish);
    this.dish = driven.dish;
    this.alongTrack = alongTrack;
    this.forePhase = scenario.dpca.phase === undefined ? forePhase : radians(scenario.dpca.phase);
    this.tm11 = driven.excitation.tm11;
  }

  /** Metres from the aft phase centre, at −c2, to the fore one. */
  separation(te21: Complex): number {
    const { dish, tm11, alongTrack } = this;
    const window = phaseWindowOf(this.scenario.antenna);
    return separations(dish).get([te21, tm11, window], () => {
      const [fore, aft] = [te21, scale(te21, -1)].map((c2) => dish.weights({ te21: c2, tm11 }));
      return phaseCentreAlong(dish, fore, alongTrack, window) - phaseCentreAlong(dish, aft, alongTrack, window);
    });
  }

  /** The |c2| for a separation in metres. */
  mixFor(needed: number): Mix {
    if (this.dish.spec.feed.modes.length < 2) return { mix: 0, reached: needed === 0 };
    return leastMix((mix) => this.separation(polar(mix, this.forePhase)), needed, MIX_TOLERANCE);
  }

  matchedMix(lag: number): number {
    const needed = lag * separationPerPulse(this.scenario, this.aim);
    const { mix, reached } = this.mixFor(needed);
    if (reached) return mix;
    const most = this.separation(polar(mix, this.forePhase));
    const prf = Math.ceil((this.scenario.radar.prf * needed) / most / 100) * 100;
    const fix =
      most > 1e-3 * needed
        ? `raise \`radar.prf\` to ${prf} Hz, or use a smaller lag, a lower speed or a wider dish`
        : "remove `dpca.phase`, or check the feed's TE21";
    throw new InputError(
      `the phase centres must be ${significant(needed)} m apart, but this dish reaches only ${significant(most)} m; ${fix}`,
      { key: "dpca.mix" },
    );
  }

  private te21AsTe11(te21: Complex): Complex | undefined {
    const radiated = this.dish.radiated();
    if (radiated.length < 2) return undefined;
    const forePhase = magnitude(te21) > 0 ? phase(te21) : this.forePhase;
    return polar(Math.sqrt(radiated[1][1].re / radiated[0][0].re), -forePhase);
  }

  sensor(te21: Complex, lag: number): Sensor {
    const { dish, scenario, tm11 } = this;
    const [fore, aft, plain] = [te21, scale(te21, -1), ZERO].map((c2) => dish.weights({ te21: c2, tm11 }));
    const tuned = new TunedDish(scenario, dish.spec.feed.modes.length);
    const tuning: Tuning = {
      dish: tuned,
      elementRadius: dish.radius,
      apertureAt: (offsetHz, surface, attitude = this.aim) =>
        dishAperture(tuned.at(offsetHz, surface), this.alongTrack, attitude),
    };
    const common = {
      aperture: tuning.apertureAt(0),
      tuning,
      scheme: scenario.dpca.scheme,
      reference: { transmit: plain, receive: plain },
      separation: this.separation(te21),
      states: { fore, aft },
      lag,
      te21,
      te21AsTe11: this.te21AsTe11(te21),
    };
    if (scenario.dpca.scheme === "alternating")
      return { ...common, ...alternate(scenario, common.states, common.reference) };
    // Each port has unit power and its own noise. The states are formed from the ports, so their noise is correlated.
    const port = [ZERO, complex(1 / Math.sqrt(dish.radiated()[1][1].re))];
    const share = scale(te21, plain[0].re / port[1].re);
    const norm = 1 / Math.hypot(1, magnitude(share));
    return {
      ...common,
      receivers: 2,
      channels: [[common.reference], [{ transmit: plain, receive: port }]],
      beams: { fore: [complex(norm), scale(share, norm)], aft: [complex(norm), scale(share, -norm)], plain: [ONE] },
    };
  }
}
