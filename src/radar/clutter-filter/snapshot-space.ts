import { ONE, ZERO } from "../../math/complex.js";
import { sequence } from "../../math/scalar.js";
import { Memo, perNumber, perObject } from "../../support/memo.js";
import type { Patterns } from "../compensation/clutter-spectrum.js";
import type { FilterBank, FilteredCpi, SpectraReader } from "../doppler/filter-bank.js";
import type { MapAxes, Spectra } from "../stream/maps.js";
import type { RadarSettings, Wiring } from "../stream/settings.js";
import { outputCount, pairFilter, type PulseFilter } from "../stream/taps.js";
import { everyChannel, statePair } from "../stream/wiring.js";
import { ClutterCovariances } from "./clutter-covariance.js";
import type { Processor } from "./processors.js";
import { tableKey } from "./range-nodes.js";
import { SNAPSHOT_TRAINING, Snapshots } from "./snapshots.js";
import { SpaceTimeBasis } from "./space-time.js";
import { knownPatterns } from "../compensation/motion-compensation.js";
import type { Compression } from "../stream/pulse.js";

/** Adjacent bins win back most of the Doppler taper's loss, where there are this many cells to train each weight on. */
const ADJACENT = { bins: 3, cellsPerWeight: 8 };
/** Shapes of CPI that keep their covariances. */
const SHAPES_KEPT = 8;

/** Each element, and the one behind it a lag later. Every beam's fore and aft states are sums of these streams. */
function staggeredElements({ lag, receivers }: Wiring): PulseFilter {
  const element = (index: number): (typeof ONE)[] => sequence(receivers, (i) => (i === index ? ONE : ZERO));
  const pairs = sequence(receivers - 1, (i) =>
    pairFilter({ scheme: "simultaneous", lag, fore: element(i), aft: element(i + 1) }),
  );
  return { step: 1, streams: pairs.flatMap(({ streams }) => streams) };
}

/** The streams that span a processor's output, and give directions. The plain antenna of a dish has none. */
function streamsFor(processor: Processor, settings: RadarSettings): PulseFilter | undefined {
  if (processor.filter === everyChannel) return everyChannel(settings);
  if (settings.manifold) return processor.plain ? everyChannel(settings) : staggeredElements(settings);
  return processor.plain ? undefined : statePair(settings);
}

function adjacentBins(axes: Pick<MapAxes, "gates" | "compression">, outputs: number, { streams }: PulseFilter): number {
  const cells = Math.min(SNAPSHOT_TRAINING.trainingCells, axes.gates / axes.compression.independentStride);
  const isAmple = cells >= ADJACENT.cellsPerWeight * ADJACENT.bins * streams.length && outputs > 2 * ADJACENT.bins;
  return isAmple ? ADJACENT.bins : 1;
}

/** A processor's snapshots as an adaptive processor of their own, for theory. Undefined if they give no direction. */
export function snapshotProcessor(
  processor: Processor,
  settings: RadarSettings,
  compression: Compression,
): Processor | undefined {
  const filter = streamsFor(processor, settings);
  if (!filter) return undefined;
  const outputs = outputCount(filter, settings.pulsesPerCpi);
  const ample = adjacentBins({ gates: settings.gates, compression }, outputs, filter);
  const bins = Math.max(processor.adaptiveBins?.(settings) ?? 1, ample);
  return { ...processor, filter: () => filter, adaptiveBins: () => bins, isEqualised: false };
}

const covariancesOf = perObject<Patterns, Memo<ClutterCovariances>>(() => new Memo(SHAPES_KEPT));

/** Undefined without the antenna's patterns. */
function covariancesFor(
  { axes, dwell }: Spectra,
  filter: PulseFilter,
  settings: RadarSettings,
  isFocused: boolean,
): ClutterCovariances | undefined {
  const patterns = knownPatterns(settings, dwell);
  const mounting = dwell ?? settings.mounting;
  if (!patterns || !mounting) return undefined;
  const prf = dwell?.prfHz ?? settings.prf;
  const key = [filter, isFocused && (patterns.subBands?.().length ?? 1) > 1, tableKey(axes)];
  return covariancesOf(patterns).get(
    key,
    () => new ClutterCovariances(patterns, filter, { ...axes, prf }, mounting, isFocused),
  );
}

/** Adds the streams of a processor's snapshots to the bank. Undefined if it has none. */
export function snapshotReader(
  processor: Processor,
  settings: RadarSettings,
  bank: FilterBank,
  readOwn: SpectraReader,
): ((filtered: FilteredCpi, pointsAt: (velocityMps: number) => number[]) => Snapshots) | undefined {
  const filter = streamsFor(processor, settings);
  if (!filter) return undefined;
  // The equaliser's own streams are the same states, focused across the chirp.
  const isFocused = !!processor.isEqualised && !settings.manifold;
  const read = isFocused ? readOwn : bank.add(filter);
  const basisOf = perObject(({ window, bins }: MapAxes) =>
    perNumber((adjacent) => new SpaceTimeBasis(filter, window, bins, adjacent)),
  );
  const leastBins = processor.adaptiveBins?.(settings) ?? 1;
  return (filtered, pointsAt) => {
    const spectra = read(filtered);
    const { axes } = spectra;
    const basis = basisOf(axes)(Math.max(leastBins, adjacentBins(axes, axes.window.length, filter)));
    const oneBin = basisOf(axes)(1);
    const covariances = covariancesFor(spectra, filter, settings, isFocused);
    return new Snapshots(spectra, { basis, oneBin, covariances }, pointsAt);
  };
}
