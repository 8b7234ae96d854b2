import { lazy } from "../../support/memo.js";
import { type PointState, pointState, pointTone } from "../../sim/world/points.js";
import { cellShare, peakGate } from "../../sim/world/vehicle.js";
import type { Dwell } from "../../radar/stream/dwell.js";
import type { World } from "../../sim/world/world.js";
import type { Echo } from "./models/filter-model.js";
import { sum } from "../../math/scalar.js";
import { powers } from "../../math/complex.js";

/** A target or a fixed scatterer in one CPI. */
export interface ScenePoint {
  /** A target's id, or the scatterer's key. */
  name: string;
  isFixed: boolean;
  swerling: number;
  state: PointState;
  /** Fractional. */
  gate: number;
  /** The gate in which it is strongest, and that gate's share of its power. */
  peakGate(): number;
  cellShare(): number;
  echo(): Echo;
  /** Its SNR summed over the pulses of the first channel. */
  energy(): number;
}

/** Whether a point fluctuates from pulse to pulse. */
export const isWhite = ({ swerling }: { swerling: number }): boolean => swerling === 2 || swerling === 4;

/** Neighbours that count for a target: the nearest in range on each side, and the strongest anywhere. */
const NEIGHBOURS = { nearest: 24, strongest: 8 };

/** The points of one CPI: the targets in order, then the fixed scatterers. */
export class Scene {
  readonly points: ScenePoint[];
  private readonly byGate: ScenePoint[];
  private readonly places: Map<ScenePoint, number>;
  private readonly strongest: () => ScenePoint[];

  constructor(world: World, dwell: Dwell) {
    const { targets, clutter } = world.scenario;
    const fixed = (clutter?.scatterers ?? []).map((point, i) => ({
      ...point,
      id: `clutter.scatterers[${i}]`,
      swerling: 0,
    }));
    this.points = [...targets, ...fixed].map((source, i) => {
      const state = pointState(world, source, dwell);
      const echo = lazy(() => ({ ...pointTone(world, state), isWhite: isWhite(source) }));
      const peak = lazy(() => peakGate(world, state));
      return {
        name: source.id,
        isFixed: i >= targets.length,
        swerling: source.swerling,
        state,
        gate: world.gateAt(state.apparentRange),
        peakGate: peak,
        cellShare: lazy(() => cellShare(world, state, peak())),
        echo,
        energy: lazy(() => echo().amplitude ** 2 * sum(powers(echo().gains[0]))),
      };
    });
    this.byGate = this.points.toSorted((a, b) => a.gate - b.gate);
    this.places = new Map(this.byGate.map((point, place) => [point, place]));
    this.strongest = lazy(() =>
      this.points.toSorted((a, b) => b.state.rcs - a.state.rcs).slice(0, NEIGHBOURS.strongest),
    );
  }

  neighboursOf(point: ScenePoint): ScenePoint[] {
    const place = this.places.get(point) as number;
    const nearest = this.byGate.slice(Math.max(0, place - NEIGHBOURS.nearest), place + NEIGHBOURS.nearest + 1);
    return [...new Set([...nearest, ...this.strongest()])].filter((other) => other !== point);
  }
}
