import type { FigureMemory } from "../../report/figures/frame.js";
import type { Curve } from "../../report/views/types.js";

/** Holds a panel's axes still, and keeps the curves that it first drew as its "before". */
export class PanelMemory implements FigureMemory {
  /** The scenario that is being drawn. */
  text = "";
  private readonly domains = new Map<string, [number, number]>();
  private readonly pinned = new Map<string, { text: string; curves: readonly Curve[] }>();

  /** An axis moves only to take in what would leave it. */
  hold(axis: string, [low, high]: [number, number]): [number, number] {
    const [heldLow, heldHigh] = this.domains.get(axis) ?? [low, high];
    const domain: [number, number] = [Math.min(low, heldLow), Math.max(high, heldHigh)];
    this.domains.set(axis, domain);
    return domain;
  }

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
