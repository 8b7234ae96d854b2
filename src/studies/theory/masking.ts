import { sum } from "../../math/scalar.js";
import { MAIN_LOBE } from "../../radar/compression/point-remover.js";
import { dopplerLeak, LEAST_LEFT, NOISE_MARGIN, PLACING_MARGIN, rangeLeak } from "../../radar/detection/sidelobes.js";
import { matchTolerance } from "../../sim/scoring/score.js";
import type { World } from "../../sim/world/world.js";
import type { DetectorModel } from "./models/detector-model.js";
import type { FilterModel, TunedFilter } from "./models/filter-model.js";
import type { ScenePoint } from "./scene.js";

/** A neighbour that cannot bring this much power over the noise into a cell is not worked out. */
const NEGLIGIBLE = 0.01;

/** One cell of one processor's map, with the target that it holds. */
export interface Cell {
  world: World;
  detector: DetectorModel;
  target: ScenePoint;
  gate: number;
  model: FilterModel;
  filter: TunedFilter;
  sinr: number;
}

/** What a cell's neighbours do to it. */
export interface Masking {
  /** The factor by which they raise the power that the target needs. */
  thresholdRise: number;
  /** The one that does most of that. */
  culprit?: ScenePoint;
  /** The power, over the interference, that fixed scatterers leave in the cell once their range sidelobes are gone. */
  fixedPower: number;
}

/** A neighbour with its matched power, over the interference, in the cell's Doppler bin. */
interface Weighed {
  point: ScenePoint;
  power: number;
}

/** The factor by which a threshold rises, and each neighbour's part in that. */
type Rise = { rise: number; blame: number[] };

const isInSidelobes = (world: World, point: ScenePoint, gate: number): boolean =>
  Math.abs(gate - point.gate) > MAIN_LOBE * world.compression.resolution;

/** The share of a point's matched power that a gate gets, with its range sidelobes subtracted or not. */
function gainAt(world: World, point: ScenePoint, gate: number, isCleaned: boolean): number {
  const gain = world.pointResponse.gainAt(gate - point.gate);
  return isCleaned && isInSidelobes(world, point, gate) ? LEAST_LEFT * gain : gain;
}

/** The leak that clustering would put down to a neighbour, over the cell's interference. */
function assumedLeak({ target, model, filter, sinr }: Cell, other: ScenePoint, isCleaned: boolean): number {
  const { axes } = model;
  const along = rangeLeak(axes, other.gate - target.gate, isCleaned);
  if (along === 0) return 0;
  const bins = (other.state.rangeRate - target.state.rangeRate) / axes.velocityStep;
  const leak = along * dopplerLeak(axes, bins);
  const ownBin = model.tunedTo(other.echo().turn);
  const peak = (ownBin.sinr(other.echo()) * ownBin.interferenceToNoise()) / filter.interferenceToNoise();
  return peak > sinr ? peak * leak : 0;
}

/** Whether one detection of the two would be scored for both. */
function shareOneCell({ axes }: FilterModel, a: ScenePoint, b: ScenePoint): boolean {
  const tolerance = matchTolerance(axes);
  const apart = Math.abs(a.state.rangeRate - b.state.rangeRate) % axes.velocityAmbiguity;
  return (
    Math.abs(a.gate - b.gate) * axes.gateSpacing <= tolerance.rangeM / 2 &&
    Math.min(apart, axes.velocityAmbiguity - apart) <= tolerance.velocityMps / 2
  );
}

/** The ground detector raises its threshold, in voltage, by what neighbours may have left in the cell. */
function groundRise(cell: Cell, others: Weighed[]): Rise {
  const { world, gate, detector } = cell;
  const blame = others.map(({ point, power }) => {
    const leftover = isInSidelobes(world, point, gate) ? power * gainAt(world, point, gate, true) : 0;
    return leftover + PLACING_MARGIN * assumedLeak(cell, point, true);
  });
  const voltageRise = 1 + Math.sqrt(sum(blame) / detector.threshold);
  return { rise: voltageRise ** 2, blame };
}

/** A textbook detector takes whatever lies in its training cells for interference, the target's own sidelobes too. */
function textbookRise(cell: Cell, others: Weighed[]): Rise {
  const { world, detector } = cell;
  const { window, rule, threshold } = detector;
  const isCleaned = !!cell.model.axes.weighting;
  const gates = window.gatesOf(cell.gate);
  const inCells = (point: ScenePoint, power: number): number[] =>
    gates.map((gate) => power * gainAt(world, point, gate, isCleaned));
  const spills = others.map(({ point, power }) => inCells(point, power));
  const trainingPowers = Float64Array.from(gates, (_, i) => 1 + sum(spills.map((spill) => spill[i])));
  const level = rule.level(trainingPowers);
  const ownGain = gainAt(world, cell.target, cell.gate, false) || 1;
  const ownShare = rule.level(Float64Array.from(inCells(cell.target, 1 / ownGain)));
  // A power S passes if S > threshold·(level + ownShare·S).
  const byTraining = threshold * ownShare < 1 ? level / (1 - threshold * ownShare) : Infinity;
  const leaks = others.map(({ point }) => (NOISE_MARGIN * assumedLeak(cell, point, false)) / threshold);
  const blame = leaks.map((leak, i) => Math.max(leak, sum(spills[i]) / gates.length));
  return { rise: Math.max(byTraining, ...leaks), blame };
}

export function maskingOf(cell: Cell, neighbours: readonly ScenePoint[]): Masking {
  const { world, detector } = cell;
  const { window, isForGround } = detector;
  const reach = isForGround ? MAIN_LOBE * world.compression.resolution : window.count * window.stride;
  const mostAt = (point: ScenePoint): number =>
    world.pointResponse.sidelobeLevel(Math.max(0, Math.abs(point.gate - cell.gate) - reach));
  const weighed = neighbours
    .filter((point) => mostAt(point) > 0 && point.energy() * mostAt(point) > NEGLIGIBLE)
    .map((point) => ({ point, power: cell.filter.sinr(point.echo()) }));
  const others = weighed.filter(({ point }) => point.isFixed || !shareOneCell(cell.model, point, cell.target));
  const { rise, blame } = isForGround ? groundRise(cell, others) : textbookRise(cell, others);
  const fixed = weighed.filter(({ point }) => point.isFixed);
  return {
    thresholdRise: rise,
    culprit: others[blame.indexOf(Math.max(...blame))]?.point,
    fixedPower: sum(fixed.map(({ point, power }) => power * gainAt(world, point, cell.gate, true))),
  };
}
