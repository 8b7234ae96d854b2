import { type ComplexArray, complex, inner, pack, power } from "../../math/complex.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import { type Signatures, unlikeness } from "./signatures.js";

/** An echo in the fore and aft streams, and the interference in its bin. Both are after whitening the noise. */
export interface Sighting {
  rangeM: number;
  velocityMps: number;
  /** The most that the velocity may be out by. */
  velocityErrorMps: number;
  echo: ComplexArray;
  /** Not factorised. */
  interference: HermitianMatrix;
  /** The independent cells that measured it. */
  cells: number;
  /** Power of the noise alone, at most. */
  noise: number;
  /** Whether what is over the noise there can be trusted to be ground. */
  isOverGround: boolean;
  /** The ground at the echo's own range over that in those cells, where it is far stronger. */
  groundRise?: number;
}

/** An echo is tested only if it is this many times as strong as the ground in its cell. */
const OUTSTANDING = 8;

/** Ground this many times as strong as the noise shows its own signature. */
const VISIBLE_GROUND = 4;

/** A still echo strays from the ground's signature by at most these multiples of the interference and of the ground's own spread. */
const STRAY = { interference: 5, spread: 2 };

/**
 * Bounds on the unlikeness that passes as still, as shares of that between the beam's axis and its half-power edge.
 * They stand for own speeds of 5% and 20% of the ground's at that edge, and 15% between ranges.
 */
const TOLERANCE = { least: 0.05 ** 2, most: 0.2 ** 2, acrossRange: 0.15 ** 2 };

/** How far a measured power must stray before that is not put down to chance. */
const STANDARD_ERRORS = 3;

/** States that differ less than this across the beam cannot tell direction. */
const LEAST_CONTRAST = 1e-6;

/** A difference in log likelihood that settles a question. */
const DECISIVE = 8;

/** The faster fold is chosen if it leads by this much, though it is not certain until the lead is decisive. */
const PERSUASIVE = DECISIVE / 2;

/** The share of an echo's power that nominal patterns may fail to explain, when choosing a fold and a direction. */
const MODEL_ERROR = { fold: 0.02, direction: 0.002 };

/** A fold is sought for movers across this many half-power beams. */
export const FOLD_BEAMS = 1.4;

const normSquared = (vector: ComplexArray): number => inner(vector, vector).re;

/** The unit vector at right angles to a signature. */
function across(signature: ComplexArray): ComplexArray {
  const norm = Math.sqrt(normSquared(signature)) || 1;
  // For a signature (a, b), that is (−conj(b), conj(a)).
  return pack([complex(-signature[2] / norm, signature[3] / norm), complex(signature[0] / norm, -signature[1] / norm)]);
}

/** Eigenvalues of a 2 × 2 matrix, and the eigenvector of the greater. */
function principal(matrix: HermitianMatrix): { major: number; minor: number; direction: ComplexArray } {
  const first = matrix.element(0, 0).re;
  const second = matrix.element(1, 1).re;
  const radius = Math.sqrt((first - second) ** 2 / 4 + power(matrix.element(1, 0)));
  const major = (first + second) / 2 + radius;
  const direction =
    first >= second
      ? pack([complex(major - second), matrix.element(1, 0)])
      : pack([matrix.element(0, 1), complex(major - first)]);
  return { major, minor: Math.max(0, major - 2 * radius), direction };
}

/** What the best of some signatures leaves of the echo unexplained: minus its log likelihood. */
function misfitOf({ echo, interference }: Sighting, candidates: readonly ComplexArray[], modelError: number): number {
  const factor = interference.copy();
  factor.addToDiagonal(modelError * normSquared(echo));
  const whitened = factor.factorise().whiten(echo);
  const unlike = candidates.map((signature) => unlikeness(factor.whiten(signature), whitened));
  return normSquared(whitened) * Math.min(1, ...unlike);
}

function whitenedMovers(signatures: Signatures, range: number, velocity: number, width: number): ComplexArray[] {
  const noise = signatures.noiseFactor(velocity);
  return signatures.ofMovers(range, velocity, width).map((signature) => noise.whiten(signature));
}

/**
 * Chooses between the two velocities that alternating pulses fold into one bin. In clutter both often fit, since
 * nulling the ground takes the one degree of freedom that tells them apart. Then it gives the slower, as not certain.
 */
