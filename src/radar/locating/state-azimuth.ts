import { at, type ComplexArray, inner, pack } from "../../math/complex.js";
import { HermitianMatrix, whitenedProduct } from "../../math/linear/hermitian.js";
import { clamp, linspace, sequence } from "../../math/scalar.js";
import { rowsOf, Trainer } from "../adaptive/training.js";
import { halfWidthOf, type Patterns } from "../locking/expected-ground.js";
import { streamSteering } from "../processors.js";
import { type AzimuthLikelihood, binOf, type Detection, gateOf, type States } from "../stream/maps.js";
import type { RangeProfile } from "../survey/range-profile.js";
import { type Spread, summarise } from "./posterior.js";

/** How the interference about an echo is measured, whatever the adaptive processors are set to. */
const TRAINING = { trainingCells: 128, guardCells: 1, censor: true, loadingDb: 0, bins: 1 };
/** Fore and aft. */
const STATE_COUNT = 2;
/** The patterns are looked up at so many directions, out to this many half widths, and so many are fitted between two. */
const GRID = { directions: 65, halfWidths: 3.2, between: 12 };
/** The share of an echo's power that the patterns are not trusted to explain. It sets the least uncertainty. */
const MODEL_ERROR = 5e-6;

const IDENTITY = new HermitianMatrix(STATE_COUNT);
IDENTITY.addToDiagonal(1);

/** One direction's streams, whitened, and the logarithm of its two-way voltage. */
interface Direction {
  signature: ComplexArray;
  logGain: number;
}

/** For each direction a, the log likelihood |aᴴR⁻¹x|²/(aᴴR⁻¹a), with the echo's amplitude fitted. */
function logLikelihoods(directions: Direction[], echo: ComplexArray): Float64Array {
  const logs = new Float64Array((directions.length - 1) * GRID.between + 1);
  for (let i = 0; i < logs.length; i++) {
    const below = Math.min(Math.floor(i / GRID.between), directions.length - 2);
    const along = i / GRID.between - below;
    const near = directions[below].signature;
    const far = directions[below + 1].signature;
    let re = 0;
    let im = 0;
    let norm = 0;
    for (let p = 0; p < echo.length; p += 2) {
      const aRe = near[p] + along * (far[p] - near[p]);
      const aIm = near[p + 1] + along * (far[p + 1] - near[p + 1]);
      re += aRe * echo[p] + aIm * echo[p + 1];
      im += aRe * echo[p + 1] - aIm * echo[p];
      norm += aRe * aRe + aIm * aIm;
    }
    logs[i] = norm > 0 ? (re * re + im * im) / norm : 0;
  }
  return logs;
}

/** Adds the log of the beam's two-way voltage, since an echo is likelier to be detected where the beam is strong. */
function withBeam(logs: Float64Array, directions: Direction[]): Float64Array {
  return logs.map((log, i) => {
    const below = Math.min(Math.floor(i / GRID.between), directions.length - 2);
    const { logGain } = directions[below];
    return log + logGain + (i / GRID.between - below) * (directions[below + 1].logGain - logGain);
  });
}

/** An azimuth, and where the states gave it, the likelihood that it sums up. */
export type Reading = Spread & { likelihood?: AzimuthLikelihood };

/** Reads the level azimuth from the beam's axis, in radians, of any detection of one CPI from its fore and aft states. */
export function stateAzimuths(
  states: States,
  patterns: Patterns,
  detections: readonly Detection[],
  profile?: RangeProfile,
): (detection: Detection) => Reading {
  const { axes, pair } = states;
  const trainer = new Trainer(axes, STATE_COUNT, TRAINING, profile);
  const reach = Math.min(Math.PI / 2, GRID.halfWidths * halfWidthOf(patterns));
  const azimuths = linspace(-reach, reach, GRID.directions);
  const step = (azimuths[1] - azimuths[0]) / GRID.between;
  const binAt = ({ velocityMps }: Detection): number => Math.round(binOf(axes, velocityMps));
  let learnt: { bin: number; rows: readonly Float32Array[] } | undefined;

  return (detection) => {
    const bin = binAt(detection);
    if (learnt?.bin !== bin) {
      const rows = rowsOf(states, bin, [0]);
      const pointGates = detections
        .filter((other) => Math.abs(binAt(other) - bin) <= 1)
        .map(({ rangeM }) => gateOf(axes, rangeM));
      learnt = { bin, rows: trainer.learn(rows, 0, pointGates)?.withMainLobes() ?? rows };
    }
    const gate = clamp(Math.round(gateOf(axes, detection.rangeM)), 0, axes.gates - 1);
    const heard = pack(learnt.rows.map((row) => at(row, gate)));
    const interference = whitenedProduct(trainer.covarianceFor(Math.floor(gate / trainer.blockGates)), IDENTITY);
    interference.addToDiagonal(MODEL_ERROR * inner(heard, heard).re);
    interference.factorise();

    const ring = patterns.ringAt(detection.rangeM, azimuths);
    const isUnfolded =
      (detection.velocityAmbiguityMps ?? 0) > axes.velocityAmbiguity * pair.step - axes.velocityAmbiguity / 2;
    const folds = sequence(isUnfolded ? 1 : pair.step, (fold) => detection.velocityMps / axes.velocityAmbiguity + fold);
    const fits = folds.map((cycles) => {
      const directions = ring.map(({ steering }) => {
        const streams = pack(streamSteering(pair, steering, (-2 * Math.PI * cycles) / pair.step));
        const logGain = Math.log(inner(streams, streams).re + Number.MIN_VALUE) / 2;
        return { signature: interference.whiten(streams), logGain };
      });
      return { directions, logs: logLikelihoods(directions, interference.whiten(heard)) };
    });
    const { mean, sigma } = summarise(fits.map(({ logs, directions }) => withBeam(logs, directions)));
    const likelihood = {
      firstRad: -reach,
      stepRad: step,
      velocityMps: detection.velocityMps,
      foldMps: axes.velocityAmbiguity,
      logsByFold: fits.map(({ logs }) => logs),
    };
    return { mean: mean * step - reach, sigma: sigma * step, likelihood };
  };
}
