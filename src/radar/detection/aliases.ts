import { defer, map, type OperatorFunction } from "rxjs";
import { cyclic, maximum, sequence } from "../../math/scalar.js";
import { pump } from "../../support/drain.js";
import type { WeightedMap } from "../clutter-filter/weighted-maps.js";
import { foldWalk, refolded, searchesAliases } from "../compensation/keystone.js";
import { binOf, type DetectedMap, type Detection, detuningOf, gateOf, transformLength } from "../stream/maps.js";

/** An echo is taken to be aliased if it focuses this many times as strongly that way. */
const SHARPER = 1.2;

/** Where the fold changes sign, at rest, an echo leaves a smeared part that is under this share of its peak. */
const SMEARED = 0.1;

const cellPower = ({ axes, power }: DetectedMap, { rangeM, velocityMps }: Detection): number =>
  power[axes.gates * cyclic(Math.round(binOf(axes, velocityMps)), axes.bins) + Math.round(gateOf(axes, rangeM))];

/** The greatest power in the cells over which the wrong fold would smear a detection. */
function peakAbout({ axes, power }: DetectedMap, { rangeM, velocityMps }: Detection): number {
  const { gates, gateSpacing, compression } = axes;
  const bandShare = detuningOf(compression.waveform?.bandwidth ?? 0, axes) - 1;
  const gateReach = Math.ceil(foldWalk(axes) / (2 * gateSpacing) + compression.resolution);
  const binReach = Math.ceil((transformLength(axes) * bandShare) / 2) + 1;
  const gate = Math.round(gateOf(axes, rangeM));
  const bin = Math.round(binOf(axes, velocityMps));
  // A map that reads each bin twice shows the same echo in both readings.
  const readings = sequence(axes.bins / transformLength(axes), (reading) => bin + reading * transformLength(axes));
  const starts = readings.flatMap((own) =>
    sequence(2 * binReach + 1, (i) => gates * cyclic(own + i - binReach, axes.bins)),
  );
  const [first, end] = [Math.max(0, gate - gateReach), Math.min(gates, gate + gateReach + 1)];
  return maximum(starts.map((start) => maximum(power.subarray(start + first, start + end))));
}

/**
 * A keystone straightens only the velocities that are not aliased, and smears the rest in range and in Doppler. So the map
 * is also searched with the next fold straightened, and each echo is taken from whichever shows it more sharply.
 */
export function withAliases(
  search: OperatorFunction<WeightedMap, DetectedMap>,
): OperatorFunction<WeightedMap, DetectedMap> {
  return (source) =>
    defer(() => {
      const detect = pump(search);
      const inBothFolds = (spectra: WeightedMap): DetectedMap => {
        const own = detect([spectra]);
        if (!searchesAliases(spectra.axes)) return own;
        const { antenna, snapshots } = spectra;
        const other = detect([{ ...refolded(spectra), antenna, snapshots: antenna && snapshots?.refolded() }]);
        const isAliased = (detection: Detection): boolean =>
          peakAbout(other, detection) > SHARPER * peakAbout(own, detection);
        const aliases = other.detections.filter(
          (each) => isAliased(each) && cellPower(other, each) > SMEARED * peakAbout(other, each),
        );
        const detections = [...own.detections.filter((each) => !isAliased(each)), ...aliases];
        return { ...own, detections: detections.sort((a, b) => a.rangeM - b.rangeM) };
      };
      return source.pipe(map(inBothFolds));
    });
}
