import { pipe } from "rxjs";
import { type Complex, ONE, scale } from "../../math/complex.js";
import { kernelScratch, selectKernels } from "../../math/kernels/select.js";
import { chainOf, conditioned } from "../../radar/detect.js";
import { type FilteredCpi, superpose } from "../../radar/doppler/filter-bank.js";
import type { DetectedMap } from "../../radar/stream/maps.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import { type Mover, moversAt } from "../../sim/echoes/simulator.js";
import type { Plan } from "../../sim/plan/plan.js";
import { pump } from "../../support/drain.js";
import { groupsOf } from "../../support/groups.js";
import { Memo } from "../../support/memo.js";
import type { TrialPoint } from "./point.js";

/** With more targets than this, filtering their sum is quicker than summing them filtered. */
export const MOST_SUPERPOSED = 12;

/** Swerling's cases that keep one amplitude through a CPI. */
const STEADY_CASES = [0, 1, 3];

/** Filtered echoes last as long as the plan that filtered them, which is from job to job. */
const unitEchoes = new WeakMap<Plan, Memo<FilteredCpi>>();

const scratches = { trial: kernelScratch(), point: kernelScratch() };

/** The points that are processed alike, and so differ only in their targets. */
class SharedRadar {
  private readonly filter: (pulses: Iterable<Pulse>) => FilteredCpi;
  private readonly search: (filtered: Iterable<FilteredCpi>) => DetectedMap[];
  private readonly movers: Mover[][];
  private readonly superposed: (FilteredCpi[] | undefined)[];

  constructor(private readonly points: readonly TrialPoint[]) {
    const [{ settings }] = points;
    const chain = chainOf(settings);
    this.filter = pump(pipe(conditioned(settings), chain.filter));
    this.search = pump(chain.search);
    this.movers = points.map(({ plan, dwell }) => moversAt(plan.world, dwell));
    // A calibration is found from all the echoes together, so nothing after it is linear.
    this.superposed = this.movers.map((movers) => {
      const areSteady = movers.every(({ swerling }) => STEADY_CASES.includes(swerling));
      const isLinear = !settings.calibrate && areSteady && movers.length <= MOST_SUPERPOSED;
      return isLinear ? movers.map((mover) => this.unitEchoOf(mover)) : undefined;
    });
  }

  /** One trial at every point, from the pulses of its ground and noise. */
  runTrial(background: readonly Pulse[], key: number): void {
    const [{ plan, dwell }] = this.points;
    const { simulator } = plan;
    const announced = simulator.announce(dwell);
    const relabelled = background.map(({ cpi, index, axes, channels }) => ({
      cpi,
      index,
      dwell: announced,
      axes,
      channels,
    }));
    const filtered = this.superposed.some(Boolean) ? this.filter(relabelled) : undefined;
    const drawn = new Memo<Complex>(Infinity);
    const fluctuationOf = (mover: Mover): Complex =>
      drawn.get([mover.id, mover.swerling], () => simulator.fluctuationOf(mover, key));
    this.points.forEach((point, i) => {
      const movers = this.movers[i];
      const echoes = this.superposed[i];
      const whole = (): FilteredCpi => {
        if (!filtered || !echoes) return this.filter(this.withEchoes(background, movers, key));
        const weights = movers.map((mover) => scale(fluctuationOf(mover), Math.sqrt(mover.state.rcs)));
        return superpose(filtered, echoes, weights);
      };
      scratches.point.run(() => point.add(this.search([whole()])));
    });
  }

  /** A mover alone, were it 1 m² and steady. */
  private unitEchoOf({ id, state }: Mover): FilteredCpi {
    const [{ plan, dwell }] = this.points;
    const unit = { ...state, rcs: 1 };
    const movers = [{ id, state: unit, swerling: 0 }];
    const kept = unitEchoes.get(plan) ?? new Memo<FilteredCpi>(this.movers.flat().length);
    unitEchoes.set(plan, kept);
    return kept.get(unit, () => this.filter(plan.simulator.echoes({ key: 0, dwell, movers })));
  }

  private *withEchoes(background: readonly Pulse[], movers: Mover[], key: number): Generator<Pulse> {
    const [{ plan, dwell, settings }] = this.points;
    const kernels = selectKernels(settings.kernels);
    for (const pulse of plan.simulator.echoes({ key, dwell, movers })) {
      const { channels } = background[pulse.index];
      yield { ...pulse, channels: pulse.channels.map((echo, i) => kernels.combine([channels[i], echo], [ONE, ONE])) };
    }
  }
}

/** Gives each point the counts of the plain path, but draws each trial's ground and noise once, and filters them once. */
export function runShared(points: readonly TrialPoint[], first: number, count: number): void {
  for (const neighbours of groupsOf(points, ({ plan }) => plan.simulator.backgroundKey())) {
    const [{ plan, dwell }] = neighbours;
    const radars = groupsOf(neighbours, (point) => point.plan.scenario.processing).map(
      (alike) => new SharedRadar(alike),
    );
    for (let key = first; key < first + count; key++) {
      scratches.trial.run(() => {
        const background = [...plan.simulator.pulses({ key, dwell, trial: key, movers: [] })];
        for (const radar of radars) radar.runTrial(background, key);
      });
    }
  }
}
