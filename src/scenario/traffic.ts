import type { Place } from "../geometry/pose.js";
import { firstPassing } from "../math/numerics/search.js";
import { RandomStream } from "../math/random.js";
import { linspace, sequence, significant } from "../math/scalar.js";
import { InputError } from "../support/input-error.js";
import { MOST_ROUTE_POINTS } from "./sections/world.js";
import type { TrafficSection } from "./types.js";

/** Metres. A longer stretch of road is cut up, so that each piece lies in one part of the footprint. */
const LONGEST_PIECE = 100;
/** Decimals of a metre, a metre a second and a decibel. */
const DECIMALS = 2;
const PREFIX = "traffic-";

/** A short, straight stretch of road. */
export type Piece = [Place, Place];

export const lengthOf = ([from, to]: Piece): number => Math.hypot(to[0] - from[0], to[1] - from[1]);

export const between = ([from, to]: Piece, share: number): Place => [
  from[0] + share * (to[0] - from[0]),
  from[1] + share * (to[1] - from[1]),
];

export const isTraffic = ({ id }: { id?: string }): boolean => !!id?.startsWith(PREFIX);

/** One road's pieces, in order. */
export function piecesOf(road: readonly Place[]): Piece[] {
  return road.slice(1).flatMap((to, i) => {
    const whole: Piece = [road[i], to];
    const count = Math.ceil(lengthOf(whole) / LONGEST_PIECE);
    const ends = linspace(0, 1, count + 1).map((share, end) => (end === count ? to : between(whole, share)));
    return sequence(count, (piece): Piece => [ends[piece], ends[piece + 1]]);
  });
}

/** A random walk from a piece's first end through its second. It turns back only at a dead end. */
function drive(links: Map<string, Place[]>, start: Piece, metres: number, random: RandomStream): Place[] {
  const route = [between(start, random.uniform()), start[1]];
  let [last, here] = start;
  for (let driven = lengthOf([route[0], here]); driven < metres && route.length < MOST_ROUTE_POINTS;) {
    const onward = (links.get(String(here)) ?? []).filter((next) => String(next) !== String(last));
    [last, here] = [here, onward[Math.floor(random.uniform() * onward.length)] ?? last];
    driven += lengthOf([last, here]);
    route.push(here);
  }
  return route;
}

/** Vehicles that start evenly along the roads where `isNear` holds, and drive for so many seconds. Each has its own stream. */
export function trafficOn(
  roads: readonly Place[][],
  isNear: (place: Place) => boolean,
  { count, speed, rcsDbsm }: TrafficSection,
  { seed, durationS }: { seed: number; durationS: number },
): { id: string; route: Place[]; groundSpeed: number; rcsDbsm: number }[] {
  const pieces = roads.flatMap(piecesOf);
  const links = new Map<string, Place[]>();
  for (const [from, to] of pieces.flatMap((piece) => [piece, piece.toReversed()]))
    links.set(String(from), [...(links.get(String(from)) ?? []), to]);
  const starts = pieces.filter((piece) => isNear(between(piece, 1 / 2)));
  if (starts.length === 0)
    throw new InputError(
      "no road lies near the footprint; check `platform.origin` and `radar.rangeWindow`, or give roads that cover it",
      { key: "site.roads" },
    );
  let total = 0;
  const reached = starts.map((piece) => (total += lengthOf(piece)));
  const rounded = (value: number): number => Number(value.toFixed(DECIMALS));
  return sequence(count, (i) => {
    const random = new RandomStream(seed, "traffic", i);
    const within = ([low, high]: readonly number[]): number => low + (high - low) * random.uniform();
    const groundSpeed = significant(within(speed), 2 * DECIMALS);
    const size = rounded(within(rcsDbsm));
    const along = within([0, total]);
    const piece = starts[firstPassing(0, starts.length - 1, (each) => reached[each] >= along)];
    const start = (random.uniform() < 1 / 2 ? piece : piece.toReversed()) as Piece;
    const route = drive(links, start, groundSpeed * durationS, random).map((place) => place.map(rounded) as Place);
    return { id: `${PREFIX}${i + 1}`, route, groundSpeed, rcsDbsm: size };
  });
}
