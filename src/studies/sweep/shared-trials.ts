import { bufferCount, pipe } from "rxjs";
import { type Complex, ONE, scale } from "../../math/complex.js";
import { selectKernels, withWorkspace } from "../../math/kernels/select.js";
import type { Samples } from "../../math/samples.js";
import type { Calibrator } from "../../radar/compensation/calibrate.js";
import { calibrationIn, calibratorFor, locked } from "../../radar/compensation/motion-compensation.js";
import { compressAsSent } from "../../radar/compression/compress.js";
import { chainOf } from "../../radar/detect.js";
import { type FilteredCpi, superpose } from "../../radar/doppler/filter-bank.js";
import type { DetectedMap } from "../../radar/stream/maps.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import { type Mover, moversAt } from "../../sim/echoes/simulator.js";
import type { Plan } from "../../sim/plan/plan.js";
import { pump } from "../../support/drain.js";
import { groupsOf } from "../../support/groups.js";
import { Memo, perObject } from "../../support/memo.js";
import type { TrialPoint } from "./point.js";
import type { Workspace } from "../../math/workspace.js";
import { isDispersed } from "../../sim/echoes/clutter/wideband.js";
import { hasPhaseErrors } from "../../sim/world/phase-errors.js";

/** With more targets than this, filtering their sum is quicker than summing them filtered. */
export const MOST_SUPERPOSED = 12;

/** Swerling's cases that keep one amplitude through a CPI. */
const STEADY_CASES = [0, 1, 3];

/** All that is linear in a CPI's pulses: what the processors search, and the maps that its calibrator examines. */
interface LinearParts {
  filtered: FilteredCpi;
  calibrator?: Calibrator;
  maps: Samples[];
}

/** Filtered echoes last as long as the plan that filtered them, which is from job to job. */
const unitEchoes = perObject<Plan, Memo<LinearParts>>(() => new Memo(Infinity));

/** The points that are processed alike, and so differ only in their targets. */
class SharedRadar {
  private readonly compress: (pulses: Iterable<Pulse>) => Pulse[];
  private readonly filter: (pulses: Iterable<Pulse>) => FilteredCpi;
  private readonly search: (filtered: Iterable<FilteredCpi>) => DetectedMap[];
  private readonly movers: Mover[][];
  private readonly superposed: (LinearParts[] | undefined)[];

  constructor(private readonly points: readonly TrialPoint[]) {
    const [{ settings }] = points;
    const chain = chainOf(settings);
    this.compress = pump(pipe(compressAsSent(settings.waveform, settings), bufferCount(settings.pulsesPerCpi)));
    this.filter = pump(chain.filter);
    this.search = pump(chain.search);
    this.movers = points.map(({ plan, dwell }) => moversAt(plan.world, dwell));
    // Phase errors make an echo differ from trial to trial, and calibration across the chirp needs the pulses themselves.
    const isRepeatable = !hasPhaseErrors(points[0].plan.scenario) && !isDispersed(points[0].plan.world);
    this.superposed = this.movers.map((movers) => {
      const areSteady = movers.every(({ swerling }) => STEADY_CASES.includes(swerling));
      const isLinear = isRepeatable && areSteady && movers.length <= MOST_SUPERPOSED;
      return isLinear ? movers.map((mover) => this.unitEchoOf(mover)) : undefined;
    });
  }

  /** One trial at every point, from the pulses of its ground and noise. */
  runTrial(background: readonly Pulse[], key: number, workspace: Workspace): void {
    const [{ plan, dwell }] = this.points;
    const { simulator } = plan;
    const announced = simulator.announce(dwell);
    const relabelled = background.map((pulse) => ({ ...pulse, dwell: announced }));
    const ground = this.superposed.some(Boolean) ? this.linearParts(relabelled) : undefined;
    const drawn = new Memo<Complex>(Infinity);
    const fluctuationOf = (mover: Mover): Complex =>
      drawn.get([mover.id, mover.swerling], () => simulator.fluctuationOf(mover, key));
    this.points.forEach((point, i) => {
      const movers = this.movers[i];
      const echoes = this.superposed[i];
      const whole = (): FilteredCpi => {
        const plainly = (): FilteredCpi => this.calibrated(this.withEchoes(background, movers, key));
        if (!ground || !echoes) return plainly();
        const weights = movers.map((mover) => scale(fluctuationOf(mover), Math.sqrt(mover.state.rcs)));
        return this.summed(ground, echoes, weights) ?? plainly();
      };
      workspace.during(() => point.add(this.search([whole()])));
    });
  }

  private calibrated(pulses: Iterable<Pulse>): FilteredCpi {
    const [{ settings }] = this.points;
    const compressed = this.compress(pulses);
    return this.filter(locked(compressed, settings, calibrationIn(compressed, settings)));
  }

  private linearParts(pulses: Iterable<Pulse>): LinearParts {
    const [{ settings }] = this.points;
    const compressed = this.compress(pulses);
    const calibrator = calibratorFor(compressed[0], settings);
    return {
      filtered: this.filter(locked(compressed, settings)),
      calibrator,
      maps: calibrator?.mapsOf(compressed) ?? [],
    };
  }

  /** The chain is linear as long as calibration leaves the sum alone. Undefined where it would not. */
  private summed(ground: LinearParts, echoes: LinearParts[], weights: Complex[]): FilteredCpi | undefined {
    const kernels = selectKernels(this.points[0].settings.kernels);
    const maps = ground.maps.map((map, i) =>
      kernels.combine([map, ...echoes.map((echo) => echo.maps[i])], [ONE, ...weights], ground.filtered.workspace),
    );
    if (ground.calibrator?.findsFault(maps, ground.filtered.workspace)) return undefined;
    return superpose(
      ground.filtered,
      echoes.map(({ filtered }) => filtered),
      weights,
    );
  }

  /** A mover alone, were it 1 m² and steady. */
  private unitEchoOf({ id, state }: Mover): LinearParts {
    const [{ plan, dwell }] = this.points;
    const unit = { ...state, rcs: 1 };
    const movers = [{ id, state: unit, swerling: 0 }];
    return unitEchoes(plan).get(unit, () => this.linearParts(plan.simulator.echoes({ key: 0, dwell, movers })));
  }

  private *withEchoes(background: readonly Pulse[], movers: Mover[], key: number): Generator<Pulse> {
    const [{ plan, dwell, settings }] = this.points;
    const kernels = selectKernels(settings.kernels);
    const [{ workspace }] = background;
    for (const pulse of plan.simulator.echoes({ key, dwell, movers, workspace })) {
      const { channels } = background[pulse.index];
      yield {
        ...pulse,
        channels: pulse.channels.map((echo, i) => kernels.combine([channels[i], echo], [ONE, ONE], workspace)),
      };
    }
  }
}

/** Gives each point the counts of the plain path, but draws each trial's ground and noise once, and filters them once. */
export function runShared(points: readonly TrialPoint[]): void {
  for (const neighbours of groupsOf(points, ({ plan, trials }) => [plan.simulator.backgroundKey(), trials])) {
    const [{ plan, dwell, trials }] = neighbours;
    const radars = groupsOf(neighbours, (point) => point.plan.scenario.processing).map(
      (alike) => new SharedRadar(alike),
    );
    for (const key of trials) {
      withWorkspace((workspace) => {
        const background = [...plan.simulator.pulses({ key, dwell, trial: key, movers: [], workspace })];
        for (const radar of radars) radar.runTrial(background, key, workspace);
      });
    }
  }
}
