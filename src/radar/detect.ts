import { map, type OperatorFunction, pipe, tap } from "rxjs";
import { InputError } from "../support/input-error.js";
import { mergeBeams } from "./beams/merge.js";
import { beamsOf } from "./beams/search.js";
import type { PulseFilter } from "./cancelling/taps.js";
import { compressAsSent } from "./compression/compress.js";
import { checkSettings, filterInBeams, toSpectra } from "./filter-clutter.js";
import { lockToGround } from "./locking/lock.js";
import { locate } from "./locating/locate.js";
import { placed } from "./locating/place.js";
import { unfoldByStagger } from "./locating/unfold.js";
import { wavefronts } from "./peaks/azimuth.js";
import { cluster } from "./peaks/cluster.js";
import { cancelledPairs, everyChannel, processorOf, statePair } from "./processors.js";
import type { Manifold, ProcessorName, RadarSettings } from "./settings.js";
import type { Dwell, Mounting } from "./stream/dwell.js";
import { sideBySide } from "./stream/join.js";
import type { DetectedMap, Detection, MapAxes, Spectra, States } from "./stream/maps.js";
import { following } from "./stream/rewire.js";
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

/** Such an echo may be this many times as far out. */
const SIDELOBE_SPREAD = 1.5;

/** For settings that were built by hand, and say no more of the flight than its speed. */
const levelFlight = ({ speed }: Manifold): Mounting => ({
  pointing: { squintDeg: 0, depressionDeg: 0 },
  platform: { alongTrackM: 0, altitudeM: 0, speedMps: speed },
});

function withAzimuths(
  searches: Search[],
  lines: Spectra[],
  manifold: Manifold,
  settings: RadarSettings,
): DetectedMap[] {
  const { beamSines, positions, reach } = manifold;
  const mounting = lines[0].dwell ?? settings.mounting ?? levelFlight(manifold);
  const readers = lines.map((line) =>
    wavefronts(line, { positions: positions.slice(0, line.channels.length), reach }, settings),
  );
  const place = (detection: Detection, axes: MapAxes): Detection => {
    const { sine, sigma } = readers[0](detection, 0).strongest();
    // A fit that ends at the edge of its search has not found the echo, which came through a sidelobe.
    const isFound = Math.abs(sine) < SEARCH_EDGE * reach;
    return placed(
      detection,
      isFound ? { mean: sine, sigma } : { mean: 0, sigma: Math.min(1, SIDELOBE_SPREAD * reach) },
      { axes, mounting },
    );
  };
  return searches.map(({ beams }) => {
    const merged = beamSines
      ? mergeBeams(beams, { settings, manifold, beamSines, readers, mounting })
      : { ...beams[0], detections: beams[0].detections.map((detection) => place(detection, beams[0].axes)) };
    return { ...merged, dwell: lines[0].dwell };
  });
}

/** Without an array's manifold, directions come from the fore and aft states. Most processors keep theirs. */
function byStates(
  searches: OperatorFunction<Pulse, Search>[],
  settings: RadarSettings,
  options: DropOptions,
): OperatorFunction<Pulse, DetectedMap[]> {
  const processors = settings.processors.map((name) => processorOf(settings, name));
  const keepsStates = ({ adaptiveBins, isEqualised, canceller }: (typeof processors)[number]): boolean =>
    !!adaptiveBins || !!isEqualised || (!!canceller && settings.cfar.kind === "ground");
  const needsLine = processors.some((processor) => !processor.plain && !keepsStates(processor));
  const pair = statePair(settings);
  const lines = needsLine && !settings.skipsPlacing ? [toSpectra(pair, settings)] : [];
  return pipe(
    sideBySide<Pulse, Spectra | Search>([...searches, ...lines], options),
    map((parts) => {
      const maps = (parts.slice(0, searches.length) as Search[]).map(({ beams }) => beams[0]);
      if (settings.skipsPlacing) return maps;
      const line = parts[searches.length] as Spectra | undefined;
      const shared: States | undefined = line && { ...line, pair, antenna: line.dwell?.antenna ?? settings };
      return maps.map((each, i) => locate(each, settings, processors[i].plain ? undefined : (each.states ?? shared)));
    }),
  );
}

function everyProcessor(settings: RadarSettings, options: DropOptions): OperatorFunction<Pulse, DetectedMap[]> {
  const { manifold, processors } = settings;
  const searches = processors.map((name) => searchWith(name, settings));
  if (!manifold) return byStates(searches, settings, options);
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
    following(settings, (own) => everyProcessor(own, options)),
    unfoldByStagger(),
    map((maps) => ({ cpi: maps[0].cpi, dwell: maps[0].dwell, maps })),
  );
}
