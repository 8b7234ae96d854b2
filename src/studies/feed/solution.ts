import { asDirectivity, phaseOverIdeal, scaledBy, turnedBy, withImages } from "../../antenna/metal/far-field.js";
import type { Model } from "../../antenna/metal/model.js";
import { decayDb, portWaves, type Signal } from "../../antenna/metal/ports.js";
import type { SampledPattern } from "../../antenna/patterns/sampled-pattern.js";
import { type Complex, phase, polar } from "../../math/complex.js";
import { degrees, indexOfMax, maximum, wrap } from "../../math/scalar.js";
import type { Scenario } from "../../scenario/scenario.js";
import { orientationOf } from "../../sim/world/antenna/build-dish.js";

/** What the solver gave for one port. */
export interface PortSolve {
  model: Model;
  signals: Signal[];
  /** Of the model's sector alone, for each frequency. */
  patterns: SampledPattern[];
}

/** A feed at one frequency. */
export interface SolvedPoint {
  frequencyHz: number;
  /** For each port, scaled so that |E|² is its directivity. */
  patterns: SampledPattern[];
  /** As [port out][port in]. */
  scattering: Complex[][];
}

export interface Solution {
  /** One for each port. */
  models: Model[];
  points: SolvedPoint[];
  /** The place among them of the one that the ports' phases are set at. */
  design: number;
  /** Degrees by which TE21's port is turned in phase, at every frequency, to make it Eq. 3.5's there. 0 for a plain guide. */
  te21TurnDeg: number;
  /** The least that any port's signals had fallen by the end of its solve, in decibels. */
  decayDb: number;
}

/** δ11 and δ21 as a model drives them. A ring's TE21 probes lie where Eθ peaks, at φ = 0° and 90°. */
const ownRotations = ({ body }: Model): number[] => [0, body.input.kind === "pins" ? Math.PI / 4 : 0];

/** Both of its waves are referred to its open end. Other feeds' ports have no plane at which their phases belong together. */
const isPlainGuide = ({ body: { input } }: Model): boolean => input.kind === "guide" && input.top === 0;

/**
 * Each port's whole pattern for its own incident wave, turned to the scenario's orientation. At each frequency both take the one phase
 * that makes TE11 real on the axis, so they keep the drift between them that fixed drives would give.
 */
export function solutionOf({ antenna, frequency: designHz }: Scenario, solves: readonly PortSolve[]): Solution {
  const models = solves.map(({ model }) => model);
  const [model] = models;
  const own = ownRotations(model);
  const raw = model.frequencies.map((frequencyHz, index) => {
    const waves = solves.map((solve) => portWaves(solve.model, solves.length, solve.signals, frequencyHz));
    const patterns = solves.map((solve, port) =>
      asDirectivity({ ...withImages(solve.patterns[index], solve.model.sector), frequencyHz }, waves[port].incident),
    );
    return { frequencyHz, patterns, scattering: waves.map((_, out) => waves.map(({ scattering }) => scattering[out])) };
  });
  const design = indexOfMax(model.frequencies.map((frequency) => -Math.abs(frequency - designHz)));
  const [te11Phase, te21Phase = te11Phase] = raw[design].patterns.map((pattern, port) =>
    phaseOverIdeal(pattern, port, own[port]),
  );
  const turns = [0, isPlainGuide(model) ? 0 : wrap(te11Phase - te21Phase, 2 * Math.PI)];
  const wanted = Object.values(orientationOf(antenna));
  const points = raw.map((point) => {
    const onAxis = phase(point.patterns[0].samples[0].y);
    const patterns = point.patterns.map((pattern, port) =>
      turnedBy(scaledBy(pattern, polar(1, turns[port] - onAxis)), degrees(wanted[port] - own[port])),
    );
    return { ...point, patterns };
  });
  const leastDecayDb = maximum(solves.map(({ signals }) => decayDb(signals)));
  return { models, points, design, te21TurnDeg: degrees(turns[1]), decayDb: leastDecayDb };
}
