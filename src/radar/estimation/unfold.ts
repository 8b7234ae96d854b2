import { defer, map, type MonoTypeOperatorFunction } from "rxjs";
import { sequence, wrap } from "../../math/scalar.js";
import type { DetectedMap, Detection } from "../stream/maps.js";

/** Earlier CPIs that are compared with, and the seconds for which a vehicle is taken to keep its velocity. */
const MEMORY = { cpis: 3, seconds: 0.4 };
/** Folds that are tried each way, and the most that a new ambiguity is sought over. */
const FOLDS = { tried: 4, sought: 64 };
/** Standard errors within which two readings agree. */
const AGREEMENT = 4;
/** In m/s²: how fast a range rate may change, with the platform's passage and the vehicle's own driving. */
const DRIFT = 3;

/** A detection that has been placed. */
type Placed = Required<Detection>;

const toleranceOf = (a: Placed, b: Placed): number =>
  AGREEMENT * Math.hypot(a.velocitySigmaMps, b.velocitySigmaMps) + DRIFT * Math.abs(a.timeS - b.timeS);

/** Whether an earlier detection lies where this one would have been, at some velocity that is tried. */
function isNear(detection: Placed, earlier: Placed): boolean {
  const travel =
    (Math.abs(detection.rangeRateMps) + FOLDS.tried * detection.velocityAmbiguityMps) *
    (detection.timeS - earlier.timeS);
  return (
    Math.abs(detection.rangeM - earlier.rangeM) <=
    travel + AGREEMENT * Math.hypot(detection.rangeSigmaM, earlier.rangeSigmaM)
  );
}

function agrees(detection: Placed, earlier: Placed, rate: number): boolean {
  const moved = detection.rangeM - earlier.rangeM - rate * (detection.timeS - earlier.timeS);
  return (
    Math.abs(moved) <= AGREEMENT * Math.hypot(detection.rangeSigmaM, earlier.rangeSigmaM) &&
    Math.abs(wrap(rate - earlier.rangeRateMps, earlier.velocityAmbiguityMps)) <= toleranceOf(detection, earlier)
  );
}

/**
 * The Chinese remainder method. A fold is taken if it is the only one, of those tried, that the most CPIs of other PRFs
 * bear out. The detection is then ambiguous only by the next fold that they would all bear out too.
 */
function unfolded(detection: Placed, earlier: Placed[][]): Detection {
  const { velocityAmbiguityMps: ambiguity, rangeRateMps, velocityMps, radialVelocityMps } = detection;
  const nearby = earlier.map((cpi) =>
    cpi.filter((other) => other.velocityAmbiguityMps !== ambiguity && isNear(detection, other)),
  );
  const candidates = sequence(2 * FOLDS.tried + 1, (i) => (i - FOLDS.tried) * ambiguity).map((shift) => ({
    shift,
    witnesses: nearby.flatMap((cpi) => cpi.find((other) => agrees(detection, other, rangeRateMps + shift)) ?? []),
  }));
  const [best, next] = candidates.sort((a, b) => b.witnesses.length - a.witnesses.length);
  if (best.witnesses.length === next.witnesses.length) return detection;
  const repeats = (folds: number): boolean =>
    best.witnesses.every(
      (other) => Math.abs(wrap(folds * ambiguity, other.velocityAmbiguityMps)) <= toleranceOf(detection, other),
    );
  const folds = sequence(FOLDS.sought, (i) => i + 1).find(repeats) ?? FOLDS.sought;
  // The own velocity was wrapped on its own, so it is put back beside the one that was read.
  const offAxis = wrap(radialVelocityMps - velocityMps, ambiguity);
  return {
    ...detection,
    velocityMps: velocityMps + best.shift,
    rangeRateMps: rangeRateMps + best.shift,
    radialVelocityMps: velocityMps + best.shift + offAxis,
    velocityAmbiguityMps: folds * ambiguity,
  };
}

/** Unfolds each processor's velocities by its detections in the last few CPIs, where those had other PRFs. */
export function unfoldByStagger<Found extends Pick<DetectedMap, "dwell" | "detections">>(): MonoTypeOperatorFunction<
  Found[]
> {
  return (source) =>
    defer(() => {
      let recent: { startS: number; detections: Placed[][] }[] = [];
      const unfold = (maps: Found[]): Found[] => {
        const { dwell } = maps[0];
        const isPlaced = maps.every(({ detections }) => detections.every(({ xM }) => xM !== undefined));
        if (!dwell?.antenna?.pairing || !isPlaced) return maps;
        const detections = maps.map((each) => each.detections as Placed[]);
        const earlier = recent.filter(({ startS }) => startS < dwell.startS && dwell.startS - startS <= MEMORY.seconds);
        recent = [...earlier, { startS: dwell.startS, detections }].slice(-MEMORY.cpis);
        return maps.map((each, i) => {
          const before = earlier.map((cpi) => cpi.detections[i]);
          return { ...each, detections: detections[i].map((detection) => unfolded(detection, before)) };
        });
      };
      return source.pipe(map(unfold));
    });
}
