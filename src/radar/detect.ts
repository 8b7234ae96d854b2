import { connect, identity, map, type Observable, type OperatorFunction, pipe, zip } from "rxjs";
import type { DetectedMap, Spectra } from "./maps.js";
import { cfar } from "./operators/cfar.js";
import { cluster } from "./operators/cluster.js";
import { compress } from "./operators/compress.js";
import { dopplerFilter } from "./operators/doppler-filter.js";
import { filterPulses } from "./operators/filter-pulses.js";
import { PROCESSORS } from "./processors.js";
import type { Pulse } from "./pulse.js";
import type { ProcessorName, RadarSettings } from "./settings.js";
import { Signatures } from "./signatures.js";
import { adapt } from "./operators/adapt.js";
import { withAzimuths } from "./azimuth.js";
import type { PulseFilter } from "./taps.js";

/** One CPI as each processor saw it, in the order of `settings.processors`. */
export interface ProcessedCpi {
  cpi: number;
  maps: DetectedMap[];
}

function toSpectra(filter: PulseFilter, settings: RadarSettings): OperatorFunction<Pulse, Spectra> {
  return pipe(filterPulses(filter, settings), dopplerFilter({ ...settings.taper, kernels: settings.kernels }));
}

/** A processor's streams, with the two states beside them if its detector or its training needs those. */
function toStreams(name: ProcessorName, settings: RadarSettings): OperatorFunction<Pulse, Spectra> {
  const { filter: filterOf, plain, adaptiveBins } = PROCESSORS[name];
  const filter = filterOf(settings);
  const needsStates = !plain && (settings.cfar.kind === "ground" || !!adaptiveBins);
  if (!needsStates) return toSpectra(filter, settings);
  const pair = PROCESSORS.adaptive.filter(settings);
  const signatures = new Signatures(pair, settings);
  const withStates = (own: Spectra, states: Spectra): Spectra => ({ ...own, states: { ...states, signatures } });
  if (JSON.stringify(filter) === JSON.stringify(pair))
    return pipe(
      toSpectra(pair, settings),
      map((spectra) => withStates(spectra, spectra)),
    );
  return connect((shared: Observable<Pulse>) =>
    zip([shared.pipe(toSpectra(filter, settings)), shared.pipe(toSpectra(pair, settings))], withStates),
  );
}

/** From compressed pulses to one processor's complex map. */
export function filterClutter(name: ProcessorName, settings: RadarSettings): OperatorFunction<Pulse, Spectra> {
  const filter = PROCESSORS[name].filter(settings);
  const bins = PROCESSORS[name].adaptiveBins?.(settings);
  const weigh = bins ? adapt({ ...settings.adaptive, bins, filter, steering: settings.steering }) : identity;
  return pipe(toStreams(name, settings), weigh);
}

/**
 * The whole radar: compresses raw pulses once, and runs every processor of the settings on them.
 *
 * @example pulses(plan).pipe(detect(plan.settings)).subscribe(({ maps }) => console.log(maps[0].detections))
 */
export function detect(settings: RadarSettings): OperatorFunction<Pulse, ProcessedCpi> {
  const chain = (compressed: Observable<Pulse>, name: ProcessorName): Observable<DetectedMap> =>
    compressed.pipe(filterClutter(name, settings), cfar({ ...settings.cfar, kernels: settings.kernels }), cluster());
  const everyProcessor = (compressed: Observable<Pulse>): Observable<DetectedMap[]> => {
    const maps = zip(settings.processors.map((name) => chain(compressed, name)));
    const { manifold } = settings;
    if (!manifold) return maps;
    const elements = compressed.pipe(toSpectra(PROCESSORS.stap.filter(settings), settings));
    return zip(maps, elements).pipe(map(([found, spectra]) => withAzimuths(found, spectra, manifold, settings)));
  };
  return pipe(
    compress(settings.waveform, settings),
    connect(everyProcessor),
    map((maps) => ({ cpi: maps[0].cpi, maps })),
  );
}
