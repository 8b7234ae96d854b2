import { add, complex, polar, power } from "../../math/complex.js";
import { clamp, sequence, sum } from "../../math/scalar.js";
import { makeWindow } from "../../math/windows/windows.js";
import { gateGain } from "../../radar/compression/waveform.js";
import { rangeResolution } from "./land/land.js";
import type { PointState } from "./points.js";
import type { World } from "./world.js";

/** Bounds the work for a vehicle that spans a great many cells. It is odd. */
const MOST_SCATTERERS = 255;

/** Two within a cell or so. Beyond that, about one to each resolution cell, and an odd number so that one is in the middle. */
function scattererCount(world: World, extent: NonNullable<PointState["extent"]>): number {
  const { prf, pulsesPerCpi } = world.scenario.radar;
  const velocityResolution = (world.wavelength * prf) / (2 * pulsesPerCpi);
  const rangeCells = Math.abs(extent.range) / rangeResolution(world.scenario);
  const cells = Math.max(rangeCells, Math.abs(extent.rangeRate) / velocityResolution);
  if (cells < 2) return 2;
  return Math.min(MOST_SCATTERERS, Math.max(3, 2 * Math.floor((cells - 1) / 2) + 1));
}

/**
 * Scatterer k's phase, in quarter turns. Neighbours are in quadrature, so they add in power however they overlap, and the
 * vehicle keeps its cross-section and its Swerling case. Every second four are negated, so that the cross terms of
 * next neighbours cancel.
 */
const quarterTurns = (k: number): number => k + 2 * Math.floor(k / 4);

/** The scatterers of a vehicle: the middles of equal parts of its length, with equal shares of its cross-section. */
export function scatterersOf(world: World, state: PointState): PointState[] {
  const { extent, ...middle } = state;
  if (!extent) return [state];
  const count = scattererCount(world, extent);
  return sequence(count, (k) => {
    const along = (k + 0.5) / count - 0.5;
    return {
      ...middle,
      // The range sets the phase, and the apparent range the delay. A quarter turn, out and back, is λ/8.
      range: middle.range + (quarterTurns(k) * world.wavelength) / 8,
      apparentRange: middle.apparentRange + along * extent.range,
      bearing: middle.bearing + along * extent.bearing,
      rangeRate: middle.rangeRate + along * extent.rangeRate,
      rcs: middle.rcs / count,
    };
  });
}

/**
 * The gate of the window in which a point's compressed echo is strongest. For a long chirp that is the nearest. A pulse
 * of a few samples is first sampled in the gate beyond the point, and may leave little or nothing in the one before.
 */
export function peakGate(world: World, state: PointState): number {
  const delay = world.gateAt(state.apparentRange);
  const gainIn = (gate: number): number => gateGain(world.scenario.radar, delay - gate, world.rangeTaper);
  const [before, beyond] = [Math.floor(delay), Math.ceil(delay)];
  return clamp(gainIn(before) > gainIn(beyond) ? before : beyond, 0, world.gates - 1);
}

/**
 * The share of a point's or a vehicle's power in a gate, for a Doppler filter tuned to its middle:
 * |Σ h(Δr)·w(Δf)·exp(jφ)|²/n over n scatterers, for the compressed pulse h and the Doppler window's response w.
 */
export function cellShare(world: World, state: PointState, gate: number): number {
  const { radar, processing } = world.scenario;
  const offsetOf = (point: PointState): number => world.gateAt(point.apparentRange) - gate;
  if (!state.extent) return gateGain(radar, offsetOf(state), world.rangeTaper);
  const window = makeWindow(processing, radar.pulsesPerCpi);
  const perMetre = (-4 * Math.PI) / world.wavelength;
  const voltages = scatterersOf(world, state).map((scatterer) => {
    const offset = offsetOf(scatterer);
    // The compressed pulse changes sign from each lobe to the next.
    const sign = (-1) ** Math.floor(Math.abs(offset) / world.compression.resolution);
    const inRange = sign * Math.sqrt(gateGain(radar, offset, world.rangeTaper));
    const radiansPerSecond = perMetre * (scatterer.rangeRate - state.rangeRate);
    const inDoppler = sum(window.map((weight, n) => weight * Math.cos(radiansPerSecond * world.pulseTime(n))));
    return polar((inRange * inDoppler) / sum(window), perMetre * (scatterer.range - state.range));
  });
  return power(voltages.reduce(add, complex(0))) / voltages.length;
}
