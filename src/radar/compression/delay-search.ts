import type { Echo, EchoRows } from "../../math/kernels/echoes/reference.js";
import { clamp, cyclic } from "../../math/scalar.js";
import { perNumber } from "../../support/memo.js";
import { DELAY_STEPS } from "./point-response.js";

/** A gate's two ends are tabulated apart, because a sample moves from one end of the echo to the other between them. */
const PLACES_PER_GATE = DELAY_STEPS + 1;

/** The first stride, in places, of a search that starts from a whole gate. */
export const COARSE_STRIDE = DELAY_STEPS / 4;

/** Places are the tabulated delays. They count up with delay, and the last of each gate's lies on it. */
export function placeOf(delay: number): number {
  const gate = Math.ceil(delay);
  return gate * PLACES_PER_GATE + Math.round((1 + delay - gate) * DELAY_STEPS);
}

const gateOf = (place: number): number => Math.floor(place / PLACES_PER_GATE);

const indexOf = (place: number): number => DELAY_STEPS - cyclic(place, PLACES_PER_GATE);

export const delayOf = (place: number): number => gateOf(place) - indexOf(place) / DELAY_STEPS;

/** Finds the delay at which a point's echo explains most of a row. It holds only while the row stays as it is. */
export class DelaySearch {
  /** `explained`, for a place that a climb may come back to. */
  private readonly score = perNumber((place) => this.explained(place));

  /** `reach` is the gates from the middle of an echo to either end, and `resolution` the gates in a cell. */
  constructor(
    private readonly rows: EchoRows,
    private readonly reach: number,
    private readonly resolution: number,
  ) {}

  echoAt(place: number, share = 0): Echo {
    return { first: gateOf(place) - this.reach, index: indexOf(place), share };
  }

  /** The power that an echo at that place explains. */
  explained(place: number): number {
    return this.rows.explained(gateOf(place) - this.reach, indexOf(place));
  }

  /** The score jumps at each gate's end, so the far side of a near one is tried too. */
  bestPlace(start: number, firstStride: number): number {
    const found = this.climb(start, firstStride);
    const intoGate = cyclic(found, PLACES_PER_GATE);
    const toEnd = PLACES_PER_GATE - intoGate;
    if (Math.min(intoGate, toEnd) > COARSE_STRIDE) return found;
    const across = this.climb(intoGate < toEnd ? found - intoGate - 1 : found + toEnd, 1);
    return this.score(across) > this.score(found) ? across : found;
  }

  /** The echo at the vertex of a parabola through three places of one gate, and its delay in gates. */
  interpolate(place: number): { echo: Echo; delay: number } {
    const gate = gateOf(place);
    const origin = gate * PLACES_PER_GATE;
    const middle = origin + clamp(place - origin, 1, DELAY_STEPS - 1);
    const before = this.score(middle - 1);
    const after = this.score(middle + 1);
    const curvature = before - 2 * this.score(middle) + after;
    const offset = curvature < 0 ? (before - after) / (2 * curvature) : place - middle;
    const position = middle + clamp(offset, -1, 1);
    const below = Math.min(Math.floor(position), middle);
    return { echo: this.echoAt(below, position - below), delay: gate - 1 + (position - origin) / DELAY_STEPS };
  }

  /** Uphill, in strides that halve. */
  private climb(start: number, firstStride: number): number {
    const limit = Math.ceil(this.resolution * PLACES_PER_GATE);
    let best = start;
    for (let stride = firstStride; stride >= 1; stride >>= 1) {
      const direction = this.score(best + stride) > this.score(best) ? stride : -stride;
      while (Math.abs(best - start) < limit && this.score(best + direction) > this.score(best)) best += direction;
    }
    return best;
  }
}
