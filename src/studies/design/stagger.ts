import { indexOfMax, linspace, maximum, wrap } from "../../math/scalar.js";
import { firstBlindSpeed, repeatSpeed } from "../theory/sinr-loss.js";
import { foldSpeed } from "../theory/stagger.js";
import type { Trial } from "./candidate.js";

/** Speeds at which a set is judged. */
const JUDGED_SPEEDS = 200;
/** Two folds are told apart if some PRF reads them this many Doppler cells apart. */
const CELLS_APART = 4;
/** What a set pays for each unit of the logarithm of a PRF over the lead's, since the lead sees the slowest targets. */
const SPREAD_COST = 0.01;
/** What a second PRF that sees each speed is worth, against the first. It takes two to unfold one. */
const SECOND_WORTH = 0.1;
/** Times that each PRF is chosen again, given the others. */
const PASSES = 3;

/** How well a set of PRFs does, each from 0 to 1. */
interface Merit {
  /** The least that any speed up to the greatest clears a blind one by, at its best PRF, over the notch's half-width. */
  filled: number;
  /** With points too for doing so at a second PRF, and for telling apart any two velocities within that speed. */
  total: number;
}

function judgeOf(lead: Trial, processor: string, maxSpeed: number): (prfs: number[]) => Merit {
  const { plan } = lead;
  const { prf: leadPrf, pulsesPerCpi } = plan.settings;
  const blind = firstBlindSpeed(plan.world, processor);
  const notch = lead.describe().mdvMps || blind / 2;
  const apart = (CELLS_APART * repeatSpeed(plan.world)) / pulsesPerCpi;
  const clearances = (prfs: number[], period: number, speed: number): number[] =>
    prfs.map((prf) => Math.abs(wrap(speed, (period * prf) / leadPrf))).sort((a, b) => b - a);
  const worst = (prfs: number[], period: number, upTo: number, rank: number): number => {
    const speeds = linspace(period / 2, Math.max(period / 2, upTo), JUDGED_SPEEDS);
    return Math.min(...speeds.map((speed) => clearances(prfs, period, speed)[rank]));
  };
  return (prfs) => {
    const [filled, twice] = [0, 1].map((rank) => Math.min(1, worst(prfs, blind, maxSpeed, rank) / notch));
    const unfolded = Math.min(1, worst(prfs, foldSpeed(plan), Math.max(foldSpeed(plan), 2 * maxSpeed), 0) / apart);
    const spread = maximum(prfs.map((prf) => Math.abs(Math.log(prf / leadPrf))));
    return { filled, total: filled + unfolded + SECOND_WORTH * twice - SPREAD_COST * spread };
  };
}

/** The lead's PRF, and `count` − 1 of the `allowed` ones that best fill its blind speeds and unfold its velocities. */
export function chooseStagger(
  lead: Trial,
  processor: string,
  allowed: number[],
  count: number,
  maxSpeed: number,
): { prfs: number[]; filled: number } {
  const judge = judgeOf(lead, processor, maxSpeed);
  let prfs = [lead.plan.settings.prf];
  for (let step = 0; step < PASSES * (count - 1); step++) {
    // Once the set is full, the oldest choice makes way.
    const kept = prfs.length < count ? prfs : prfs.toSpliced(1, 1);
    const sets = allowed.filter((prf) => !kept.includes(prf)).map((prf) => [...kept, prf]);
    if (sets.length > 0) prfs = sets[indexOfMax(sets.map((set) => judge(set).total))];
  }
  return { prfs, filled: judge(prfs).filled };
}
