import { at, inner, pack } from "../../math/complex.js";
import { whitenedProduct } from "../../math/linear/hermitian.js";
import { clamp, modulo, sum, wrap } from "../../math/scalar.js";
import { binOf, rangeAt, type States } from "../stream/maps.js";
import { rowsOf, Trainer } from "../clutter-filter/training.js";
import { dopplerResponse } from "../../math/windows/response.js";
import type { Sighting } from "./signature-tests.js";
import { signaturesOf } from "./signatures.js";
import { shearResidue } from "./shear.js";
import { surveyOf } from "../survey/survey.js";

/** How the interference about an echo is measured, whatever the adaptive processors are set to. */
export const TRAINING = { trainingCells: 128, guardCells: 1, censor: true, loadingDb: 0, bins: 1 };

/** Fore and aft. */
export const STATE_COUNT = 2;

/** Ground weaker than this share of a bin's points could be what is left of their sidelobes. */
const LEAST_GROUND = 3e-6;

/** Ground keeps at least this share of its level in the bins beyond a tone's main lobe, on one side or the other. */
const LEAST_FLANK = 0.1;

/** Ground this many times as strong as in the training, as it is close under the platform, would pass for a building. */
const STEEP_RISE = 4;

/** Whether the bin's background is broad in Doppler or at rest, as ground is and a line of traffic is not. */
function looksLikeGround(states: States, bin: number, groundPower: number): boolean {
  const { bins, window } = states.axes;
  const { mainLobe } = dopplerResponse(window, bins);
  const { means } = surveyOf(states).profile;
  const level = (offset: number): number => means[modulo(bin + offset, bins)];
  const isAtRest = Math.abs(bin - bins / 2) <= mainLobe;
  return isAtRest || Math.max(level(-mainLobe), level(mainLobe)) > LEAST_FLANK * groundPower;
}

/** Reads the two states at any cell of one CPI. The `detected` echoes are kept out of the interference. */
export function sightings(
  states: States,
  detected: readonly { gate: number; velocityMps: number }[],
): (gate: number, velocityMps: number) => Sighting {
  const { axes } = states;
  const signatures = signaturesOf(states);
  const { map, profile } = surveyOf(states);
  const trainer = new Trainer(axes, STATE_COUNT, TRAINING, profile);
  const { mainLobe } = dopplerResponse(axes.window, axes.bins);
  const nearestGate = (position: number): number => clamp(Math.round(position), 0, axes.gates - 1);
  const pointGates = (bin: number): number[] => {
    const near = detected.filter(
      ({ velocityMps }) => Math.abs(wrap(binOf(axes, velocityMps) - bin, axes.bins)) < mainLobe,
    );
    return [...map.delaysIn(bin), ...near.map(({ gate }) => gate)];
  };
  let learnt: { bin: number; echoes: readonly Float32Array[]; removedPower: number } | undefined;

  return (position, velocityMps) => {
    const gate = nearestGate(position);
    const bin = modulo(Math.round(binOf(axes, velocityMps)), axes.bins);
    if (learnt?.bin !== bin) {
      const rows = rowsOf(states, bin, [0]);
      const remover = trainer.learn(rows, 0, pointGates(bin));
      const removedPower = sum(remover?.points.map(({ amplitudes }) => inner(amplitudes, amplitudes).re) ?? []);
      learnt = { bin, echoes: remover?.withMainLobes() ?? rows, removedPower };
    }
    const noise = signatures.noiseFactor(velocityMps);
    const covariance = trainer.covarianceFor(Math.floor(gate / trainer.blockGates));
    const interference = whitenedProduct(covariance, noise);
    const echo = noise.whiten(pack(learnt.echoes.map((row) => at(row, gate))));
    const groundPower = interference.element(0, 0).re;
    const rise = profile.footprint[gate] / trainer.footprint;
    return {
      groundRise: rise > STEEP_RISE && profile.holdsGround(velocityMps) ? rise : 1,
      rangeM: rangeAt(axes, position),
      velocityMps,
      velocityErrorMps: -axes.velocityStep / 2,
      echo,
      interference,
      cells: Math.max(1, trainer.cells),
      noise: profile.quiet,
      isOverGround:
        groundPower > (LEAST_GROUND + shearResidue(states, position)) * learnt.removedPower &&
        looksLikeGround(states, bin, groundPower),
    };
  };
}
