import { lazy, Memo } from "../../../support/memo.js";
import { clamp, fromDb, mean, sequence, toDb } from "../../../math/scalar.js";
import { findRoot } from "../../../math/numerics/search.js";
import { type CfarKind, cfarRule, type CfarRule, thresholdFactor } from "../../../radar/detection/cfar-rules.js";
import { TrainingWindow } from "../../../radar/detection/cfar-window.js";
import { dopplerResponse } from "../../../math/windows/response.js";
import { groundWindow } from "../../../radar/detection/ground-detector.js";
import { cfarDetectionCurve } from "../../../radar/detection/detection-theory.js";
import { dopplerBins } from "../../../radar/doppler/doppler-filter.js";
import { makeWindow } from "../../../math/windows/windows.js";
import type { Plan } from "../../../sim/plan/plan.js";
import { BEAM_EDGE, footprintCells, mainLobeHalfWidth } from "../../../sim/world/main-lobe.js";
import { repeatSpeed } from "../sinr-loss.js";

/** Decibels between the points of a tabulated curve. Straight lines between them are good to 0.0002. */
const CURVE_STEP_DB = 0.1;

/** Equally likely levels that stand for the ground's texture. */
const TEXTURE_LEVELS = 12;

/** A gate also hears its neighbours' texture, so its own is smoother: the shape is this many times as great. */
const TEXTURE_SMOOTHING = 1.5;

/** The range of the logarithm of a gamma variate that its quantiles are sought in, and the steps across it. */
const LOG_TEXTURE = { least: -60, most: 6, steps: 3300 };

/** The quantiles are found to this many steps. */
const QUANTILE_TOLERANCE = 0.5;

/** The fewest training cells that a curve is computed for. */
const FEWEST_CELLS = 2;

/** Counts of cells are rounded to this many in an octave, so that those within about a tenth share a curve. */
const COUNTS_PER_OCTAVE = 4;

const CURVES_KEPT = 64;

/** Ground without texture has one level, which is known exactly. */
const EVEN_GROUND = { levels: [1], cells: Infinity };

type Curve = (sinr: number) => number;

const curves = new Memo<Curve>(CURVES_KEPT);

function roundedCount(cells: number): number {
  const octaves = Math.round(COUNTS_PER_OCTAVE * Math.log2(cells)) / COUNTS_PER_OCTAVE;
  return Math.round(2 ** octaves);
}

/** Probability of detection against SINR, computed only where it is asked for. */
function tabulatedCurve(kind: CfarKind, cells: number, pfa: number, swerling: number): Curve {
  return curves.get([kind, cells, pfa, swerling], () => {
    const exact = cfarDetectionCurve(cfarRule(kind, cells), pfa);
    const nodes = new Map<number, number>();
    const node = (index: number): number => {
      if (!nodes.has(index)) nodes.set(index, exact(fromDb(index * CURVE_STEP_DB), swerling));
      return nodes.get(index) as number;
    };
    return (sinr) => {
      const position = toDb(sinr) / CURVE_STEP_DB;
      const below = Math.floor(position);
      return node(below) + (position - below) * (node(below + 1) - node(below));
    };
  });
}

/** The middle quantiles of equally likely slices of a gamma variate of unit mean. */
function textureLevels(shape: number): number[] {
  const { least, most, steps } = LOG_TEXTURE;
  const step = (most - least) / steps;
  const below = [0];
  for (let i = 0; i < steps; i++) {
    const x = least + (i + 0.5) * step;
    // The density of x = ln(texture) is proportional to exp(shape·(x − eˣ + 1)).
    below.push(below[i] + Math.exp(shape * (x - Math.expm1(x))));
  }
  const share = (position: number): number => below[Math.round(position)] / below[steps];
  return sequence(TEXTURE_LEVELS, (i) => {
    const middle = (i + 0.5) / TEXTURE_LEVELS;
    const position = findRoot((trial) => share(trial) - middle, 0, steps, QUANTILE_TOLERANCE);
    return Math.exp(least + position * step);
  });
}

