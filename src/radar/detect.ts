import { connect, map, type Observable, type OperatorFunction, zip } from "rxjs";
import type { DetectedMap, Spectra } from "./maps.js";
import { cfar } from "./operators/cfar.js";
import { cluster } from "./operators/cluster.js";
import { compress } from "./operators/compress.js";
import { dopplerFilter } from "./operators/doppler-filter.js";
import { filterPulses } from "./operators/filter-pulses.js";
import { PROCESSORS } from "./processors.js";
import type { Pulse } from "./pulse.js";
import type { ProcessorName, RadarSettings } from "./settings.js";

/** One CPI as each processor saw it, in the order of `settings.processors`. */
export interface ProcessedCpi {
  cpi: number;
  maps: DetectedMap[];
}

/** From compressed pulses to one processor's complex map. */
export function filterClutter(name: ProcessorName, settings: RadarSettings): OperatorFunction<Pulse, Spectra> {
  const filter = PROCESSORS[name].filter(settings);
  return (compressed) =>
    compressed.pipe(filterPulses(filter, settings), dopplerFilter({ ...settings.taper, kernels: settings.kernels }));
}

/**
 * The whole radar: compresses raw pulses once, and runs every processor of the settings on them.
 *
 * @example pulses(plan).pipe(detect(plan.settings)).subscribe(({ maps }) => console.log(maps[0].detections))
 */
export function detect(settings: RadarSettings): OperatorFunction<Pulse, ProcessedCpi> {
  const chain = (compressed: Observable<Pulse>, name: ProcessorName): Observable<DetectedMap> =>
    compressed.pipe(filterClutter(name, settings), cfar(settings.cfar), cluster());
  return (raw) =>
    raw.pipe(
      compress(settings.waveform, settings),
      connect((compressed) => zip(settings.processors.map((name) => chain(compressed, name)))),
      map((maps) => ({ cpi: maps[0].cpi, maps })),
    );
}
