import { at, magnitude, phase, power } from "../../math/complex.js";
import { degrees, radians, toDb } from "../../math/scalar.js";
import { TrainingWindow } from "../../radar/thresholds/cfar-window.js";
import type { RadarSettings } from "../../radar/settings.js";
import { chooseSensor } from "./choose-sensor.js";
import { Simulator } from "../echoes/simulator.js";
import { requireRadar } from "../../scenario/resolve.js";
import type { RadarScenario, Scenario } from "../../scenario/scenario.js";
import { type LeftOut, untrainable } from "./training-supply.js";
import { nominalOf } from "../world/antenna/nominal.js";
import { separationPerPulse } from "../world/antenna/sensor.js";
import { twoWay, World } from "../world/world.js";

/** How the antenna is driven. */
export interface Design {
  /** |c2|, and its phase in the fore state. Null for an array. */
  mix: number | null;
  phaseDeg: number | null;
  lag: number;
  separationM: number;
  requiredSeparationM: number;
  /** One-way gain on the beam's axis that the two states give up, on average. */
  gainLossDb: number;
}

/** A scenario with its antenna solved and its excitation chosen. */
export interface Plan {
  readonly scenario: RadarScenario;
  readonly design: Design;
  readonly settings: RadarSettings;
  /** The scenario's processors that cannot run, and so are not in the settings. */
  readonly leftOut: LeftOut[];
  /** @internal */
  readonly world: World;
  /** @internal */
  readonly simulator: Simulator;
}

function radarSettings(world: World): RadarSettings {
  const { radar, platform, processing, simulation } = world.scenario;
  const { scheme, lag, beams, receivers, channels, positions, aperture, reference } = world.sensor;
  const onAxis = aperture.fields([0], radians(platform.depression));
  const { window, sidelobeDb, taylorTerms, pfa, trainingCells, guardCells } = processing;
  const settings: RadarSettings = {
    wavelength: world.wavelength,
    prf: radar.prf,
    pulsesPerCpi: radar.pulsesPerCpi,
    waveform: { pulseWidth: radar.pulseWidth, bandwidth: radar.bandwidth, sampleRate: radar.sampleRate },
    nearRange: radar.rangeWindow[0],
    gates: world.gates,
    scheme,
    lag,
    beams,
    receivers,
    steering: channels.map((cycle) => cycle.map((look) => at(twoWay(onAxis, look), 0))),
    nominal: nominalOf(world),
    processors: processing.processors,
    taper: { window, sidelobeDb, taylorTerms },
    rangeTaper: world.rangeTaper,
    cfar: { pfa, kind: processing.cfar, trainingCells, guardCells },
    adaptive: processing.adaptive,
    kernels: simulation.kernels,
  };
  if (positions && positions.length >= 3 && world.sensor.separation > 0) {
    // Out to the first null of the whole array's beam, or as far as one element leaves the angle unambiguous.
    const unambiguous = world.wavelength / (2 * world.sensor.separation);
    const reach = reference.transmit === reference.receive ? (2 * unambiguous) / positions.length : unambiguous;
    settings.manifold = { positions, reach: Math.min(1, reach), speed: platform.speed };
  }
  return settings;
}

function describeDesign(world: World): Design {
  const { aperture, states, reference, te21, lag, separation } = world.sensor;
  const onAxis = aperture.fields([0], radians(world.scenario.platform.depression));
  const gain = (transmit: typeof states.fore, receive: typeof states.fore): number =>
    Math.sqrt(power(at(twoWay(onAxis, { transmit, receive }), 0)));
  return {
    mix: te21 ? magnitude(te21) : null,
    phaseDeg: te21 ? degrees(phase(te21)) : null,
    lag,
    separationM: separation,
    requiredSeparationM: lag * separationPerPulse(world.scenario),
    gainLossDb: toDb(gain(reference.receive, reference.receive) / gain(states.fore, states.aft)),
  };
}

/** Solves the antenna, settles the mix and derives the radar's settings. Throws `InputError` if they cannot work. */
export function planScenario(given: Scenario): Plan {
  const scenario = requireRadar(given);
  const world = new World(scenario, chooseSensor(scenario));
  const settings = radarSettings(world);
  // Refuses a range window too short to train on.
  new TrainingWindow(world.gates, world.compression.independentStride, settings.cfar);
  const leftOut = untrainable({ world, settings });
  settings.processors = settings.processors.filter((name) => !leftOut.some(({ processor }) => processor === name));
  return { scenario, world, settings, leftOut, design: describeDesign(world), simulator: new Simulator(world) };
}
