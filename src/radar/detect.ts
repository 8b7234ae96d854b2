import { map, type OperatorFunction, pipe, tap } from "rxjs";
import { InputError } from "../support/input-error.js";
import { mergeBeams } from "./beams/merge.js";
import { beamsOf } from "./beams/search.js";
import type { PulseFilter } from "./cancelling/taps.js";
import { compressAsSent } from "./compression/compress.js";
import { checkSettings, filterInBeams, toSpectra } from "./filter-clutter.js";
import { lockToGround } from "./locking/lock.js";
import { located, wavefronts } from "./peaks/azimuth.js";
import { cluster } from "./peaks/cluster.js";
import { cancelledPairs, everyChannel } from "./processors.js";
import type { Manifold, ProcessorName, RadarSettings } from "./settings.js";
import type { Dwell } from "./stream/dwell.js";
import { sideBySide } from "./stream/join.js";
import type { DetectedMap, Detection, Spectra } from "./stream/maps.js";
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

/** What one processor made of one CPI, in each beam. */
interface Search {
  cpi: number;
  beams: DetectedMap[];
}

function searchWith(name: ProcessorName, settings: RadarSettings): OperatorFunction<Pulse, Search> {
  const { extensions, kernels } = settings;
  const threshold = extensions?.detector
    ? ownDetector(extensions.detector, settings.cfar.pfa)
    : cfar({ ...settings.cfar, kernels });
  const beams = beamsOf(settings);
  const detectors = beams.map((_, i) =>
    pipe(
      map((all: Spectra[]) => all[i]),
      threshold,
      cluster(),
    ),
  );
  return pipe(
    filterInBeams(name, beams),
    sideBySide(detectors),
    map((maps) => ({ cpi: maps[0].cpi, beams: maps })),
  );
}

/**
 * The lines of channels that give directions. Where the ground leaks into every Doppler bin, the elements of one bin
 * cannot null it, so a moving array with steered beams also reads them after cancelling.
 */
function linesOf(settings: RadarSettings, { beamSines, speed }: Manifold): PulseFilter[] {
  const canCancel = beamSines && speed > 0 && settings.receivers > 2;
  return canCancel ? [everyChannel(settings), cancelledPairs(settings)] : [everyChannel(settings)];
}

/** The share of its reach beyond which a search for a direction has only run out. */
const SEARCH_EDGE = 0.999;

function withAzimuths(
  searches: Search[],
  lines: Spectra[],
  manifold: Manifold,
  settings: RadarSettings,
): DetectedMap[] {
  const { beamSines, positions, reach } = manifold;
  const mounting = lines[0].dwell ?? settings.mounting;
  const readers = lines.map((line) =>
    wavefronts(line, { positions: positions.slice(0, line.channels.length), reach }, settings),
  );
  const locate = (detection: Detection): Detection => {
    const { sine } = readers[0](detection, 0).strongest();
    // A fit that ends at the edge of its search has not found the echo, which came through a sidelobe.
    return Math.abs(sine) < SEARCH_EDGE * reach ? located(detection, sine, manifold, mounting) : detection;
  };
  return searches.map(({ beams }) => {
    const merged = beamSines
      ? mergeBeams(beams, { settings, manifold, beamSines, readers, mounting })
      : { ...beams[0], detections: beams[0].detections.map(locate) };
    return { ...merged, dwell: lines[0].dwell };
  });
}

function everyProcessor(settings: RadarSettings, options: DropOptions): OperatorFunction<Pulse, DetectedMap[]> {
  const { manifold, processors } = settings;
  const searches = processors.map((name) => searchWith(name, settings));
  if (!manifold)
    return pipe(
      sideBySide(searches, options),
      map((found) => found.map(({ beams }) => beams[0])),
    );
  const lines = linesOf(settings, manifold).map((filter) => toSpectra(filter, settings));
  return pipe(
    sideBySide<Pulse, Spectra | Search>([...lines, ...searches], options),
    map((parts) => {
      const found = parts.slice(lines.length) as Search[];
      return withAzimuths(found, parts.slice(0, lines.length) as Spectra[], manifold, settings);
    }),
  );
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
    lockToGround(settings),
    everyProcessor(settings, options),
    map((maps) => ({ cpi: maps[0].cpi, dwell: maps[0].dwell, maps })),
  );
}
