import {
  at,
  combine,
  type Complex,
  complex,
  type ComplexArray,
  multiply,
  ONE,
  pack,
  polar,
  product,
  put,
} from "../../math/complex.js";
import type { Extras } from "../../math/kernels/types.js";
import { lagrangeWeights } from "../../math/numerics/interpolate.js";
import type { RandomStream } from "../../math/random.js";
import { roomFor, type Samples } from "../../math/samples.js";
import { sequence } from "../../math/scalar.js";
import type { Workspace } from "../../math/workspace.js";
import { chirp } from "../../radar/compression/waveform.js";
import { lazy } from "../../support/memo.js";
import { bandNodes, delayRange, nodesFor, patternNodesOf } from "../world/band.js";
import { channelDelays } from "../world/faults.js";
import { rangeResolution } from "../world/land/land.js";
import { gainsToward, NEGLIGIBLE_WALK, type PointState, pointTone, voltagesOf } from "../world/points.js";
import type { World } from "../world/world.js";
import { groundWalkRate } from "./clutter/source.js";

/** What one point adds to the samples of one channel on one pulse. */
export type PointEcho = (channel: number, pulse: number) => Extras["echoes"];

/** What interpolation across the chirp may miss of an echo. It changes from pulse to pulse, so it must stay under a building's sidelobes. */
const ECHO_ERROR = 3e-4;

/** Voltage factors of unit mean power: exponential power for Swerling 1 and 2, chi-square of four degrees for 3 and 4. */
export function fluctuation(swerling: number, pulses: number, start: () => RandomStream): Complex[] {
  // Starting a stream takes as long as filtering several pulses.
  if (swerling === 0) return [ONE];
  const random = start();
  return sequence(swerling % 2 === 1 ? 1 : pulses, () =>
    polar(Math.sqrt(random.gamma(swerling < 3 ? 1 : 2)), random.phase()),
  );
}

function asSamples(values: ComplexArray, workspace?: Workspace): Samples {
  const samples = roomFor(values.length, workspace);
  samples.set(values);
  return samples;
}

/**
 * The chirp in parts that add up to it, one for each node of the band: the chirp times that node's Lagrange polynomial
 * in the instantaneous frequency. Weighting the parts by a response at the nodes passes the chirp through that response.
 * Each is sampled half a sample late, which halves the delays that the weights must make.
 */
export function chirpParts(world: World): { offsetHz: number; samples: ComplexArray }[] {
  const { radar } = world.scenario;
  const { bandwidth, sampleRate, pulseWidth } = radar;
  const spread = (Math.PI * bandwidth) / (2 * sampleRate) + (world.sensor.band?.spread ?? 0);
  const offsetsHz = bandNodes(nodesFor(spread, ECHO_ERROR), bandwidth).map(({ offsetHz }) => offsetHz);
  const whole = chirp(radar);
  const frequencies = sequence(whole.length / 2, (i) => bandwidth * (i / (sampleRate * pulseWidth) - 1 / 2));
  const shares = frequencies.map((frequency) => lagrangeWeights(offsetsHz, frequency));
  return offsetsHz.map((offsetHz, node) => {
    const gains = frequencies.map((frequency, i) => polar(shares[i][node], (Math.PI * frequency) / sampleRate));
    return { offsetHz, samples: product(whole, pack(gains)) };
  });
}

/** The raw echoes of points through one CPI. */
export class PointEchoes {
  private readonly parts: () => { offsetHz: number; samples: Samples }[];

  constructor(
    private readonly world: World,
    parts: () => ReturnType<typeof chirpParts>,
    private readonly workspace?: Workspace,
  ) {
    this.parts = lazy(() => parts().map((part) => ({ ...part, samples: asSamples(part.samples, workspace) })));
  }

