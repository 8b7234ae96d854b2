import { at, type Complex, complex, multiply, polar, put } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Kernels } from "../../math/kernels/types.js";
import { lazy } from "../../support/memo.js";
import { RandomStream } from "../../math/random.js";
import { roomFor, type Samples, temporarily } from "../../math/samples.js";
import type { AntennaResponse, Dwell } from "../../radar/stream/dwell.js";
import type { Pulse, PulseAxes } from "../../radar/stream/pulse.js";
import { chirp } from "../../radar/compression/waveform.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type PointState, pointState } from "../world/points.js";
import { deafSpans, heardShare } from "../world/eclipse.js";
import { fixedPointsAt } from "../world/land/buildings.js";
import { Land } from "../world/land/land.js";
import { scatterersOf } from "../world/vehicle.js";
import { World } from "../world/world.js";
import { clutterColumns, type ClutterSource, columnRange, groundRows, marginGates } from "./clutter/source.js";
import { chirpParts, fluctuation, PointEchoes } from "./point-echo.js";
import { spectralClutter } from "./clutter/spectral.js";
import { directClutter } from "./clutter/direct.js";
import type { Workspace } from "../../math/workspace.js";
import { compressedSpectrum, isDispersed, StackedWorld, throughChirp } from "./clutter/wideband.js";
import { drawPhases } from "../world/phase-errors.js";
import { siteClutter } from "./clutter/site.js";
import { isSurveyed } from "../world/land/survey.js";

/** A moving point in one CPI. Its `id` keys its random stream. */
export interface Mover {
  id: string;
  swerling: number;
  state: PointState;
}

/** What to simulate in one CPI. */
export interface Scene {
  /** Numbers the pulses, and keys the random streams. */
  key: number;
  /** When and where the radar looks. */
  dwell: Dwell;
  /** The number of a sweep's trial, which has a texture of its own. */
  trial?: number;
  /** In place of the scenario's targets. */
  movers?: Mover[];
  /** For a caller who keeps none of the CPI's samples. */
  workspace?: Workspace;
  /** For what the pulses are made from. By default it is the workspace. */
  scratch?: Workspace;
}

type WholeScene = Scene & { movers: Mover[] };

export function moversAt(world: World, dwell: Dwell): Mover[] {
  return world.scenario.targets.map((target) => ({
    id: target.id,
    swerling: target.swerling,
    state: pointState(world, target, dwell),
  }));
}

/** What of a scenario can bear on its ground and noise. Sweeps and the lab often change only the rest. */
export const backgroundOf = (scenario: Scenario): object => ({
  ...scenario,
  targets: 0,
  processing: 0,
  prediction: 0,
  requirements: 0,
  name: 0,
  tracking: 0,
  radar: { ...scenario.radar, cpis: 0 },
});

/** Multiplies each gate of the ground's rows, as [channel][pulse], by any factors that its range has, pulse by pulse in turn. */
function scaleGates(world: World, channels: Samples[][], factorsAt: (range: number) => Complex[]): void {
  for (let column = 0; column < channels[0][0].length / 2; column++) {
    const factors = factorsAt(columnRange(world, column));
    if (factors.length === 0) continue;
    for (const rows of channels)
      rows.forEach((row, pulse) => put(row, column, multiply(at(row, column), factors[pulse % factors.length])));
  }
}

/** Makes raw echoes in units of the noise voltage. Each entity has its own random stream in each CPI. */
export class Simulator {
  readonly axes: PulseAxes;
  private readonly kernels: Kernels;
  private readonly clutter: () => ClutterSource;
  private readonly chirpParts = lazy(() => chirpParts(this.world));
  private readonly spread: () => ReturnType<Kernels["filter"]>;

  constructor(
    readonly world: World,
    private readonly antenna?: AntennaResponse,
  ) {
    const { radar, simulation } = world.scenario;
    const { wavelength, gateSpacing } = world;
    this.axes = {
      wavelength,
      gateSpacing,
      interval: 1 / radar.prf,
      count: radar.pulsesPerCpi,
      nearRange: radar.rangeWindow[0],
      gates: world.gates,
      waveform: { pulseWidth: radar.pulseWidth, bandwidth: radar.bandwidth, sampleRate: radar.sampleRate },
    };
    this.kernels = selectKernels(simulation.kernels);
    this.clutter = lazy(() => {
      const drawn = isDispersed(world) ? new StackedWorld(world) : world;
      if (isSurveyed(world.scenario)) return siteClutter(drawn, this.kernels);
      return simulation.clutter === "direct" ? directClutter(drawn) : spectralClutter(drawn, this.kernels);
    });
    this.spread = lazy(() =>
      this.kernels.filter({
        taps: chirp(radar),
        inputLength: clutterColumns(world),
        first: marginGates(world),
        outputLength: world.samplesPerPulse,
      }),
    );
  }

  /** A dwell as its pulses carry it. */
  announce(dwell: Dwell): Dwell {
    return { ...dwell, antenna: this.antenna };
  }

  /** Simulators that agree in this draw the same ground and noise. */
  backgroundKey(): string {
    const { channels, aim, scenario } = this.world;
    return JSON.stringify([backgroundOf(scenario), channels, aim]);
  }

