// AssemblyScript. ../maps/reference.ts says what each kernel computes.
import { add, mul, sub } from "./fft";
import { splat } from "./constants";
import { censoringLimit, padAfter } from "./ranks";
import { imaginaryParts, listLanes, powersAt, realParts, sumOfLanes } from "./vectors";

/** `powers` may be `data` itself. */
export function squareRows(data: u32, rows: u32, columns: u32, powers: u32, means: u32): void {
  let p = powers;
  for (let row: u32 = 0; row < rows; row++) {
    const end = p + 4 * columns;
    let totals = f32x4.splat(0);
    for (; p + 16 <= end; p += 16, data += 32) {
      const power = powersAt(data);
      v128.store(p, power);
      totals = add(totals, power);
    }
    let total = sumOfLanes(totals);
    for (; p < end; p += 4, data += 8) {
      const power = load<f32>(data) * load<f32>(data) + load<f32>(data, 4) * load<f32>(data, 4);
      store<f32>(p, power);
      total += <f64>power;
    }
    store<f64>(means + 8 * row, total / <f64>columns);
  }
}

/** The row has a float on each side of it. Returns how many columns it has put in `found`. */
export function peaksOver(row: u32, columns: u32, level: f64, found: u32): u32 {
  const least = splat(level);
  let count: u32 = 0;
  for (let column: u32 = 0; column < columns; column += 4) {
    const p = row + 4 * column;
    const power = v128.load(p);
    const isPeak = v128.and(f32x4.ge(power, v128.load(p - 4)), f32x4.gt(power, v128.load(p, 4)));
    count = listLanes(v128.and(isPeak, f32x4.gt(power, least)), column, columns, found, count);
  }
  return count;
}

/** For a group's cells up to `limit`, stores each stream's mean power and its mean product with the stream before. */
function average(maps: u32, streams: u32, at: u32, totals: u32, cells: u32, limit: f64, out: u32, plane: u32): void {
  const limits = splat(limit);
  let counts = i32x4.splat(0);
  let censored = counts;
  for (let t = totals; t < totals + 4 * cells; t += 16) {
    counts = i32x4.sub(counts, f32x4.le(v128.load(t), limits));
    censored = add(censored, v128.and(f32x4.gt(v128.load(t), limits), v128.load(t)));
  }
  const kept = sumOfLanes(f32x4.convert_i32x4_s(counts));
  store<f64>(out, kept);
  store<f64>(out + plane, sumOfLanes(censored));
  out += 2 * plane;
  for (let stream: u32 = 0; stream < streams; stream++, out += 3 * plane) {
    let own = at + load<u32>(maps + 4 * stream);
    let before = at + load<u32>(maps + 4 * (max(stream, 1) - 1));
    let powers = f32x4.splat(0);
    let reals = powers;
    let imaginaries = powers;
    for (let t = totals; t < totals + 4 * cells; t += 16, own += 32, before += 32) {
      const isKept = f32x4.le(v128.load(t), limits);
      const real = add(mul(realParts(own), realParts(before)), mul(imaginaryParts(own), imaginaryParts(before)));
      const imaginary = sub(mul(imaginaryParts(own), realParts(before)), mul(realParts(own), imaginaryParts(before)));
      powers = add(powers, v128.and(isKept, powersAt(own)));
      reals = add(reals, v128.and(isKept, real));
      imaginaries = add(imaginaries, v128.and(isKept, imaginary));
    }
    store<f64>(out, sumOfLanes(powers) / kept);
    store<f64>(out + plane, sumOfLanes(reals) / kept);
    store<f64>(out + 2 * plane, sumOfLanes(imaginaries) / kept);
  }
}

/** `maps` lists where the streams' maps start. `work` has room for two groups. */
export function censoredMeans(
  maps: u32,
  streams: u32,
  rows: u32,
  groups: u32,
  cells: u32,
  ratio: f64,
  totals: u32,
  work: u32,
  means: u32,
): void {
  for (let row: u32 = 0, at: u32 = 0; row < rows; row++) {
    for (let group: u32 = 0; group < groups; group++, at += 8 * cells, totals += 4 * cells) {
      for (let i: u32 = 0; i < 4 * cells; i += 16) {
        let total = f32x4.splat(0);
        for (let map = maps; map < maps + 4 * streams; map += 4)
          total = add(total, powersAt(load<u32>(map) + at + 2 * i));
        v128.store(totals + i, total);
      }
      padAfter(totals, cells);
      const limit = censoringLimit(totals, cells, ratio, work);
      average(maps, streams, at, totals, cells, limit, means + 8 * (group * rows + row), 8 * groups * rows);
    }
  }
}