  /** `factors` multiply the pulses in turn. */
  of(state: PointState, factors: readonly Complex[]): PointEcho {
    const { world } = this;
    const { scenario, sensor } = world;
    // The walk that the whole beam shares is simulated only where the ground's is.
    const walkRate = state.rangeRate + (groundWalkRate(world) === 0 ? 0 : state.removedRate);
    const cells = (2 * Math.abs(walkRate * world.pulseTime(0))) / rangeResolution(scenario);
    const moving = { ...state, rangeRate: state.rangeRate + state.removedRate };
    const scaling = pack(sequence(scenario.radar.pulsesPerCpi, (pulse) => factors[pulse % factors.length]));
    // The receiver eclipses the echo later, sample by sample.
    const voltagesWith = (gains?: ComplexArray[]): ComplexArray[] =>
      voltagesOf(pointTone(world, moving, 1, gains)).map((channel) => product(channel, scaling));
    if (cells < NEGLIGIBLE_WALK && !sensor.band && !scenario.errors.channelDelay)
      return this.inOneGate(state, voltagesWith());
    const nodes = patternNodesOf(world);
    const offsetsHz = nodes.map((node) => node.offsetHz);
    const atNodes = nodes.map((node) => voltagesWith(gainsToward(node, state)));
    const byChannel = world.channels.map((_, channel) => atNodes.map((each) => each[channel]));
    const voltages = this.parts().map(({ offsetHz }) => {
      const shares = lagrangeWeights(offsetsHz, offsetHz);
      const weights = shares.map((share, i) => complex((share * nodes[i].wavelength) / world.wavelength));
      return byChannel.map((own) => combine(own, weights));
    });
    return this.walking(state, walkRate, voltages);
  }

  /** The part of a shape that falls among the samples, if it starts at `start`. */
  private placed(shape: Samples, start: number, weights: ComplexArray): Extras["echoes"] {
    const first = Math.max(0, start);
    const end = Math.min(this.world.samplesPerPulse, start + shape.length / 2);
    return first < end ? [{ first, shape: shape.subarray(2 * (first - start), 2 * (end - start)), weights }] : [];
  }

  /** Its delay is that of the middle of the CPI, and only its phase moves. */
  private inOneGate({ apparentRange }: PointState, voltages: ComplexArray[]): PointEcho {
    const delay = this.world.gateAt(apparentRange);
    const shape = asSamples(chirp(this.world.scenario.radar, Math.ceil(delay) - delay), this.workspace);
    const echoes = voltages.map((weights) => this.placed(shape, Math.ceil(delay), weights));
    return (channel) => echoes[channel];
  }

  /**
   * Each pulse has its own delay. A chirp of slope k that is sampled a time ε late gains the phase 2π·f·ε + π·k·ε² at its
   * instantaneous frequency f. `voltages` are as [part][channel].
   */
  private walking({ apparentRange }: PointState, walkRate: number, voltages: ComplexArray[][]): PointEcho {
    const { world } = this;
    const { bandwidth, sampleRate, pulseWidth } = world.scenario.radar;
    const delays = channelDelays(world);
    const parts = this.parts();
    // The parts stay in place for many pulses, and only their weights turn.
    const latest = world.channels.map(() => ({ start: NaN, length: NaN, echoes: [] as Extras["echoes"] }));
    return (channel, pulse) => {
      const channelDelay = delays[channel][pulse % delays[channel].length];
      const delay = this.world.gateAt(apparentRange + walkRate * world.pulseTime(pulse) + delayRange(channelDelay));
      const start = Math.ceil(delay);
      const lateness = start - delay;
      const length = Math.ceil(pulseWidth * sampleRate - lateness);
      const common = ((Math.PI * bandwidth) / pulseWidth) * (lateness / sampleRate) ** 2;
      for (let part = 0; part < parts.length; part++) {
        const weights = voltages[part][channel];
        const turn = polar(1, common + (2 * Math.PI * parts[part].offsetHz * (lateness - 1 / 2)) / sampleRate);
        put(weights, pulse, multiply(at(weights, pulse), turn));
      }
      if (latest[channel].start !== start || latest[channel].length !== length) {
        const echoes = parts.flatMap(({ samples }, part) =>
          this.placed(samples.subarray(0, 2 * length), start, voltages[part][channel]),
        );
        latest[channel] = { start, length, echoes };
      }
      return latest[channel].echoes;
    };
  }
}
