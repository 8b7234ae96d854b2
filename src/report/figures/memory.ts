import type { Curve, Extent } from "../views/types.js";

/** For a figure that is drawn again and again: holds its axes still, and keeps its first curves as a "before". */
export class FigureMemory {
  /** The scenario that is being drawn. */
  text = "";
  private readonly domains = new Map<string, Extent>();
  private readonly pinned = new Map<string, { text: string; curves: readonly Curve[] }>();

  /** An axis moves only to take in what would leave it. */
  hold(axis: string, [low, high]: Extent): Extent {
    const [heldLow, heldHigh] = this.domains.get(axis) ?? [low, high];
    const domain: Extent = [Math.min(low, heldLow), Math.max(high, heldHigh)];
    this.domains.set(axis, domain);
    return domain;
  }

  /** Is shown the curves, and gives those that were pinned if they are another scenario's. */
  before(chart: string, curves: readonly Curve[]): readonly Curve[] {
    const pinned = this.pinned.get(chart);
    if (pinned && pinned.text !== this.text) return pinned.curves;
    this.pinned.set(chart, { text: this.text, curves });
    return [];
  }

  /** The next drawing is pinned, on axes of its own. */
  forget(): void {
    this.domains.clear();
    this.pinned.clear();
  }
}
