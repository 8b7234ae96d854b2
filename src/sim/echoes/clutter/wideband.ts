import type { Fields } from "../../../antenna/reflector/dish.js";
import { complex, pack, polar, product, ZERO } from "../../../math/complex.js";
import { selectKernels } from "../../../math/kernels/select.js";
import { lagrangeWeights } from "../../../math/numerics/interpolate.js";
import { type Samples, temporarily } from "../../../math/samples.js";
import { clamp, sequence, SPEED_OF_LIGHT } from "../../../math/scalar.js";
import type { Workspace } from "../../../math/workspace.js";
import { acrossBand, rowsIn, turnPulses } from "../../../radar/compression/range-spectrum.js";
import type { Look } from "../../world/antenna/sensor.js";
import { patternNodesOf } from "../../world/band.js";
import { channelDelays } from "../../world/faults.js";
import { World } from "../../world/world.js";
import { azimuthAtSine } from "./patches.js";
import { groundWalkRate, marginGates, middleDepression } from "./source.js";
import { makeWindow } from "../../../math/windows/windows.js";

/**
 * A world with a copy of every channel for each frequency that samples the chirp, so that all are drawn with one speckle.
 * Doppler grows with frequency, so a bin hears ground that lies nearer to the beam's axis by that ratio. Reading each
 * pattern there is range walk, for ground that is the same on average from gate to gate.
 */
export class StackedWorld extends World {
  override readonly channels: Look[][];
  private readonly nodes: World[];

  constructor(world: World) {
    super(world.scenario, world.sensor, { aim: world.aim });
    this.nodes = patternNodesOf(world);
    const modes = world.fieldsAt([0], 0).length;
    const onNode = (weights: Look["transmit"], node: number): Look["transmit"] => [
      ...sequence(node * modes, () => ZERO),
      ...weights.slice(0, modes),
    ];
    this.channels = this.nodes.flatMap(({ channels }, node) =>
      channels.map((cycle) =>
        cycle.map(({ transmit, receive }) => ({ transmit: onNode(transmit, node), receive: onNode(receive, node) })),
      ),
    );
  }

  override fieldsAt(azimuths: readonly number[], depression: number, time = 0): Fields[] {
    const { yaw } = this.flight;
    const centre = (Math.cos(middleDepression(this)) * Math.sin(yaw)) / Math.cos(depression);
    return this.nodes.flatMap((node) => {
      const ratio = node.wavelength / this.wavelength;
      const sines = azimuths.map((azimuth) => centre + ratio * (Math.sin(azimuth + yaw) - centre));
      const own = sines.map((sine, i) => azimuthAtSine(sine, azimuths[i], yaw));
      // An echo's power goes as λ², and the ground in a bin as λ. Past the horizon's end there is none.
      const gains = pack(sines.map((sine) => complex(Math.abs(sine) <= 1 ? ratio ** (3 / 4) : 0)));
      return node
        .fieldsAt(own, depression, time)
        .map(({ co, cross }) => ({ co: product(co, gains), cross: product(cross, gains) }));
    });
  }
}

/** Whether the ground's echo differs from one frequency of the chirp to another. */
export const isDispersed = (world: World): boolean =>
  !!world.sensor.band || !!world.scenario.errors.channelDelay || groundWalkRate(world) !== 0;

/**
 * Fills each channel's rows from those of a `StackedWorld`. Every frequency is interpolated between the nodes, and delayed by
 * the walk of the ground on the beam's azimuth and by its channel. `gainAt` shapes the spectrum besides.
 */
export function throughChirp(
  world: World,
  stacked: Samples,
  output: Samples,
  workspace?: Workspace,
  gainAt: (offsetHz: number) => number = () => 1,
): void {
  const { radar, simulation } = world.scenario;
  const { pulsesPerCpi, bandwidth, prf } = radar;
  const { combine } = selectKernels(simulation.kernels);
  const offsetsHz = patternNodesOf(world).map(({ offsetHz }) => offsetHz);
  const blocks = rowsIn(stacked, offsetsHz.length * world.channels.length);
  const channels = rowsIn(output, world.channels.length);
  const delayPerPulse = (2 * groundWalkRate(world)) / (SPEED_OF_LIGHT * prf);
  channelDelays(world).forEach((delays, channel) => {
    const mix = (offsetHz: number, inputs: readonly Samples[], [line]: readonly Samples[]): void => {
      const shares = lagrangeWeights(offsetsHz, clamp(offsetHz, -bandwidth / 2, bandwidth / 2));
      const weights = shares.map((share) => complex(share));
      const perSecond = -2 * Math.PI * offsetHz;
      const delayed = delays.map((delay) => polar(gainAt(offsetHz), perSecond * delay));
      temporarily(workspace, () =>
        turnPulses(combine(inputs, weights, workspace), line, perSecond * delayPerPulse, delayed),
      );
    };
    const nodes = offsetsHz.map((_, node) => rowsIn(blocks[node * world.channels.length + channel], pulsesPerCpi));
    const filter = { gateSpacing: world.gateSpacing, kernels: simulation.kernels, reach: marginGates(world) };
    acrossBand(nodes, { ...filter, shape: [pulsesPerCpi], into: [channels[channel]], workspace, at: mix });
  });
}

/** Points across the chirp at which the range taper is looked up. */
const TAPER_POINTS = 257;
/** The share of the band over which each edge falls, as a root raised cosine. A sharp edge would bring each gate the others' ground. */
const ROLL_OFF = 0.05;

/** The voltage that compression keeps of each frequency, up to a scale. */
export function compressedSpectrum({ rangeTaper, scenario }: World): (offsetHz: number) => number {
  const window = makeWindow(rangeTaper, TAPER_POINTS);
  return (offsetHz) => {
    const place = Math.abs(offsetHz) / scenario.radar.bandwidth;
    const fall = clamp((place - 1 / 2) / ROLL_OFF + 1 / 2, 0, 1);
    return window[Math.round(Math.max(0, 1 / 2 - place) * (TAPER_POINTS - 1))] * Math.cos((Math.PI * fall) / 2);
  };
}
