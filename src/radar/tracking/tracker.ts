import { bestLinks, type Link } from "../../math/numerics/assignment.js";
import { maximum } from "../../math/scalar.js";
import type { TrackerSettings } from "../stream/settings.js";
import { Candidate, type Explanation, logLikelihood } from "./candidate.js";
import type { Plot } from "./forecast.js";
import type { View } from "./view.js";
import { firstPassing } from "../../math/numerics/search.js";

/** New vehicles and false alarms in a CPI. It sets how well a plot must fit to be taken for a known vehicle's. */
const STRANGERS = 0.2;
/** They are spread over this many half widths of bearing. */
const STRANGERS_WIDTH = 4;
/** As a logarithm: how much better an unconfirmed candidate must fit a plot to take it from a confirmed one. */
const NEWCOMER_DOUBT = 3;
/** Looks in a row that an unconfirmed candidate may miss. */
const MOST_EARLY_MISSES = 4;
/** Half widths within which the beam counts as on a candidate: one that is not confirmed, and one that is. */
const LIT = { unconfirmed: 2, confirmed: 1.2 };
/** A candidate whose fold is still open is confirmed after this many times the usual plots. */
const PATIENCE = 4;

type Claim = Link & { explanations: Explanation[] };

/** A confirmed candidate in one CPI, and the place among the CPI's plots of the one that it took. */
export interface Sighted {
  candidate: Candidate;
  plot?: number;
}

/** The first place in a rising list of ranges that is not below a value. */
const firstFrom = (plots: readonly { plot: Plot }[], range: number): number =>
  firstPassing(0, plots.length - 1, (place) => plots[place].plot.rangeM >= range);

/** Follows vehicles from CPI to CPI. */
export class Tracker {
  private candidates: Candidate[] = [];
  private confirmed = 0;

  constructor(private readonly settings: TrackerSettings) {}

  /** Takes one CPI's plots, and gives the confirmed candidates that it saw or that its beam is on. */
  step(plots: readonly Plot[], view: View, durationS: number): Sighted[] {
    const { settings } = this;
    this.candidates = this.candidates.filter(
      ({ seenS }) => seenS < view.timeS && view.timeS - seenS <= settings.revisit,
    );
    const prospects = this.candidates.map((candidate) => candidate.advance(view));
    const logStranger = (plot: Plot): number =>
      Math.log(STRANGERS / (view.depth * plot.velocityAmbiguityMps * STRANGERS_WIDTH * view.halfWidth));
    const taken = bestLinks(this.claims(plots, prospects, view, logStranger));
    for (const { row, column, explanations } of taken)
      this.candidates[row].take(explanations, logStranger(plots[column]), view);

    const plotOf = new Map(taken.map(({ row, column }) => [row, column]));
    const sighted = this.candidates.flatMap((candidate, row) => {
      const reach = candidate.id === undefined ? LIT.unconfirmed : LIT.confirmed;
      const isMissed = !plotOf.has(row) && view.lights(prospects[row][0].forecast.expectation, reach);
      candidate.misses += Number(isMissed);
      candidate.missedS += isMissed ? durationS : 0;
      this.confirmIfDue(candidate);
      const plot = candidate.isBorneOut ? plotOf.get(row) : undefined;
      return candidate.id !== undefined && (isMissed || plotOf.has(row)) ? [{ candidate, plot }] : [];
    });
    const used = new Set(plotOf.values());
    const born = plots.filter((_, i) => !used.has(i)).map((plot) => new Candidate(plot, view, settings));
    const lives = ({ id, misses, missedS }: Candidate): boolean =>
      id === undefined ? misses <= MOST_EARLY_MISSES : missedS <= settings.coast;
    this.candidates = [...this.candidates.filter(lives), ...born];
    return sighted;
  }

  private confirmIfDue(candidate: Candidate): void {
    const needed = this.settings.confirmHits * (candidate.isSettled ? 1 : PATIENCE);
    if (candidate.id === undefined && candidate.hits >= needed) candidate.id = ++this.confirmed;
  }

  /** Every plot that each candidate could take. Only a confirmed one in the beam that none fits is tried as having turned. */
  private claims(
    plots: readonly Plot[],
    prospects: ReturnType<Candidate["advance"]>[],
    view: View,
    logStranger: (plot: Plot) => number,
  ): Claim[] {
    const byRange = plots.map((plot, column) => ({ plot, column })).sort((a, b) => a.plot.rangeM - b.plot.rangeM);
    const vaguest = maximum([0, ...plots.map(({ rangeSigmaM }) => rangeSigmaM)]);
    const claimsOf = (row: number, tried: ReturnType<Candidate["advance"]>): Claim[] => {
      const edges = tried.flatMap(({ forecast }) => forecast.rangeGate(vaguest));
      const nearby = byRange.slice(firstFrom(byRange, Math.min(...edges)), firstFrom(byRange, Math.max(...edges)));
      const doubt = this.candidates[row].id === undefined ? NEWCOMER_DOUBT : 0;
      return nearby.flatMap(({ plot, column }) => {
        const explanations = tried.flatMap((prospect) =>
          prospect.forecast.fits(plot).map((fit) => ({ prospect, fit })),
        );
        if (explanations.length === 0) return [];
        const gain = logLikelihood(explanations) - logStranger(plot) - doubt;
        return gain > 0 ? [{ row, column, gain, explanations }] : [];
      });
    };
    return this.candidates.flatMap((candidate, row) => {
      const steady = claimsOf(row, prospects[row]);
      const isLit = view.lights(prospects[row][0].forecast.expectation, LIT.unconfirmed);
      const mayHaveTurned = steady.length === 0 && candidate.id !== undefined && isLit && plots.length > 0;
      return mayHaveTurned ? claimsOf(row, [candidate.jumped(view)]) : steady;
    });
  }
}
