import { mapReader } from "./clutter-filter/weighted-maps.js";
import { locate } from "./estimation/locate.js";
import { map, type OperatorFunction, pipe, tap } from "rxjs";
import { InputError } from "../support/input-error.js";
import { beamsOf } from "./clutter-filter/beams.js";
import { compressAsSent } from "./compression/compress.js";
import { FilterBank, type FilteredCpi } from "./doppler/filter-bank.js";
import { lockWholeCpis } from "./compensation/motion-compensation.js";
import { unfoldByStagger } from "./estimation/unfold.js";
import { cluster, type PlottedMap } from "./detection/cluster.js";
import { checkSettings, type ProcessorName, type RadarSettings } from "./stream/settings.js";
import type { Dwell } from "./stream/dwell.js";
import { withDwells } from "./stream/implied-dwell.js";
import { inWorkspace } from "./stream/in-workspace.js";
import { sideBySide } from "./stream/join.js";
import type { DetectedMap, Spectra } from "./stream/maps.js";
import { following } from "./stream/rewire.js";
import type { Pulse } from "./stream/pulse.js";
import { type DropOptions, inSequence } from "./stream/whole-cpis.js";
import { cfar } from "./detection/cfar.js";
import { ownDetector } from "./detection/own-detector.js";
import { withAliases } from "./detection/aliases.js";

/** One CPI as each processor saw it. */
export interface ProcessedCpi {
  /** Its number. */
  cpi: number;
  /** That of its pulses, or else the one that the settings imply. */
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

/** Every processor of some settings, in two halves. */
export interface Chain {
  /** From compressed and locked pulses. It is linear, but for users' operators. */
  filter: OperatorFunction<Pulse, FilteredCpi>;
  search: OperatorFunction<FilteredCpi, DetectedMap[]>;
}

/** One processor: its weights, then CFAR and plot extraction in each beam, then estimation. */
function searchWith(
  name: ProcessorName,
  settings: RadarSettings,
  bank: FilterBank,
): OperatorFunction<FilteredCpi, DetectedMap> {
  const { extensions, kernels } = settings;
  const threshold = extensions?.detector
    ? ownDetector(extensions.detector, settings.cfar.pfa)
    : cfar({ ...settings.cfar, kernels });
  const beams = beamsOf(settings);
  const detectors = beams.map((_, i) =>
    pipe(
      map((all: Spectra[]) => all[i]),
      withAliases(pipe(threshold, cluster())),
    ),
  );
  return pipe(
    map(mapReader(name, settings, beams, bank)),
    sideBySide(detectors),
    map((maps) => locate(maps, settings)),
  );
}

export function chainOf(settings: RadarSettings, options?: DropOptions): Chain {
  const bank = new FilterBank(settings);
  const searches = settings.processors.map((name) => searchWith(name, settings, bank));
  return { filter: bank.run(options), search: sideBySide(searches, options) };
}

/** Each CPI on its own, from raw pulses that are in sequence and have dwells. */
export function detectEach(settings: RadarSettings, options?: DropOptions): OperatorFunction<Pulse, DetectedMap[]> {
  const everyProcessor = (own: RadarSettings): OperatorFunction<Pulse, DetectedMap[]> => {
    const { filter, search } = chainOf(own, options);
    return pipe(filter, search);
  };
  return pipe(
    compressAsSent(settings.waveform, settings),
    lockWholeCpis(settings),
    following(settings, everyProcessor),
  );
}

/** Without its snapshots, whose samples the next CPI writes over. */
const lasting = (map: DetectedMap): PlottedMap => ({
  ...map,
  snapshots: undefined,
  ...(map.beams && { beams: map.beams.map(lasting) }),
});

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
  checkSettings(settings, options);
  return pipe(
    inSequence(options),
    tap((pulse) => checkChannels(pulse, settings)),
    withDwells(settings),
    // A user's operator may keep the pulses that it is shown, or pass them on later.
    settings.extensions ? detectEach(settings, options) : inWorkspace(detectEach(settings, options)),
    unfoldByStagger(),
    map((maps) => ({ cpi: maps[0].cpi, dwell: maps[0].dwell, maps: maps.map(lasting) })),
  );
}
