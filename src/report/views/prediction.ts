import { at, combine, pack, polar, powers } from "../../math/complex.js";
import { degrees, linspace, maximum, toDb, wrap } from "../../math/scalar.js";
import { PROCESSORS } from "../../radar/clutter-filter/processors.js";
import { tapResponse } from "../../radar/stream/wiring.js";
import type { Plan } from "../../sim/plan/plan.js";
import { mainLobeHalfWidth, velocitySpan } from "../../sim/world/main-lobe.js";
import { twoWay } from "../../sim/world/world.js";
import { repeatSpeed, turnOf } from "../../studies/theory/sinr-loss.js";
import { labelOf } from "../words/words.js";
import { type Curve, type Marker, type Raster, rasterFrom } from "./types.js";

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

/** A processor's function of a target's own radial velocity, out to `span` m/s each way. */
export function velocityCurve(name: string, valueAt: (velocity: number) => number, span: number): Curve {
  const x = linspace(-span, span, CURVE_POINTS);
  const y = x.map((velocity) => valueAt(velocity));
  return processorCurve(name, x, y);
}

/** A processor's points, which its curve's entry in the legend stands for. */
export const dotsOf = (key: string, x: Curve["x"], y: Curve["y"]): Curve => ({ label: "", key, x, y, style: "dots" });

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
  const belowPeak = (rows: ArrayLike<number>[]): Raster => {
    const raster = rasterFrom([-span, span], [-degrees(reach), degrees(reach)], rows);
    const peak = maximum(raster.values) || 1;
    return { ...raster, values: raster.values.map((value) => toDb(value / peak)) };
  };
  const clutter = groundRates.map((rate, row) =>
    velocities.map((velocity) => gains[row] * Math.exp(-((wrap(velocity - rate, period) / width) ** 2))),
  );
  const response = azimuths.map((_, row) => {
    const looks = voltages.map((cycle) => cycle.map((values) => at(values, row)));
    const weights = taps.map((tap) => tapResponse([tap], looks, 0));
    return powers(combine(tapPhasors, weights));
  });
  return {
    clutter: belowPeak(clutter),
    response: belowPeak(response),
    ridge: azimuths.map((azimuth, row) => {
      const rate = groundRates[row];
      const isOutside = Math.abs(rate) > span;
      const hasFolded = row > 0 && rate > groundRates[row - 1] + span;
      return { x: isOutside || hasFolded ? NaN : rate, y: degrees(azimuth) };
    }),
  };
}
