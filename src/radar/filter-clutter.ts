import { mapReader } from "./clutter-filter/weighted-maps.js";
import { map, type OperatorFunction, pipe } from "rxjs";
import { onlyBeam } from "./clutter-filter/beams.js";
import { lockToGround } from "./compensation/motion-compensation.js";
import { FilterBank } from "./doppler/filter-bank.js";
import type { ProcessorName, RadarSettings } from "./stream/settings.js";
import type { Spectra } from "./stream/maps.js";
import { following } from "./stream/rewire.js";
import type { Pulse } from "./stream/pulse.js";
import { type DropOptions } from "./stream/whole-cpis.js";

/**
 * One whole processor: `lockToGround`, its canceller, the Doppler filter, and adaptive weights if it has them. A CPI that is not whole
 * emits nothing, and is reported to `onDrop`. Errors and completion pass straight through. Of an array's steered beams,
 * it gives the one nearest broadside.
 *
 * @param name - A built-in processor, or one of the plan's own.
 * @param settings - A plan's settings.
 * @param options - Where to report dropped CPIs.
 * @returns An operator from compressed pulses to one complex map for each CPI.
 * @throws `InputError` at once for an unknown processor, and in the stream for too few pulses or channels.
 * @see {@link detect}, which runs every processor and its detector.
 * @example
 * ```ts
 * import { cfar, cluster, compress, filterClutter, planScenario, pulses } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const plan = planScenario(loadScenario("crab", { "radar.cpis": 1 }));
 * const { settings } = plan;
 * pulses(plan)
 *   .pipe(compress(settings.waveform), filterClutter("adaptive", settings), cfar(settings.cfar), cluster())
 *   .subscribe(({ detections }) => console.log(detections));
 * ```
 */
export function filterClutter(
  name: ProcessorName,
  settings: RadarSettings,
  options: DropOptions = {},
): OperatorFunction<Pulse, Spectra> {
  const alone = (own: RadarSettings): OperatorFunction<Pulse, Spectra> => {
    const bank = new FilterBank(own);
    const read = mapReader(name, own, [onlyBeam(own)], bank);
    return pipe(
      bank.run(),
      map((filtered) => read(filtered)[0]),
    );
  };
  return pipe(lockToGround(settings, options), following(settings, alone));
}
