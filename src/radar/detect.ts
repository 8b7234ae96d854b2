import { connect, map, type Observable, type OperatorFunction, pipe, tap } from "rxjs";
import { InputError } from "../support/input-error.js";
import { compressAsSent } from "./compression/compress.js";
import { checkSettings, filterClutter, toSpectra } from "./filter-clutter.js";
import { withAzimuths } from "./peaks/azimuth.js";
import { cluster } from "./peaks/cluster.js";
import { everyChannel } from "./processors.js";
import type { RadarSettings } from "./settings.js";
import type { Dwell } from "./stream/dwell.js";
import { joinByCpi } from "./stream/join.js";
import type { DetectedMap, Spectra } from "./stream/maps.js";
import type { Pulse } from "./stream/pulse.js";
import { type DropOptions, inSequence } from "./stream/whole-cpis.js";
import { cfar } from "./thresholds/cfar.js";
import { ownDetector } from "./thresholds/own-detector.js";

/** One CPI as each processor saw it. */
export interface ProcessedCpi {
  /** Its number. */
  cpi: number;
  /** That of its pulses, if they had one. */
  dwell?: Dwell;
  /** In the order of `settings.processors`. */
  maps: DetectedMap[];
}

/** One more than the receivers is the plain antenna, which a processor may or may not use. */
function checkChannels({ channels }: Pulse, { receivers }: RadarSettings): void {
  if (channels.length > receivers + 1)
    throw new InputError(
      `the pulses have ${channels.length} channels, but the settings are for ${receivers}; use the plan that the pulses came from`,
    );
}

function everyProcessor(settings: RadarSettings, options: DropOptions): OperatorFunction<Pulse, DetectedMap[]> {
  const { manifold, extensions, kernels } = settings;
  const threshold = extensions?.detector
    ? ownDetector(extensions.detector, settings.cfar.pfa)
    : cfar({ ...settings.cfar, kernels });
  const chains = settings.processors.map((name) => pipe(filterClutter(name, settings), threshold, cluster()));
  return connect((compressed: Observable<Pulse>) => {
    const maps = chains.map((chain) => compressed.pipe(chain));
    if (!manifold) return joinByCpi(maps, options);
    const elements = compressed.pipe(toSpectra(everyChannel(settings), settings));
    return joinByCpi<Spectra | DetectedMap>([elements, ...maps], options).pipe(
      map(([spectra, ...found]) => withAzimuths(found as DetectedMap[], spectra as Spectra, manifold, settings)),
    );
  });
}

/**
 * The whole radar: compresses raw pulses once, and runs every processor of the settings on them. It follows the PRF,
 * range window, waveform and excitation that the pulses state. A CPI that is not whole is dropped for every processor,
 * and reported to `onDrop`. Errors and completion pass straight through.
 *
 * @param settings - A plan's settings.
 * @param options - Where to report dropped CPIs.
 * @returns An operator from raw pulses to each CPI's maps and detections.
 * @throws `InputError` at once for bad settings, and in the stream for pulses that they do not fit.
 * @see {@link run}, which also scores the detections.
 * @example
 * ```ts
 * import { detect, planScenario, pulses } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const plan = planScenario(loadScenario("slow-movers", { "radar.cpis": 2 }));
 * pulses(plan).pipe(detect(plan.settings)).subscribe(({ maps }) => console.log(maps.at(-1)?.detections));
 * ```
 */
export function detect(settings: RadarSettings, options: DropOptions = {}): OperatorFunction<Pulse, ProcessedCpi> {
  checkSettings(settings);
  return pipe(
    inSequence(options),
    tap((pulse) => checkChannels(pulse, settings)),
    compressAsSent(settings.waveform, settings),
    everyProcessor(settings, options),
    map((maps) => ({ cpi: maps[0].cpi, dwell: maps[0].dwell, maps })),
  );
}
