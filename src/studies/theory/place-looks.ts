import { antennaCosines, type Place } from "../../geometry/pose.js";
import { firstPassing } from "../../math/numerics/search.js";
import { clamp, maximum, toDb } from "../../math/scalar.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import { sectorReach } from "../../scenario/resolve-site.js";
import type { Footprint } from "../../sim/plan/footprint.js";
import { referenceSnr } from "../../sim/plan/link-budget.js";
import type { Plan } from "../../sim/plan/plan.js";
import { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import { densityAt } from "../../sim/world/clutter/rings.js";
import { surfacesOf } from "../../sim/world/land/survey.js";
import { BEAM_EDGE, halfPowerWidth } from "../../sim/world/main-lobe.js";
import { PlainGains } from "../../sim/world/plain-gains.js";
import { lazy, Memo, perNumber } from "../../support/memo.js";
import { onBrighterGround } from "./bright-ground.js";
import { ProcessorModel } from "./models/processor-model.js";
import { slowestDetected } from "./slowest.js";

/** The slowest speed is worked out at these steps in decibels, of the target's echo and of the ground's, and interpolated. */
const STEPS_DB = { signal: 3, clutter: 6 };
/** Decibels from the beam's centre beyond which the ground counts as no fainter or brighter. */
const CLUTTER_SPAN_DB = 36;
/** Metres a second between the velocities at which blind speeds are sought. */
const VELOCITY_STEP = 0.2;
/** Dwells share those speeds while their speeds across the beam are within about this share. */
const CROSSING_STEP = 0.1;

/** One look at a place that lies in the half-power beam and the range window. */
export interface PlaceLook {
  /** Seconds of the flight that it stands for. */
  durationS: number;
  /** Radians: of the line of sight from the y axis toward x, and above the horizontal at the place. */
  bearing: number;
  grazing: number;
  isInShadow: boolean;
  /** The reference target's slowest detected radial speed there, in m/s. Null if it is seen at none. */
  slowestMps(): number | null;
  /** Whether it is seen there at a radial velocity in m/s. A faster one may lie at a blind speed. */
  sees(velocity: number): boolean;
}

/** How much stronger the target and the ground are than at the beam's centre, in `STEPS_DB`. */
type Levels = [signal: number, clutter: number];

/** At whole steps of both: the slowest detected speed, and the probability of detection at whole steps of velocity. */
interface Node {
  slowest: number | null;
  chanceAt: (steps: number) => number;
}

/** One kind of dwell's slowest detected speed at any levels. */
class SlowestSpeeds {
  readonly range: number;
  private readonly modelsOn = perNumber((column) =>
    this.plans.map((each) => {
      const plan = onBrighterGround(each, column * STEPS_DB.clutter);
      return new ProcessorModel(plan, this.processor, new ClutterCovariance(plan.world, this.range));
    }),
  );
  private readonly nodes = perNumber((row) => perNumber((column) => this.solve(row, column)));

  constructor(
    readonly plans: readonly Plan[],
    private readonly processor: ProcessorName,
  ) {
    const [{ world }] = plans;
    this.range = clamp(world.beamCentreRange, ...world.scenario.radar.rangeWindow);
  }

  /** Bilinear in the reciprocal of the speed, which fades to 0 where the target is lost. */
  at([signal, clutter]: Levels): number | null {
    if (this.nodes(Math.round(signal))(Math.round(clutter)).slowest === null) return null;
    let quickness = 0;
    for (const row of [Math.floor(signal), Math.floor(signal) + 1])
      for (const column of [Math.floor(clutter), Math.floor(clutter) + 1]) {
        const weight = (1 - Math.abs(signal - row)) * (1 - Math.abs(clutter - column));
        if (weight > 0) quickness += weight / (this.nodes(row)(column).slowest ?? Infinity);
      }
    return 1 / quickness;
  }

  /** By the nearest node. */
  sees([signal, clutter]: Levels, velocity: number): boolean {
    const { chanceAt } = this.nodes(Math.round(signal))(Math.round(clutter));
    return chanceAt(Math.round(velocity / VELOCITY_STEP)) >= this.plans[0].scenario.prediction.pd;
  }

  private solve(row: number, column: number): Node {
    const riseDb = row * STEPS_DB.signal;
    const best = (velocity: number): number =>
      maximum(this.modelsOn(column).map((model) => model.detection(velocity, { riseDb })));
    return {
      slowest: slowestDetected(this.plans[0], best),
      chanceAt: perNumber((steps) => best(steps * VELOCITY_STEP)),
    };
  }
}

/** The looks that a flight has at any place. Each is judged as one on the beam's axis with the same echo and the same ground would be. */
export class PlaceLooks {
  private readonly gains: PlainGains;
  private readonly tables = new Memo<SlowestSpeeds>(Infinity);
  private readonly looks: (Footprint & { durationS: number; speeds: () => SlowestSpeeds })[];

  constructor(
    private readonly plan: Plan,
    processor: ProcessorName,
    footprints: readonly Footprint[],
  ) {
    const { schedule, scenario, world } = plan;
    this.gains = new PlainGains(world);
    const lastCpi = scenario.radar.cpis - 1;
    const cpiAt = (timeS: number): number => firstPassing(0, lastCpi - 1, (cpi) => schedule.startOf(cpi) >= timeS);
    const plansAt = (timeS: number): Plan[] =>
      schedule.squintsDeg.length > 1 || timeS === 0
        ? plan.eachPrf()
        : schedule.prfs.map((_, i) => plan.planAt(Math.max(i, cpiAt(timeS) - i)));
    this.looks = footprints.map((footprint, i) => {
      const { flight, timeS } = footprint;
      const kind = Math.round(Math.log(flight.crossing / world.believed.crossing) / CROSSING_STEP) || 0;
      const durationS = ((footprints[i + 1] ?? footprint).timeS - (footprints[i - 1] ?? footprint).timeS) / 2;
      const speeds = lazy(() =>
        this.tables.get(kind, () => new SlowestSpeeds(plansAt(kind === 0 ? 0 : timeS), processor)),
      );
      return { ...footprint, durationS, speeds };
    });
  }

  at([xM, yM]: Place): PlaceLook[] {
    const { world, scenario } = this.plan;
    const swept = sectorReach(scenario.platform);
    const looks: PlaceLook[] = [];
    for (const { flight, window, halfWidth, durationS, speeds } of this.looks) {
      const { distance, azimuth } = flight.polarOf(xM, yM);
      if (Math.abs(azimuth) > 2 * halfWidth) continue;
      const { range, depression, grazing } = flight.ground.sight(distance, flight.standingHeight(xM, yM));
      if (range < window[0] || range > window[1]) continue;
      // A sector's beam, or the nearest of a fan, comes round to the place.
      const reach = halfWidth - halfPowerWidth(world);
      const offAxis = azimuth - clamp(azimuth, -reach, reach);
      const { ahead, up } = antennaCosines(offAxis, depression, flight.aim);
      const gain = this.gains.toward(ahead, up);
      if (gain < BEAM_EDGE.halfPower * this.gains.peak) continue;
      const bearing = flight.bearing + azimuth;
      const levels = (): Levels => {
        const table = speeds();
        const [{ world: own }] = table.plans;
        const signal = (world.unitSnr(range) * gain) / referenceSnr(own, table.range);
        // Ground of the target's Doppler lies mostly about the axis.
        const axial = (world.unitSnr(range) * this.gains.toward(0, up)) / referenceSnr(own, table.range);
        const perMetre = range * Math.cos(depression) * this.brightness(xM, yM, bearing, grazing);
        const clutterDb = toDb((axial * perMetre * own.unitSnr(table.range)) / densityAt(own, table.range)) || 0;
        return [toDb(signal) / STEPS_DB.signal, clamp(clutterDb, -CLUTTER_SPAN_DB, CLUTTER_SPAN_DB) / STEPS_DB.clutter];
      };
      const isInShadow = world.terrain?.hides(flight, distance, azimuth, depression) ?? grazing < 0;
      looks.push({
        durationS: durationS * Math.min(1, halfPowerWidth(world) / swept),
        bearing,
        grazing,
        isInShadow,
        slowestMps: () => speeds().at(levels()),
        sees: (velocity) => speeds().sees(levels(), velocity),
      });
    }
    return looks;
  }

  /** γ·tan(local grazing), which is the ground's cross-section for each metre of slant range and each across it. */
  private brightness(xM: number, yM: number, bearing: number, grazing: number): number {
    const { world } = this.plan;
    const [slopeX, slopeY] = world.terrain?.slopeAt(xM, yM) ?? [0, 0];
    const local = grazing + Math.atan(slopeX * Math.sin(bearing) + slopeY * Math.cos(bearing));
    return surfacesOf(world)(xM, yM).gamma * Math.abs(Math.tan(Math.max(0, local)));
  }
}
