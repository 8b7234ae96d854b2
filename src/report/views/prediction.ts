import { at, combine, pack, polar, powers } from "../../math/complex.js";
import { degrees, linspace, maximum, toDb, wrap } from "../../math/scalar.js";
import { PROCESSORS } from "../../radar/clutter-filter/processors.js";
import { tapResponse } from "../../radar/stream/wiring.js";
import type { MeasuredLoss } from "../../studies/run/measure-sinr.js";
import type { Plan } from "../../sim/plan/plan.js";
import { lossCurves } from "../../studies/theory/responses.js";
import { repeatSpeed, turnOf } from "../../studies/theory/sinr-loss.js";
import { mainLobeHalfWidth, velocitySpan } from "../../sim/world/main-lobe.js";
import { twoWay } from "../../sim/world/world.js";
import { labelOf } from "../words/words.js";
import type { Curve, Marker, Raster } from "./types.js";

/** Points on a curve. The count is odd, so that one lies at zero velocity. */
const CURVE_POINTS = 161;

/** A processor's curve. MTI's is dashed because it often lies on Doppler filtering's. */
export const processorCurve = (name: string, x: readonly number[], y: Curve["y"]): Curve => ({
  label: labelOf(name),
  key: name,
  x,
  y,
  style: name === "optimum" || name === "mti" ? "dashed" : "line",
});

/** Each processor's function of a target's own radial velocity, out to `span` m/s each way. */
export function velocityCurves(functions: Iterable<[string, (velocity: number) => number]>, span: number): Curve[] {
  const x = linspace(-span, span, CURVE_POINTS);
  return [...functions].map(([name, valueAt]) =>
    processorCurve(
      name,
      x,
      x.map((velocity) => valueAt(velocity)),
    ),
  );
}

/** SINR loss in decibels against a target's own radial velocity, with simulated points if there are any. */
export function lossView(plan: Plan, measured?: MeasuredLoss): Curve[] {
  const lines = velocityCurves(lossCurves(plan), velocitySpan(plan.world));
  const dots = Object.entries(measured?.sinrLossDb ?? {}).map(([key, y]): Curve => ({
    label: "",
    key,
    x: measured?.velocitiesMps ?? [],
    y,
    style: "dots",
  }));
  return [...lines, ...dots];
}

/** The plane of range rate (m/s) and azimuth (degrees) at the beam's depression, in decibels below each map's peak. */
export interface RidgeView {
  clutter: Raster;
  /** The DPCA canceller's output for a point at that angle and Doppler. */
  response: Raster;
  /** Where the ground lies. NaN breaks the line where it folds. */
  ridge: Marker[];
}

/** Along each side of the plane. */
const PIXELS = 161;

/** The plane reaches this many times as far in azimuth as the main lobe. */
const MAIN_LOBES_SHOWN = 1.6;

/** Pixels from the ridge's crest to where it has fallen by 1/e, at least. */
const LEAST_RIDGE_PIXELS = 1.5;

export function ridgeView({ world, settings }: Plan): RidgeView {
  const depression = world.aim.tilt;
  const reach = Math.min(Math.PI / 2, MAIN_LOBES_SHOWN * mainLobeHalfWidth(world));
  const span = velocitySpan(world);
  const azimuths = linspace(-reach, reach, PIXELS);
  const velocities = linspace(-span, span, PIXELS);
  const fields = world.fieldsAt(azimuths, depression);
  const gains = powers(twoWay(fields, world.sensor.reference));
  const voltages = world.channels.map((cycle) => cycle.map((look) => twoWay(fields, look)));
  const period = repeatSpeed(world);
  const removedRate = world.removedRate(world.beamCentreRange);
  const groundRates = azimuths.map((azimuth) =>
    wrap((-world.groundDoppler(azimuth, depression) * world.wavelength) / 2 - removedRate, period),
  );
  const [taps] = PROCESSORS.dpca.filter(settings).streams;
  const tapPhasors = taps.map(({ offset }) =>
    pack(velocities.map((velocity) => polar(1, offset * turnOf(world, velocity)))),
  );
  // The ridge is drawn as wide as a tapered Doppler filter, or a pixel if that is wider.
  const width = Math.max(period / settings.pulsesPerCpi, (LEAST_RIDGE_PIXELS * 2 * span) / PIXELS);
  const raster = (fillRow: (row: number, values: Float32Array) => void): Raster => {
    const values = new Float32Array(PIXELS * PIXELS);
    for (let row = 0; row < PIXELS; row++) fillRow(row, values.subarray(row * PIXELS, (row + 1) * PIXELS));
    const peak = maximum(values) || 1;
    for (let i = 0; i < values.length; i++) values[i] = toDb(values[i] / peak);
    return {
      values,
      columns: PIXELS,
      rows: PIXELS,
      x: [-span, span],
      y: [-degrees(reach), degrees(reach)],
    };
  };
  const looks = azimuths.map((_, row) => voltages.map((cycle) => cycle.map((values) => at(values, row))));
  return {
    clutter: raster((row, values) => {
      for (let column = 0; column < PIXELS; column++) {
        const offRidge = wrap(velocities[column] - groundRates[row], period) / width;
        values[column] = gains[row] * Math.exp(-(offRidge ** 2));
      }
    }),
    response: raster((row, values) => {
      const weights = taps.map((tap) => tapResponse([tap], looks[row], 0));
      values.set(powers(combine(tapPhasors, weights)));
    }),
    ridge: azimuths.map((azimuth, row) => {
      const rate = groundRates[row];
      const isOutside = Math.abs(rate) > span;
      const hasFolded = row > 0 && rate > groundRates[row - 1] + span;
      return { x: isOutside || hasFolded ? NaN : rate, y: degrees(azimuth) };
    }),
  };
}
