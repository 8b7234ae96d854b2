import { type FeedFit, fitFeed } from "../../antenna/feeds/fit.js";
import { MODE_NAMES, type ModeName } from "../../antenna/feeds/feed.js";
import { type Dimensions, inMillimetres } from "../../antenna/metal/dimensions.js";
import { shareOfOrder } from "../../antenna/metal/far-field.js";
import { cellCount } from "../../antenna/metal/mesh.js";
import { peakPower } from "../../antenna/patterns/sampled-pattern.js";
import { cutoffFrequency, TE21 } from "../../antenna/feeds/waveguide.js";
import { frequencyText } from "../../antenna/patterns/blocks.js";
import { power } from "../../math/complex.js";
import { maximum, significant, sum, toDb } from "../../math/scalar.js";
import type { Scenario } from "../../scenario/scenario.js";
import { embedFeed } from "../../sim/world/antenna/imported-feed.js";
import { InputError, unlessRefused } from "../../support/input-error.js";
import { analyseAntenna, type AntennaResult } from "../antenna/result.js";
import { type Finding, found } from "../../support/findings.js";
import type { Solution, SolvedPoint } from "./solution.js";

/** A solve has decayed once its signals have fallen this far, in decibels. */
const DECAYED_DB = -30;
/** A port that reflects more than this is not matched. */
const MATCHED_DB = -10;
/** A feed with no loss may seem to give out this much of what it is given, through the solver's own error. */
const MOST_POWER = 1.05;
/** Metres of rounding in a length. */
const ROUNDING = 1e-9;

/** One port at one frequency. */
interface FeedMode {
  name: ModeName;
  reflectionDb: number;
  /** The peak directivity. It leaves out the power that is reflected. */
  peakDbi: number;
  /** The share of its radiated power that varies with azimuth as TE21 does. */
  te21Share: number;
}

export interface FeedPoint {
  frequencyHz: number;
  modes: FeedMode[];
  /** From TE11's port into TE21's. Null with one port, and for a plain guide, which has none. */
  couplingDb: number | null;
  /** Eq. 3.5, fitted to the TE11 port's pattern. Null if that has no beam on its axis. */
  fit: FeedFit | null;
}

/** The feed on one mesh. */
export interface MeshResult {
  cellsPerWavelength: number;
  /** Over all of its ports' models. */
  cells: number;
  decayDb: number;
  frequencies: FeedPoint[];
  /** The scenario's dish with this feed, at `frequencyHz`. Null without a dish. */
  dish: AntennaResult | null;
}

export interface FeedResult extends MeshResult {
  name: string | null;
  /** In metres and degrees, with the defaults filled in. */
  dimensions: Dimensions;
  /** The solved frequency that is nearest to the scenario's. */
  frequencyHz: number;
  te21TurnDeg: number;
  /** The same feed on a finer mesh, if that was asked for. */
  refined?: MeshResult;
  warnings: string[];
}

function pointOf({ frequencyHz, patterns, scattering }: SolvedPoint): FeedPoint {
  const coupling = scattering.length > 1 ? power(scattering[1][0]) : 0;
  return {
    frequencyHz,
    modes: patterns.map((pattern, port) => ({
      name: MODE_NAMES[port],
      reflectionDb: toDb(power(scattering[port][port])),
      peakDbi: toDb(peakPower(pattern.samples)),
      te21Share: shareOfOrder(pattern, TE21.m),
    })),
    couplingDb: coupling > 0 ? toDb(coupling) : null,
    fit: unlessRefused(() => fitFeed(patterns[0])) ?? null,
  };
}

export const patternFileOf = (port: number): string => `${MODE_NAMES[port]}.ffd`;

/** The section that reads the solved patterns from their files. */
export const solvedFeedSection = ({ models }: Solution): { model: "file"; te11: string; te21?: string } => ({
  model: "file",
  te11: patternFileOf(0),
  ...(models.length > 1 && { te21: patternFileOf(1) }),
});

function dishWith(scenario: Scenario, solution: Solution): AntennaResult {
  const { frequencyHz: frequency, patterns } = solution.points[solution.design];
  const antenna = { ...scenario.antenna, feed: { ...solvedFeedSection(solution), phaseCentre: 0 } };
  const setsOf = (file: string): typeof patterns => patterns.filter((_, port) => patternFileOf(port) === file);
  return analyseAntenna(
    embedFeed({ ...scenario, frequency, antenna }, (file) => ({ sets: setsOf(file), warnings: [] })),
  );
}

/** Throws if the solve diverged, since the solver writes its results all the same. */
export function meshResult(scenario: Scenario, solution: Solution, reasons?: string[]): MeshResult {
  const { models, decayDb, points } = solution;
  if (!(decayDb < -1))
    throw new InputError(
      "the solve diverged, or ended at its height; raise antenna.metal.periods, or change cellsPerWavelength",
      { key: "antenna.metal" },
    );
  const note = ({ message }: InputError): undefined => void reasons?.push(message);
  return {
    cellsPerWavelength: models[0].cellsPerWavelength,
    cells: sum(models.map(({ mesh }) => cellCount(mesh))),
    decayDb,
    frequencies: points.map(pointOf),
    dish: (scenario.antenna.reflector && unlessRefused(() => dishWith(scenario, solution), note)) ?? null,
  };
}

function solveWarnings({ models, decayDb, points, design }: Solution): Finding[] {
  const [{ body, dimensions }] = models;
  const { scattering } = points[design];
  const unmatched = scattering.flatMap((row, port) =>
    toDb(power(row[port])) > MATCHED_DB ? MODE_NAMES[port].toUpperCase() : [],
  );
  const returned = points.flatMap((point) =>
    point.scattering.map((_, port) => sum(point.scattering.map((row) => power(row[port])))),
  );
  const { input } = body;
  const isLengthened =
    input.kind === "guide" && dimensions.shape !== "guide" && -input.floor > dimensions.length + ROUNDING;
  return [
    decayDb > DECAYED_DB &&
      `The solve has not decayed: its signals had fallen by only ${significant(-decayDb, 2)} dB, so its figures may ripple with frequency. Raise antenna.metal.periods.`,
    maximum(returned) > MOST_POWER &&
      "A port gives out more power than it is given, so the solve is not to be trusted there. Raise antenna.metal.periods and cellsPerWavelength.",
    unmatched.length > 0 &&
      `Not matched to ${MATCHED_DB} dB at ${frequencyText(points[design].frequencyHz)}: ${unmatched.join(" and ")}. The patterns, and any gain or radar figure from them, leave out the power that is reflected.`,
    input.kind === "guide" &&
      input.orders.length > scattering.length &&
      `The guide carries TE21 only above ${frequencyText(significant(cutoffFrequency(TE21, input.radius)))}, and not safely over the whole band, so it has only a TE11 port and cannot do DPCA.`,
    isLengthened && `The feed was made ${inMillimetres(-input.floor)} long, to have room for its source and its load.`,
  ];
}

export function feedResult(scenario: Scenario, solution: Solution): FeedResult {
  const reasons: string[] = [];
  const own = meshResult(scenario, solution, reasons);
  return {
    name: scenario.name ?? null,
    dimensions: solution.models[0].dimensions,
    frequencyHz: solution.points[solution.design].frequencyHz,
    te21TurnDeg: solution.te21TurnDeg,
    ...own,
    warnings: [
      ...found(solveWarnings(solution)),
      ...reasons.map((reason) => `The dish is left out: ${reason}.`),
      ...(own.dish?.warnings ?? []),
    ],
  };
}
