import { bestLinks, type Link } from "../../math/numerics/assignment.js";
import { maximum } from "../../math/scalar.js";
import type { TrackerSettings } from "../stream/settings.js";
import { Candidate, logLikelihood } from "./candidate.js";
import type { Explanation, Forecast, Plot } from "./forecast.js";
import type { Fix } from "./smooth.js";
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

/** The first place in a rising list of ranges that is not below a value. */
const firstFrom = (plots: readonly { plot: Plot }[], range: number): number =>
  firstPassing(0, plots.length - 1, (place) => plots[place].plot.rangeM >= range);

/** The logarithm of the density of plots that are no known vehicle's. */
const logStranger = (plot: Plot, view: View): number =>
  Math.log(STRANGERS / (view.depth * plot.velocityAmbiguityMps * STRANGERS_WIDTH * view.halfWidth));

/** Follows vehicles from CPI to CPI. */
export class Tracker {
  private candidates: Candidate[] = [];
  private confirmed = 0;

  constructor(private readonly settings: TrackerSettings) {}

  /** Takes one CPI's plots, and gives the confirmed candidates that it saw or that its beam is on. */
  step(plots: readonly Plot[], view: View, durationS: number): Fix[] {
    const { settings } = this;
    this.candidates = this.candidates.filter(
      ({ seenS }) => seenS < view.timeS && view.timeS - seenS <= settings.revisit,
    );
    const forecasts = this.candidates.map((candidate) => candidate.advance(view));
    const taken = bestLinks(this.claims(plots, forecasts, view));
    for (const { row, column, explanations } of taken)
      this.candidates[row].take(explanations, logStranger(plots[column], view), view);

    const plotOf = new Map(taken.map(({ row, column }) => [row, column]));
    const fixes = this.candidates.flatMap((candidate, row) => {
      const reach = candidate.id === undefined ? LIT.unconfirmed : LIT.confirmed;
      const isMissed = !plotOf.has(row) && view.lights(forecasts[row][0].expectation, reach);
      candidate.misses += Number(isMissed);
      candidate.missedS += isMissed ? durationS : 0;
      this.confirmIfDue(candidate);
      if (candidate.id === undefined || !(isMissed || plotOf.has(row))) return [];
      const detection = candidate.isBorneOut ? plotOf.get(row) : undefined;
      return [{ id: candidate.id, vantage: view, estimate: candidate.estimateAt(view), detection }];
    });
    const used = new Set(plotOf.values());
    const born = plots.filter((_, i) => !used.has(i)).map((plot) => new Candidate(plot, view, settings));
    const lives = ({ id, misses, missedS }: Candidate): boolean =>
      id === undefined ? misses <= MOST_EARLY_MISSES : missedS <= settings.coast;
    this.candidates = [...this.candidates.filter(lives), ...born];
    return fixes;
  }

  private confirmIfDue(candidate: Candidate): void {
    const needed = this.settings.confirmHits * (candidate.isSettled ? 1 : PATIENCE);
    if (candidate.id === undefined && candidate.hits >= needed) candidate.id = ++this.confirmed;
  }

  /** Every plot that each candidate could take. Only a confirmed one in the beam that none fits is tried as having turned. */
  private claims(plots: readonly Plot[], forecasts: Forecast[][], view: View): Claim[] {
    const byRange = plots.map((plot, column) => ({ plot, column })).sort((a, b) => a.plot.rangeM - b.plot.rangeM);
    const vaguest = maximum([0, ...plots.map(({ rangeSigmaM }) => rangeSigmaM)]);
    const claimsOf = (row: number, tried: Forecast[]): Claim[] => {
      const edges = tried.flatMap((forecast) => forecast.rangeGate(vaguest));
      const nearby = byRange.slice(firstFrom(byRange, Math.min(...edges)), firstFrom(byRange, Math.max(...edges)));
      const doubt = this.candidates[row].id === undefined ? NEWCOMER_DOUBT : 0;
      return nearby.flatMap(({ plot, column }) => {
        const explanations = tried.flatMap((forecast) => forecast.explain(plot));
        if (explanations.length === 0) return [];
        const gain = logLikelihood(explanations) - logStranger(plot, view) - doubt;
        return gain > 0 ? [{ row, column, gain, explanations }] : [];
      });
    };
    return this.candidates.flatMap((candidate, row) => {
      const steady = claimsOf(row, forecasts[row]);
      const isLit = view.lights(forecasts[row][0].expectation, LIT.unconfirmed);
      const mayHaveTurned = steady.length === 0 && candidate.id !== undefined && isLit && plots.length > 0;
      return mayHaveTurned ? claimsOf(row, [candidate.jumped(view)]) : steady;
    });
  }
}
