import { clamp, modulo, sequence } from "../../math/scalar.js";
import { nearestSine } from "../../radar/clutter-filter/beam-steering.js";
import { dwellOf, type Plan } from "../plan/plan.js";
import { BEAM_EDGE, halfPowerWidth } from "../world/main-lobe.js";
import { type PointSource, type PointState, pointState } from "../world/points.js";
import type { World } from "../world/world.js";
import { perObject } from "../../support/memo.js";
import { firstPassing } from "../../math/numerics/search.js";

/** A target's SINR is measured, and predicted, over this many CPIs. */
export const SINR_CPIS = 4;

/** CPIs, spread over the beam's passage, whose chances of detection are averaged. */
export const SAMPLED_CPIS = 6;

/** Half widths from the axis beyond which no pattern need be looked up. */
const FAR_OUTSIDE = 1.5;

export function isInWindow(world: World, { apparentRange }: PointState): boolean {
  const gate = world.gateAt(apparentRange);
  return gate >= -0.5 && gate < world.gates - 0.5;
}

const sineOf = ({ bearing, depression }: PointState): number => Math.cos(depression) * Math.sin(bearing);

/** The sin(azimuth) of the steered beam that is nearest a point, or 0 without steering. */
export const beamToward = ({ sensor }: World, state: PointState): number =>
  nearestSine(sensor.beamSines ?? [0], sineOf(state));

/** The bearing at which a broadside beam would see a point as the beam of this sine does. */
function bearingFrom(beamSine: number, state: PointState): number {
  if (beamSine === 0) return state.bearing;
  return Math.asin(clamp((sineOf(state) - beamSine) / Math.cos(state.depression), -1, 1));
}

/** Whether a point lies in the range window and within a half-power beam of the plain antenna. */
export function isInBeam(world: World, state: PointState): boolean {
  if (!isInWindow(world, state)) return false;
  const bearing = bearingFrom(beamToward(world, state), state);
  if (Math.abs(bearing) > FAR_OUTSIDE * halfPowerWidth(world)) return false;
  const peak = world.gainToward(0, world.flight.aim.tilt);
  return world.gainToward(bearing, state.depression) >= BEAM_EDGE.halfPower * peak;
}

/** The CPIs in which the beam is on a point, in order. */
export interface Passage {
  count: number;
  cpiAt(place: number): number;
}

/** A flight of more CPIs than this is searched at a stride. */
const MOST_SEARCHED = 4000;

const stateAt = (plan: Plan, point: PointSource, cpi: number): PointState =>
  pointState(plan.planAt(cpi).world, point, dwellOf(plan, cpi));

/** In straight flight a steady beam passes a point that keeps its course once, so its edges can be bisected for. */
function singlePassage(plan: Plan, point: PointSource): Passage | undefined {
  const { world } = plan;
  const last = world.scenario.radar.cpis - 1;
  const isOn = (cpi: number): boolean => isInBeam(world, stateAt(plan, point, cpi));
  const beamSine = beamToward(world, stateAt(plan, point, 0));
  const side = (cpi: number): number => Math.sign(bearingFrom(beamSine, stateAt(plan, point, cpi)));
  const crossing = firstPassing(0, last, (cpi) => side(cpi) !== side(0));
  const inside = [0, Math.min(crossing, last), Math.max(0, crossing - 1), Math.floor(last / 2), last].find(isOn);
  if (inside === undefined) return undefined;
  const first = firstPassing(0, inside, isOn);
  return { count: firstPassing(inside, last, (cpi) => !isOn(cpi)) - first, cpiAt: (place) => first + place };
}

/** All the points are tried in each CPI, since a manoeuvring flight keeps only a few of its plans. */
function searchedPassages(plan: Plan, points: readonly PointSource[]): (Passage | undefined)[] {
  const { cpis } = plan.world.scenario.radar;
  // An odd stride does not keep step with a sector, whose cycle is even.
  const stride = 2 * Math.floor(cpis / MOST_SEARCHED / 2) + 1;
  const lit = points.map((): number[] => []);
  for (let cpi = 0; cpi < cpis; cpi += stride) {
    const { world } = plan.planAt(cpi);
    const dwell = dwellOf(plan, cpi);
    points.forEach((point, i) => isInBeam(world, pointState(world, point, dwell)) && lit[i].push(cpi));
  }
  return lit.map((own) => (own.length > 0 ? { count: own.length, cpiAt: (place) => own[place] } : undefined));
}

const passages = perObject<Plan["schedule"], Map<PointSource, Passage | undefined>>(() => new Map());

/** Undefined if the beam is never on the point. */
export function beamPassage(plan: Plan, point: PointSource): Passage | undefined {
  const isSingle = ({ route }: PointSource): boolean => plan.schedule.isSteady && !plan.world.terrain && !route;
  const known = passages(plan.schedule);
  if (known.has(point)) return known.get(point);
  if (isSingle(point)) return known.set(point, singlePassage(plan, point)).get(point);
  const wanted = [...new Set([point, ...plan.scenario.targets])].filter((each) => !known.has(each) && !isSingle(each));
  searchedPassages(plan, wanted).forEach((passage, i) => known.set(wanted[i], passage));
  return known.get(point);
}

/** CPIs that stand for the whole passage, or for the whole run if the beam is never on the point. */
export function spreadCpis(plan: Plan, point: PointSource): number[] {
  const { schedule, scenario } = plan;
  const { cpiAt, count } = beamPassage(plan, point) ?? { cpiAt: (cpi: number) => cpi, count: scenario.radar.cpis };
  // Each sample is a run of CPIs that holds every PRF.
  const run = Math.min(count, schedule.prfs.length);
  const samples = Math.min(Math.floor(count / run), Math.ceil(SAMPLED_CPIS / Math.sqrt(run)));
  const starts = sequence(samples, (i) => Math.floor(((i + 0.5) * (count - run + 1)) / samples));
  return starts.flatMap((start) => sequence(run, (i) => cpiAt(start + i)));
}

/**
 * The CPIs that give a target's SINR: the run's first few, or the first few after the beam reaches it. Those start on a
 * multiple of `count` where they can, so that targets share them. On a site, bends and shadows make the first
 * few unlike the rest, so they are spread.
 */
export function sinrCpis(plan: Plan, point: PointSource, count: number): number[] {
  if (plan.scenario.site) return spreadCpis(plan, point);
  const passage = beamPassage(plan, point);
  const isUnbroken = passage && passage.cpiAt(passage.count - 1) - passage.cpiAt(0) === passage.count - 1;
  if (!passage || (isUnbroken && passage.cpiAt(0) === 0)) return sequence(count, (cpi) => cpi);
  const toAligned = modulo(-passage.cpiAt(0), count);
  const skipped = isUnbroken && toAligned + count <= passage.count ? toAligned : 0;
  return sequence(Math.min(count, passage.count), (i) => passage.cpiAt(skipped + i));
}
