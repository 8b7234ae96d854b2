import { maximum } from "../math/scalar.js";
import type { Place } from "./pose.js";

/** The least and the greatest of each coordinate. */
export function boxAround(places: readonly (readonly number[])[]): [Place, Place] {
  const extreme = (sign: number): Place =>
    [0, 1].map((axis) => sign * maximum(places.map((place) => sign * place[axis]))) as Place;
  return [extreme(-1), extreme(1)];
}
