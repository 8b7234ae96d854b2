import type { Span } from "../../studies/run/spans.js";

/** Divides CPIs among lanes. No span is more than a lane's share of what is left, so the lanes finish together. */
export function spansOf(cpis: number, longest: number, lanes: number): Span[] {
  const spans: Span[] = [];
  let first = 0;
  while (first < cpis) {
    const share = Math.ceil((cpis - first) / lanes);
    const count = Math.min(longest, share);
    spans.push({ first, count });
    first += count;
  }
  return spans;
}