  /** The voltage by which a mover that is steady through a CPI fluctuates in that one. */
  fluctuationOf({ id, swerling }: Mover, key: number): Complex {
    return fluctuation(swerling, 1, () => this.streamOf(id, key))[0];
  }

  *pulses(scene: Scene): Generator<Pulse> {
    const { world } = this;
    const { key, dwell, trial, movers = moversAt(world, dwell), workspace, scratch = workspace } = scene;
    const { seed, clutter } = world.scenario;
    const fixed = fixedPointsAt(world, dwell).map((state) => ({ id: "", swerling: 0, state }));
    const noise = world.channels.map((_, channel) => new RandomStream(seed, key, "noise", channel).bulkState());
    const rows = clutter && this.takeRows({ key, dwell, trial, workspace: scratch });
    yield* this.heard({ key, dwell, movers: [...fixed, ...movers], workspace }, noise, rows);
  }

  /** The movers' share of those pulses, with no ground and no noise. */
  echoes(scene: WholeScene): Generator<Pulse> {
    return this.heard(scene, []);
  }

  /** The distributed clutter alone, gate by gate over the range window, as it is before the chirp spreads it. */
  *groundPulses(key: number, given = this.world.dwellAt(key), workspace?: Workspace): Generator<Pulse> {
    const dwell = this.announce(given);
    const { world, axes } = this;
    const rows = this.takeRows({ key, dwell, workspace }, compressedSpectrum(world));
    // Each gate keeps the power that is heard of it.
    scaleGates(world, rows, (range) => {
      const share = heardShare(world.scenario.radar, range);
      return share < 1 ? [complex(Math.sqrt(share))] : [];
    });
    const margin = 2 * marginGates(world);
    const compressed = { ...axes, ...(isDispersed(world) && { compression: world.compression }) };
    for (let index = 0; index < axes.count; index++) {
      const wide = rows.map((own) => own[index].subarray(0, 2 * (world.gates + margin)));
      const channels = wide.map((row) => row.subarray(margin, margin + 2 * world.gates));
      yield {
        cpi: key,
        index,
        dwell,
        axes: compressed,
        channels,
        workspace,
        surround: { of: channels, channels: wide },
      };
    }
  }

  private streamOf(id: string, key: number): RandomStream {
    return new RandomStream(this.world.scenario.seed, key, "target", id);
  }

  /** `noise` holds each channel's generator, and `rows` the ground. */
  private *heard(
    { key, dwell, movers, workspace }: WholeScene,
    noise: Uint32Array[],
    rows?: Samples[][],
  ): Generator<Pulse> {
    const { world, kernels } = this;
    const phasesAt = drawPhases(world, key);
    const pointEchoes = new PointEchoes(world, this.chirpParts, workspace);
    const points = movers.flatMap(({ id, swerling, state }) => {
      if (state.isInShadow) return [];
      // A vehicle fluctuates as a whole.
      const drawn = fluctuation(swerling, this.axes.count, () => this.streamOf(id, key));
      const turned = (angle: number, pulse: number): Complex => multiply(drawn[pulse % drawn.length], polar(1, angle));
      const factors = phasesAt ? Array.from(phasesAt(state.range), turned) : drawn;
      return scatterersOf(world, state).map((point) => pointEchoes.of(point, factors));
    });
    const deaf = deafSpans(world.scenario.radar, world.samplesPerPulse);
    const announced = this.announce(dwell);
    const spread = rows && this.spread();
    const samplesOf = (channel: number, pulse: number): Samples => {
      const echoes = [];
      for (const echo of points) echoes.push(...echo(channel, pulse));
      const extras = { noise: noise[channel], echoes, pulse };
      const samples = spread
        ? spread(rows[channel][pulse], workspace, extras)
        : kernels.synthesise(world.samplesPerPulse, extras, workspace);
      // Eclipsed samples keep their noise, so that it is even along range.
      for (const [first, end] of deaf)
        samples.set(kernels.synthesise(end - first, { ...extras, echoes: [] }), 2 * first);
      return samples;
    };
    for (let index = 0; index < this.axes.count; index++) {
      const channels = world.channels.map((_, channel) => samplesOf(channel, index));
      yield { cpi: key, index, dwell: announced, axes: this.axes, channels, workspace };
    }
  }

  /** The ground, as [channel][pulse]. */
  private takeRows({ key, dwell, trial, workspace }: Scene, gainAt?: (offsetHz: number) => number): Samples[][] {
    const { world } = this;
    const length = world.channels.length * this.axes.count * 2 * clutterColumns(world);
    const rows = roomFor(length, workspace);
    const view = { key, land: new Land(world.scenario, trial), dwell };
    if (!isDispersed(world)) this.clutter()(view, rows);
    else
      temporarily(workspace, () => {
        const stacked = roomFor((world.sensor.band?.nodes ?? 1) * length, workspace);
        this.clutter()(view, stacked);
        throughChirp(world, stacked, rows, workspace, gainAt);
      });
    const channels = groundRows(world, rows);
    const phasesAt = drawPhases(world, key);
    if (phasesAt) scaleGates(world, channels, (range) => Array.from(phasesAt(range), (angle) => polar(1, angle)));
    return channels;
  }
}
