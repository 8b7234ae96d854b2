import { clamp } from "../../math/scalar.js";
import { lobeWidth } from "./clutter/range-panels.js";
import type { World } from "./world.js";
import { perNumber } from "../../support/memo.js";

/** Directions to a lobe. The nearest is then within 0.3 dB of any in the half-power beam. */
const STEPS_PER_LOBE = 40;

/** The plain antenna's two-way power gain by direction cosines on its own axes, so that it serves any attitude. */
export class PlainGains {
  readonly peak: number;
  private readonly step: number;
  private readonly known = perNumber((row) => perNumber((column) => this.solve(column * this.step, row * this.step)));

  constructor(private readonly world: World) {
    this.step = lobeWidth(world) / STEPS_PER_LOBE;
    this.peak = this.toward(0, 0);
  }

  /** `ahead` is along the antenna, and `up` up its face. */
  toward(ahead: number, up: number): number {
    return this.known(Math.round(up / this.step))(Math.round(ahead / this.step));
  }

  private solve(ahead: number, up: number): number {
    const { sensor, aim } = this.world;
    const out = Math.sqrt(Math.max(0, 1 - ahead ** 2 - up ** 2));
    const across = out * Math.cos(aim.tilt) + up * Math.sin(aim.tilt);
    const down = out * Math.sin(aim.tilt) - up * Math.cos(aim.tilt);
    const aperture =
      aim.cant === 0 ? sensor.aperture : sensor.tuning.apertureAt(0, undefined, { tilt: aim.tilt, cant: 0 });
    return this.world.plainGains([Math.atan2(ahead, across)], Math.asin(clamp(down, -1, 1)), aperture)[0];
  }
}