/** Independent Doppler samples of main-lobe ground that are left to measure a gate's texture beside a target. */
export function textureSamples(plan: Plan): number {
  const { world, settings } = plan;
  const bins = dopplerBins(settings.pulsesPerCpi);
  const { mainLobe, binsPerSample } = dopplerResponse(makeWindow(settings.taper, settings.pulsesPerCpi), bins);
  const depression = world.ground.depression(world.beamCentreRange);
  const spreadMps =
    2 * world.speed * Math.sin(mainLobeHalfWidth(world)) * Math.cos(depression) * Math.cos(world.squint);
  const groundBins = bins * Math.min(1, spreadMps / repeatSpeed(world));
  const targetBins = 2 * mainLobe - 1;
  return Math.max(0, groundBins - targetBins) / binsPerSample;
}

/** What a target meets in its cell. */
export interface Encounter {
  sinr: number;
  swerling: number;
  /** The ground's share of the interference. Its texture and its footprint matter as far as this. */
  groundShare?: number;
}

/** The scenario's detector, as prediction sees it. */
export class DetectorModel {
  readonly isForGround: boolean;
  readonly window: TrainingWindow;
  readonly rule: CfarRule;
  /** The threshold over the mean interference. */
  readonly threshold: number;
  private readonly kind: CfarKind;
  /** As [Swerling case][cells]. */
  private readonly curves: Curve[][] = [];
  private readonly footprint: () => number;
  private readonly texture?: { levels: number[]; cells: number };

  constructor(
    plan: Plan,
    private readonly pfa = plan.settings.cfar.pfa,
  ) {
    const { gates, cfar } = plan.settings;
    const { independentStride } = plan.world.compression;
    const { kind = "ca" } = cfar;
    this.isForGround = kind === "ground";
    this.kind = kind === "ground" ? "ca" : kind;
    this.window = this.isForGround
      ? groundWindow(gates, independentStride, cfar)
      : new TrainingWindow(gates, independentStride, cfar);
    this.rule = cfarRule(this.kind, this.window.count);
    this.threshold = thresholdFactor(this.rule, pfa);
    this.footprint = lazy(() => footprintCells(plan.world) || this.window.count);
    const shape = plan.scenario.clutter?.textureShape;
    if (shape && this.isForGround) {
      const smoothed = TEXTURE_SMOOTHING * shape;
      this.texture = { levels: textureLevels(smoothed), cells: textureSamples(plan) + smoothed + 1 };
    }
  }

  /** In one CPI. An echo that is white in Doppler is Gaussian in a bin. */
  probability({ sinr, swerling, groundShare = 0 }: Encounter): number {
    const isWhite = swerling === 2 || swerling === 4;
    const model = isWhite ? 1 : swerling;
    const { texture = EVEN_GROUND, window } = this;
    if (!this.isForGround || groundShare === 0) return this.curveFor(window.count, model)(sinr);
    const chances = texture.levels.map((level) => {
      const interference = 1 - groundShare + groundShare * level;
      const share = (groundShare * level) / interference;
      const levelVariance = Math.max(1 / window.count, share ** 2 / this.groundCells(groundShare));
      const textureVariance = share ** 2 / texture.cells;
      // A mean of n cells has a relative variance of 1/n.
      const cells = clamp(1 / (levelVariance + textureVariance), FEWEST_CELLS, window.count);
      const rounded = cells === window.count ? cells : roundedCount(cells);
      return this.curveFor(rounded, model)(sinr / interference);
    });
    return mean(chances);
  }

  private curveFor(cells: number, swerling: number): Curve {
    const byCells = (this.curves[swerling] ??= []);
    return (byCells[cells] ??= tabulatedCurve(this.kind, cells, this.pfa, swerling));
  }

  /** The cells that measure a bin's ground: a Gaussian footprint's width where it meets the noise, or its own share of less. */
  private groundCells(groundShare: number): number {
    const overNoiseDb = -toDb(1 - groundShare);
    const edgeDb = -toDb(BEAM_EDGE.halfPower);
    const width = this.footprint() * Math.sqrt(Math.max(1, overNoiseDb / edgeDb));
    return Math.max(1, width * groundShare ** 2);
  }
}
