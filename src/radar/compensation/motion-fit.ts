import { indexOfMax, maximum, sum, wrap } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import type { MapAxes } from "../stream/maps.js";
import type { Flight } from "./flight.js";
import type { Band } from "./range-bands.js";
import { findHump } from "./doppler-centroid.js";

/** A hump under this share of the expected width is traffic, and no ground. */
const LEAST_WIDTH = 0.4;
/** Lines are filtered out only of ground that is this many times as wide as one. */
const ROOM_FOR_LINES = 3;
/** Standard errors by which a climb must show before it is believed. */
const CLIMB_DOUBT = 5;
/** Bands that it takes to tell a climb from the scatter. */
const BANDS_FOR_CLIMB = 4;
/** A band this many standard errors from the rest counts for half. */
const STRAY = 3;
const REWEIGHTINGS = 3;

/** The ground's range rate on the beam's azimuth in one band, beyond what has been taken out. */
export interface Drift {
  depression: number;
  /** In m/s, and known only to within the map's span of velocity. */
  rate: number;
  variance: number;
}

/** The part of that which is left as −closing·cos(depression) + climb·sin(depression). */
export interface Motion {
  closingMps: number;
  climbMps: number;
}

/** Compares one band's levels with the ones that the patterns lead the radar to expect. */
export function driftIn(
  band: Band,
  flight: Flight,
  axes: MapAxes,
  measured: { levels: number[]; noise: number },
  expected: Float64Array,
): Drift | undefined {
  const { levels, noise } = measured;
  const { mainLobe, binsPerSample } = dopplerResponse(axes.window, axes.bins);
  const expectedAt = (peak: number): number[] =>
    Array.from(expected, (level) => noise + (peak * level) / maximum(expected));
  const breadth = findHump(expectedAt(maximum(levels)), noise, 0)?.width ?? Infinity;
  const spikeBins = breadth > ROOM_FOR_LINES * mainLobe ? Math.min(mainLobe, Math.floor(axes.bins / 8)) : 0;
  const hump = findHump(levels, noise, spikeBins);
  if (!hump) return undefined;
  const nominal = findHump(expectedAt(maximum(levels)), noise, spikeBins);
  if (nominal && nominal.width < axes.bins / 2 && hump.width < LEAST_WIDTH * nominal.width) return undefined;
  return {
    depression: flight.depression(band.range),
    rate: (hump.centre - (nominal?.centre ?? 0)) * axes.velocityStep,
    variance: (axes.velocityStep ** 2 * binsPerSample) / (band.cells * hump.steepness),
  };
}

/** Weighted least squares for the closing speed, and for the climb too if asked. */
function solve(drifts: Drift[], weights: number[], withClimb: boolean): Motion & { variance: number } {
  const moment = (term: (drift: Drift) => number): number => sum(drifts.map((drift, i) => weights[i] * term(drift)));
  const cosines = moment(({ depression }) => Math.cos(depression) ** 2);
  const sines = moment(({ depression }) => Math.sin(depression) ** 2);
  const mixed = moment(({ depression }) => -Math.sin(depression) * Math.cos(depression));
  const alongLevel = moment(({ depression, rate }) => -rate * Math.cos(depression));
  const alongClimb = moment(({ depression, rate }) => rate * Math.sin(depression));
  if (!withClimb) return { closingMps: alongLevel / cosines, climbMps: 0, variance: 1 / cosines };
  const determinant = cosines * sines - mixed ** 2;
  return {
    closingMps: (alongLevel * sines - alongClimb * mixed) / determinant,
    climbMps: (alongClimb * cosines - alongLevel * mixed) / determinant,
    variance: cosines / determinant,
  };
}

const misfit = ({ closingMps, climbMps }: Motion, { depression, rate, variance }: Drift): number =>
  (rate + closingMps * Math.cos(depression) - climbMps * Math.sin(depression)) ** 2 / variance;

function robustFit(drifts: Drift[], start: Motion, withClimb: boolean): Motion & { variance: number } {
  let fit = { ...start, variance: 0 };
  for (let pass = 0; pass < REWEIGHTINGS; pass++) {
    const last = fit;
    const weights = drifts.map((drift) => 1 / (drift.variance * (1 + misfit(last, drift) / STRAY ** 2)));
    fit = solve(drifts, weights, withClimb);
  }
  return fit;
}

/**
 * The motion that fits the bands. Rates are known only to within `period`, so the clearest band's is taken as the least
 * that it can be, plus `folds` periods toward and past zero.
 */
export function fitMotion(drifts: Drift[], period: number, folds = 0): Motion & { variance: number } {
  const clearest = drifts[indexOfMax(drifts.map(({ variance }) => -variance))];
  const least = wrap(clearest.rate, period);
  const rate = least - folds * period * (least < 0 ? -1 : 1);
  const start = { closingMps: -rate / Math.cos(clearest.depression), climbMps: 0 };
  const unfolded = drifts.map((drift) => {
    const foretold = -start.closingMps * Math.cos(drift.depression);
    return { ...drift, rate: foretold + wrap(drift.rate - foretold, period) };
  });
  const level = robustFit(unfolded, start, false);
  if (drifts.length < BANDS_FOR_CLIMB) return level;
  const climbing = robustFit(unfolded, level, true);
  const scatter = Math.max(1, sum(unfolded.map((drift) => misfit(climbing, drift))) / (drifts.length - 2));
  const isClimbing = climbing.climbMps ** 2 > CLIMB_DOUBT ** 2 * scatter * climbing.variance;
  return isClimbing && climbing.variance > 0 ? { ...climbing, variance: 0 } : level;
}
