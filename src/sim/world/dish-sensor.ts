import { phaseCentre } from "../../antenna/analyse.js";
import { type Dish, forwardDirection } from "../../antenna/dish.js";
import {
  at,
  type Complex,
  complex,
  divide,
  magnitude,
  ONE,
  phase,
  polar,
  power,
  scale,
  subtract,
  ZERO,
} from "../../math/complex.js";
import { InputError } from "../../math/input-error.js";
import { findRoot } from "../../math/search.js";
import { radians, significant } from "../../math/scalar.js";
import { buildDish, excitationOf } from "../build-dish.js";
import type { RadarScenario } from "../schema/scenario.js";
import { dishAperture } from "./aperture.js";
import { alternate, type Sensor, separationPerPulse } from "./sensor.js";

/** Past this |c2| the beam breaks up, and the dish has no one phase centre. */
export const GREATEST_MIX = 2;

/**
 * The aperture axis along which TE21 moves the phase centre, as an angle from +x, and the phase of c2 that moves it
 * forward. A small c2 shifts the phase centre by Im(c2·∇(te21/te11))/k.
 */
export function displacementAxis(dish: Dish): { alongTrack: number; forePhase: number } {
  const d = (0.01 * dish.spec.wavelength) / dish.reflector.diameter;
  const [te11, te21] = dish.modeFields(
    [
      [d, 0],
      [-d, 0],
      [0, d],
      [0, -d],
    ].map(([u, v]) => forwardDirection(u, v)),
  );
  if (!te21) return { alongTrack: Math.PI / 2, forePhase: Math.PI / 2 };
  const ratio = (i: number): Complex => divide(at(te21.co, i), at(te11.co, i));
  const [x, y] = [subtract(ratio(0), ratio(1)), subtract(ratio(2), ratio(3))];
  const oblique = Math.atan2(2 * (x.re * y.re + x.im * y.im), power(x) - power(y)) / 2;
  const snap = (angle: number, within: number): number => {
    const square = (Math.round(angle / (Math.PI / 2)) * Math.PI) / 2;
    return Math.abs(angle - square) < radians(within) ? square : angle;
  };
  const alongTrack = snap(oblique < -Math.PI / 4 ? oblique + Math.PI : oblique, 10);
  const [cosine, sine] = [Math.cos(alongTrack), Math.sin(alongTrack)];
  const slope = complex(x.re * cosine + y.re * sine, x.im * cosine + y.im * sine);
  return { alongTrack, forePhase: snap(Math.PI / 2 - phase(slope), 5) };
}

/** A scenario's dual-mode dish, ready to be driven with any c2. */
export class DualModeDish {
  readonly dish: Dish;
  readonly alongTrack: number;
  /** Radians. */
  readonly forePhase: number;
  private readonly tm11?: Complex;

  constructor(private readonly scenario: RadarScenario) {
    this.dish = buildDish(scenario);
    const { alongTrack, forePhase } = displacementAxis(this.dish);
    this.alongTrack = alongTrack;
    this.forePhase = scenario.dpca.phase === undefined ? forePhase : radians(scenario.dpca.phase);
    this.tm11 = excitationOf({ tm11: scenario.antenna.tm11 }, this.dish).tm11;
  }

  /** Metres from the aft phase centre, at −c2, to the fore one. */
  separation(te21: Complex): number {
    const [fore, aft] = [te21, scale(te21, -1)].map((c2) => phaseCentre(this.dish, { te21: c2, tm11: this.tm11 }));
    return (fore.x - aft.x) * Math.cos(this.alongTrack) + (fore.y - aft.y) * Math.sin(this.alongTrack);
  }

  /** The least |c2| that gives `needed`; or, with `reached` false, the one that comes nearest. */
  mixFor(needed: number): { mix: number; reached: boolean } {
    const separationAt = (mix: number): number => this.separation(polar(mix, this.forePhase));
    const step = GREATEST_MIX / 20;
    let [mix, separation] = [0, 0];
    while (separation < needed) {
      const next = separationAt(mix + step);
      if (next <= separation || mix > GREATEST_MIX - step / 2) return { mix, reached: false };
      [mix, separation] = [mix + step, next];
    }
    return {
      mix: mix === 0 ? 0 : findRoot((trial) => separationAt(trial) - needed, mix - step, mix, 1e-9),
      reached: true,
    };
  }

  matchedMix(lag: number): number {
    const needed = lag * separationPerPulse(this.scenario);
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

  sensor(te21: Complex, lag: number): Sensor {
    const { dish, scenario, tm11 } = this;
    const [fore, aft, plain] = [te21, scale(te21, -1), ZERO].map((c2) => dish.weights({ te21: c2, tm11 }));
    const common = {
      aperture: dishAperture(dish, this.alongTrack, radians(scenario.platform.depression)),
      scheme: scenario.dpca.scheme,
      reference: { transmit: plain, receive: plain },
      separation: this.separation(te21),
      states: { fore, aft },
      lag,
      te21,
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
