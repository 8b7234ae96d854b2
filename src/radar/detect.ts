import { connect, identity, map, type Observable, type OperatorFunction, pipe, zip } from "rxjs";
import type { DetectedMap, Spectra } from "./stream/maps.js";
import { cfar } from "./thresholds/cfar.js";
import { cluster } from "./peaks/cluster.js";
import { compress } from "./compression/compress.js";
import { dopplerFilter } from "./doppler/doppler-filter.js";
import { filterPulses } from "./cancelling/filter-pulses.js";
import { PROCESSORS } from "./processors.js";
import type { Pulse } from "./stream/pulse.js";
import type { ProcessorName, RadarSettings } from "./settings.js";
import { Signatures } from "./peaks/signatures.js";
import { adapt } from "./adaptive/adapt.js";
import { withAzimuths } from "./peaks/azimuth.js";
import type { PulseFilter } from "./cancelling/taps.js";

/** One CPI as each processor saw it, in the order of `settings.processors`. */
export interface ProcessedCpi {
  cpi: number;
  maps: DetectedMap[];
}

function toSpectra(filter: PulseFilter, settings: RadarSettings): OperatorFunction<Pulse, Spectra> {
  return pipe(filterPulses(filter, settings), dopplerFilter({ ...settings.taper, kernels: settings.kernels }));
}

/** Runs two filters on the same pulses, and joins their maps. */
function beside(
  own: PulseFilter,
  other: PulseFilter,
  settings: RadarSettings,
  join: (own: Spectra, other: Spectra) => Spectra,
): OperatorFunction<Pulse, Spectra> {
  if (JSON.stringify(own) === JSON.stringify(other))
    return pipe(
      toSpectra(own, settings),
      map((spectra) => join(spectra, spectra)),
    );
  return connect((shared: Observable<Pulse>) =>
    zip([shared.pipe(toSpectra(own, settings)), shared.pipe(toSpectra(other, settings))], join),
  );
}

/** A processor's streams, with the uncancelled ones beside them if its detector or its training needs those. */
function toStreams(name: ProcessorName, settings: RadarSettings): OperatorFunction<Pulse, Spectra> {
  const { filter: filterOf, plain, pair: cancels, adaptiveBins } = PROCESSORS[name];
  const filter = filterOf(settings);
  const needsReference = adaptiveBins || (cancels && settings.cfar.kind === "ground");
  if (!needsReference) return toSpectra(filter, settings);
  if (plain)
    return beside(filter, PROCESSORS.doppler.filter(settings), settings, (own, uncancelled) => ({
      ...own,
      uncancelled,
    }));
  const pair = PROCESSORS.adaptive.filter(settings);
  const signatures = new Signatures(pair, settings);
  return beside(filter, pair, settings, (own, states) => ({ ...own, states: { ...states, signatures } }));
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
