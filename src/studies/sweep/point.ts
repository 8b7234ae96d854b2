import { modulo, radians } from "../../math/scalar.js";
import { nearestSine } from "../../radar/clutter-filter/beam-steering.js";
import type { RadarSettings } from "../../radar/stream/settings.js";
import type { Dwell } from "../../radar/stream/dwell.js";
import { binOf, cellCounts, type DetectedMap } from "../../radar/stream/maps.js";
import { moversAt } from "../../sim/echoes/simulator.js";
import type { Plan } from "../../sim/plan/plan.js";
import { isInWindow } from "../../sim/scoring/beam-passage.js";
import { type Matcher, matcherAt, type Truth, truthAt } from "../../sim/scoring/score.js";
import { peakGate } from "../../sim/world/vehicle.js";
import { ROC_PFA, type Tally } from "./tally.js";

/** One point of a sweep at one PRF, and the count of what its trials find. Every trial has the scene at time zero. */
export class TrialPoint {
  readonly dwell: Dwell;
  /** A trial is scored by range and velocity alone. */
  readonly settings: RadarSettings;
  readonly tally: Tally;
  private readonly truths: Truth[];
  /** Where each target's echo peaks. Undefined outside the range window. */
  private readonly gates: (number | undefined)[];
  private readonly matchers: Matcher[] = [];

  constructor(
    readonly plan: Plan,
    readonly trials: readonly number[],
  ) {
    this.dwell = plan.world.dwellAt(0);
    this.settings = { ...plan.settings, skipsPlacing: true };
    const movers = moversAt(plan.world, this.dwell);
    this.truths = truthAt(plan.world, this.dwell, movers);
    this.gates = movers.map(({ state }) => (isInWindow(plan.world, state) ? peakGate(plan.world, state) : undefined));
    const processors = plan.settings.processors.map(() => ({
      cellsTested: 0,
      cellsOverThreshold: 0,
      falseAlarms: 0,
      targets: this.truths.map(() => ({ detections: 0, roc: ROC_PFA.map(() => 0) })),
    }));
    this.tally = { processors };
  }

  /** Scores one trial's maps. */
  add(maps: readonly DetectedMap[]): void {
    const { plan, dwell, truths } = this;
    maps.forEach((map, processor) => {
      const { axes, detections } = map;
      const matches = (this.matchers[processor] ??= matcherAt(
        plan.world,
        dwell,
        plan.settings.processors[processor],
        axes,
      ));
      const counts = this.tally.processors[processor];
      const { tested, passed } = cellCounts(map);
      counts.cellsTested += tested;
      counts.cellsOverThreshold += passed;
      counts.falseAlarms += detections.filter((detection) => !truths.some((_, i) => matches(detection, i))).length;
      counts.targets.forEach((target, i) => {
        target.detections += Number(detections.some((detection) => matches(detection, i)));
        const significance = this.significanceAt(map, i);
        ROC_PFA.forEach((pfa, level) => (target.roc[level] += Number(significance < pfa)));
      });
    });
  }

  /** Of the target's own cell, in the beam that is nearest to it. */
  private significanceAt(map: DetectedMap, target: number): number {
    const { axes } = map;
    const { velocityMps, azimuthDeg } = this.truths[target];
    const gate = this.gates[target];
    if (gate === undefined) return 1;
    const bin = modulo(Math.round(binOf(axes, velocityMps)), axes.bins);
    const { beamSines = [0] } = this.plan.world.sensor;
    const beam = beamSines.indexOf(nearestSine(beamSines, Math.sin(radians(azimuthDeg))));
    return (map.beams?.[beam] ?? map).significance(bin * axes.gates + gate);
  }
}
