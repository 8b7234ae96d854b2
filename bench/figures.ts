// Repeated measurements, and how they are shown.

/** What each part of the benchmark is given. */
export interface Options {
  /** An empty folder, which is removed afterwards. */
  scratch: string;
  turns: number;
  /** The length of an ordinary run. Longer runs are multiples of it. */
  cpis: number;
}

/** Each side's results, turn by turn. The sides alternate, so that a busy spell on the host falls on all of them. */
export function inTurns<Result>(turns: number, ...sides: (() => Result)[]): Result[][] {
  const rounds = Array.from({ length: turns }, () => sides.map((side) => side()));
  return sides.map((_, i) => rounds.map((round) => round[i]));
}

/** One ratio for each turn. */
export const ratios = (above: number[], below: number[]): number[] => above.map((value, turn) => value / below[turn]);

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Such as `4.2 (3.9 to 5.1)`: the median, the least and the greatest. */
export function spread(values: number[]): string {
  const shown = (value: number): number => Number(value.toPrecision(3));
  return `${shown(median(values))} (${shown(Math.min(...values))} to ${shown(Math.max(...values))})`;
}

export function report(what: string, values: number[]): void {
  console.log(`${what}: ${spread(values)}`);
}
