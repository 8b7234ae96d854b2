import { findRoot } from "../../math/numerics/search.js";
import { linspace, maximum, radians, sum } from "../../math/scalar.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import type { Plan } from "../../sim/plan/plan.js";
import { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import { steeredHalfWidth } from "../../sim/world/main-lobe.js";
import { ProcessorModel } from "./models/processor-model.js";
import { bestOver, type DetectionCurve } from "./slowest.js";

/** The ground on which the reference target is seen, at a speed that is clear of the notch. */
export interface Coverage {
  /** The processor that requirements judge. */
  processor: string;
  /** Metres of ground range, within the range window, on the beam's azimuth. */
  swathM: number;
  /** The longest wait between looks at a place in view: one CPI, or a sector's sweep out and back. */
  revisitS: number;
  /** The ground that the beam moves on to: by flight, the swath times the speed, and by a sector, its area in each revisit. */
  areaRateKm2PerS: number;
}

/** Ranges tried across the window, and the share of it to which an edge of the swath is found. */
const SCAN = { ranges: 7, tolerance: 0.002 };
const M2_PER_KM2 = 1e6;

/** The reference target's curve at a range, for each PRF. There is none where the range does not reach the ground. */
export function curvesAtRange(plan: Plan, names: readonly ProcessorName[], range: number): DetectionCurve[][] {
  if (!plan.world.ground.isVisible(range)) return [];
  return plan.eachPrf().map((each) => {
    const covariance = new ClutterCovariance(each.world, range);
    const models = names.map((name) => new ProcessorModel(each, name, covariance));
    return models.map((model) => (velocity) => model.detection(velocity));
  });
}

/** The spans of ground distance, in metres, over which the target is seen. */
function seenSpans(plan: Plan, name: ProcessorName): number[][] {
  const { world, scenario } = plan;
  const [near, far] = scenario.radar.rangeWindow;
  const margin = (range: number): number => {
    const chances = curvesAtRange(plan, [name], range).map(([curve]) => bestOver(plan, curve));
    return maximum([0, ...chances]) - scenario.prediction.pd;
  };
  // A short footprint could fall between the others.
  const centre = world.beamCentreRange > near && world.beamCentreRange < far ? [world.beamCentreRange] : [];
  const ranges = [...linspace(near, far, SCAN.ranges), ...centre].sort((a, b) => a - b);
  const isSeen = ranges.map((range) => margin(range) >= 0);
  return ranges.slice(1).flatMap((end, i) => {
    if (!isSeen[i] && !isSeen[i + 1]) return [];
    const edge = (): number => findRoot(margin, ranges[i], end, SCAN.tolerance * (far - near));
    const span = [isSeen[i] ? ranges[i] : edge(), isSeen[i + 1] ? end : edge()];
    return [span.map((range) => world.ground.groundDistance(range))];
  });
}

/** A sector's swath is taken to be that at its middle. */
export function coverageOf(plan: Plan, processor: ProcessorName): Coverage {
  const { world, schedule } = plan;
  const spans = seenSpans(plan, processor);
  const swathM = sum(spans.map(([near, far]) => far - near));
  const steps = schedule.squintsDeg.length - 1;
  const revisitS = schedule.startOf(Math.max(1, 2 * steps));
  const areaPerRadian = sum(spans.map(([near, far]) => far ** 2 - near ** 2)) / 2;
  const sector = radians(Math.abs(schedule.squintsDeg[steps] - schedule.squintsDeg[0]));
  const flown = swathM * Math.cos(world.aim.yaw) * world.speed * world.ground.groundSpeedRatio * revisitS;
  // A beam that flies on by more than its own width leaves gaps.
  const footprint = 2 * steeredHalfWidth(world) * areaPerRadian;
  const rate = (sector * areaPerRadian + Math.min(flown, footprint)) / revisitS;
  return { processor, swathM, revisitS, areaRateKm2PerS: rate / M2_PER_KM2 };
}
