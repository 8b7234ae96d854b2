import { FIT_CLIP, FIT_SETTLED, FLOOR_SHRINKAGE, LEAST_POWER, LEAST_SLOPE, MOST_FIT_PASSES } from "../rules.js";

/** One Doppler bin's background: floor + ground·profile[gate]. */
interface RowModel {
  floor: number;
  ground: number;
}

/** Clipping an exponential lowers its mean by this factor. */
const CLIPPED_MEAN = 1 - Math.exp(-FIT_CLIP);

/** One pass of weighted least squares, with the weights 1/model² that suit exponential power. */
function refit(row: Float32Array, profile: Float64Array, stride: number, { floor, ground }: RowModel): RowModel {
  let weights = 0;
  let profiles = 0;
  let squares = 0;
  let powers = 0;
  let products = 0;
  for (let gate = 0; gate < row.length; gate += stride) {
    const level = profile[gate];
    const expected = floor + ground * level;
    const weight = 1 / (expected * expected);
    const clipped = row[gate] < FIT_CLIP * expected ? row[gate] : FIT_CLIP * expected;
    weights += weight;
    profiles += weight * level;
    squares += weight * level * level;
    powers += weight * clipped;
    products += weight * clipped * level;
  }
  powers /= CLIPPED_MEAN;
  products /= CLIPPED_MEAN;
  const slope = (weights * products - profiles * powers) / (weights * squares - profiles * profiles);
  if (ground === 0 || !(slope > 0 && slope < Infinity))
    return { floor: Math.max(LEAST_POWER, powers / weights), ground: 0 };
  const intercept = (powers - slope * profiles) / weights;
  if (intercept > floor / FLOOR_SHRINKAGE) return { floor: intercept, ground: slope };
  const least = Math.max(LEAST_POWER, floor / FLOOR_SHRINKAGE);
  return { floor: least, ground: Math.max(LEAST_POWER, (products - least * profiles) / squares) };
}

/** Fits the model to a row's independent cells. */
export function fitRow(row: Float32Array, profile: Float64Array, stride: number): RowModel {
  let count = 0;
  let powers = 0;
  let profiles = 0;
  let squares = 0;
  let products = 0;
  let peak = 0;
  for (let gate = 0; gate < row.length; gate += stride) {
    count++;
    powers += row[gate];
    profiles += profile[gate];
    squares += profile[gate] * profile[gate];
    products += row[gate] * profile[gate];
    if (row[gate] > peak) peak = row[gate];
  }
  const mean = Math.max(LEAST_POWER, powers / count);
  const spread = Math.sqrt(Math.max(0, squares - (profiles * profiles) / count));
  const holdsGround = spread > 0 && products - mean * profiles > LEAST_SLOPE * mean * spread;
  if (!holdsGround && peak < 2 * FIT_CLIP * mean) return { floor: mean, ground: 0 };

  let model = holdsGround ? { floor: mean / 2, ground: (mean * count) / (2 * profiles) } : { floor: mean, ground: 0 };
  for (let pass = 0; pass < MOST_FIT_PASSES; pass++) {
    const before = model;
    model = refit(row, profile, stride, before);
    const hasSettled =
      Math.abs(model.floor - before.floor) <= FIT_SETTLED * model.floor &&
      Math.abs(model.ground - before.ground) <= FIT_SETTLED * model.ground;
    if (hasSettled) break;
  }
  return model;
}
