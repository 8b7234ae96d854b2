import { mergeBeams } from "./merge-beams.js";
import type { PulseFilter } from "../stream/taps.js";
import type { FilterBank, FilteredCpi } from "../doppler/filter-bank.js";
import { wavefronts } from "./array-azimuth.js";
import { needsReference, cancelledPairs, processorOf } from "../clutter-filter/processors.js";
import { everyChannel, statePair } from "../stream/wiring.js";
import type { Manifold, RadarSettings } from "../stream/settings.js";
import type { Mounting } from "../stream/dwell.js";
import type { DetectedMap, Detection, MapAxes, Spectra, States } from "../stream/maps.js";
import { locate } from "./locate.js";
import { placed } from "./place.js";

/** What one processor made of one CPI, in each beam. */
export interface Search {
  cpi: number;
  beams: DetectedMap[];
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

/** From each processor's search of a CPI, to its map with every detection placed. */
type Placer = (searches: Search[], filtered: FilteredCpi) => DetectedMap[];

export function byElements(settings: RadarSettings, manifold: Manifold, bank: FilterBank): Placer {
  const readers = linesOf(settings, manifold).map((filter) => bank.add(filter));
  return (searches, filtered) =>
    withAzimuths(
      searches,
      readers.map((read) => read(filtered)),
      manifold,
      settings,
    );
}

/** Without an array's manifold, directions come from the fore and aft states. Most processors keep theirs. */
export function byStates(settings: RadarSettings, bank: FilterBank): Placer {
  const processors = settings.processors.map((name) => processorOf(settings, name));
  const needsLine = processors.some((processor) => !processor.plain && !needsReference(processor, settings));
  const pair = statePair(settings);
  const readLine = needsLine && !settings.skipsPlacing ? bank.add(pair) : undefined;
  return (searches, filtered) => {
    const maps = searches.map(({ beams }) => beams[0]);
    if (settings.skipsPlacing) return maps;
    const line = readLine?.(filtered);
    const shared: States | undefined = line && { ...line, pair, antenna: line.dwell?.antenna ?? settings };
    return maps.map((each, i) => locate(each, settings, processors[i].plain ? undefined : (each.states ?? shared)));
  };
}