export function chooseFold(sighting: Sighting, signatures: Signatures): { velocityMps: number; isCertain: boolean } {
  const slower = sighting.velocityMps;
  const faster = slower - (slower < 0 ? -1 : 1) * signatures.foldSpeed;
  const modelError = MODEL_ERROR.fold + signatures.unlikenessOfSpeeds(sighting.velocityErrorMps);
  const misfitAt = (velocity: number): number =>
    misfitOf(sighting, whitenedMovers(signatures, sighting.rangeM, velocity, FOLD_BEAMS), modelError);
  const fasterLead = misfitAt(slower) - misfitAt(faster);
  return { velocityMps: fasterLead > PERSUASIVE ? faster : slower, isCertain: Math.abs(fasterLead) > DECISIVE };
}

/**
 * Whether a strong echo divides between the states just as still ground of its Doppler does. That signature comes
 * from the nominal patterns, unless visible ground contradicts them, as crab and faults make it. Then it is measured.
 */
export function isStill(sighting: Sighting, signatures: Signatures): boolean {
  const { rangeM, velocityMps, echo, interference, cells, groundRise = 1 } = sighting;
  const strength = normSquared(echo);
  const { major, minor, direction } = principal(interference);
  if (strength < OUTSTANDING * major * groundRise) return false;
  const noiseFactor = signatures.noiseFactor(velocityMps);
  const [atEdge, onAxis] = signatures.ofEdgeAndAxis(rangeM, velocityMps);
  const contrast = unlikeness(noiseFactor.whiten(atEdge), noiseFactor.whiten(onAxis));
  if (contrast < LEAST_CONTRAST) return false;

  const interferenceAcross = (signature: ComplexArray): number => {
    const unit = across(signature);
    return inner(unit, interference.times(unit)).re;
  };
  const fits = (signature: ComplexArray, spread: number): boolean => {
    const byChance = (STRAY.interference * interferenceAcross(signature)) / strength;
    const tolerance = Math.min(TOLERANCE.most * contrast, Math.max(TOLERANCE.least * contrast, spread));
    return byChance <= TOLERANCE.most * contrast && unlikeness(signature, echo) <= byChance + tolerance;
  };
  const noise = Math.min(sighting.noise, minor);
  const isGroundVisible = sighting.isOverGround && major > VISIBLE_GROUND * sighting.noise;
  const spreadOf = (power: number): number => (isGroundVisible ? (STRAY.spread * power) / (major - noise) : 0);
  const residue = Math.max(0, minor - noise * (1 + STANDARD_ERRORS / Math.sqrt(cells)));
  // A direction measured from K cells lets through about 1/K more than the least.
  const measuringError = (STANDARD_ERRORS * minor) / cells;

  const nominal = signatures
    .ofGround(rangeM, velocityMps)
    .map((ground) => ({ signature: noiseFactor.whiten(ground.signature), isInMainLobe: ground.isInMainLobe }));
  const borneOut = nominal.filter(
    ({ signature }) => !isGroundVisible || interferenceAcross(signature) <= minor + measuringError,
  );
  // The ground was measured at other ranges, so a small contradiction may be only the patterns' change with elevation.
  const fitsAtOwnRange = ({ signature, isInMainLobe }: (typeof nominal)[number]): boolean =>
    isInMainLobe && unlikeness(signature, direction) <= TOLERANCE.acrossRange * contrast && fits(signature, 0);
  if (isGroundVisible && !borneOut.some(({ isInMainLobe }) => isInMainLobe))
    return fits(direction, spreadOf(residue + measuringError)) || nominal.some(fitsAtOwnRange);
  return borneOut.some(({ signature, isInMainLobe }) => {
    if (isInMainLobe) return fits(signature, spreadOf(residue));
    // A sidelobe needs a huge building, so a mover in the beam is believed if it fits at all.
    const asGround = misfitOf(sighting, [signature], MODEL_ERROR.direction);
    const fitsGround = asGround < DECISIVE;
    if (!fitsGround) return false;
    const folds = [velocityMps, velocityMps + signatures.foldSpeed];
    const movers = folds.flatMap((velocity) => whitenedMovers(signatures, rangeM, velocity, 1));
    return misfitOf(sighting, movers, MODEL_ERROR.direction) > asGround + DECISIVE;
  });
}
