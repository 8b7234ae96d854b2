import { type PatternSample, peakPower, tidyAngle, totalPower } from "../../antenna/patterns/sampled-pattern.js";
import { add, scale, ZERO } from "../../math/complex.js";
import { modulo, sum } from "../../math/scalar.js";
import { groupsOf } from "../../support/groups.js";
import { type FieldRow, plainSample } from "./components.js";
import { thawPoles } from "./poles.js";

/** How a format's writers give Eθ and Eφ where θ̂ and φ̂ are in doubt. */
export interface Convention {
  /**
   * Past a pole, at θ below 0° or above 180°, θ̂ and φ̂ either run on along the cut (`continuous`), or are those of
   * the same direction at φ + 180° (`folded`). The two differ in sign.
   */
  pastPole: "continuous" | "folded";
  /** Whether a pole's rows are known to come in the basis of φ = 0, so that correcting them needs no warning. */
  freezesPoles: boolean;
}

const USUAL_CONVENTION: Convention = { pastPole: "continuous", freezesPoles: false };

/** If the other sign past a pole makes the cuts this many times smoother, in power, it is suspected, or it is used. */
const SMOOTHING = { suspect: 2, decisive: 10 };

/** A change to a pole that is under this share of the peak's power is not worth a warning. */
const NOTABLE_CHANGE = 1e-6;

/** Third and fourth differences over five points with a pole in the middle. They show a jump and a kink. */
const DIFFERENCES = [
  [-1, 2, 0, -2, 1],
  [1, -4, 6, -4, 1],
];
const STEPS_FROM_POLE = [-2, -1, 0, 1, 2];

/** θ along a whole cut, from 0 up to 360. */
const alongCut = (thetaDeg: number): number => tidyAngle(modulo(thetaDeg, 360)) % 360;

function isPastPole({ basis, thetaDeg }: FieldRow): boolean {
  const angle = tidyAngle(thetaDeg);
  return basis === "spherical" && (angle < 0 ? angle >= -180 : angle > 180 && angle < 360);
}

interface Reading {
  samples: PatternSample[];
  /** The greatest correction to a pole, as a power. */
  poleChange: number;
}

function readAs(rows: readonly FieldRow[], pastPole: Convention["pastPole"]): Reading {
  const negated = (row: FieldRow): FieldRow => ({ ...row, first: scale(row.first, -1), second: scale(row.second, -1) });
  const samples = rows.map((row) => plainSample(pastPole === "folded" && isPastPole(row) ? negated(row) : row));
  return { samples, poleChange: thawPoles(rows, samples) };
}

/** The power of a cut's differences across its poles. `members` are its places among the rows and their samples. */
function cutRoughness(members: number[], rows: readonly FieldRow[], { samples }: Reading): number {
  const cut = new Map(members.map((i) => [alongCut(rows[i].thetaDeg), samples[i]]));
  const angles = [...cut.keys()].sort((a, b) => a - b);
  let roughness = 0;
  for (const poleDeg of [0, 180]) {
    const at = angles.indexOf(poleDeg);
    if (at < 0 || angles.length < STEPS_FROM_POLE.length) continue;
    const around = STEPS_FROM_POLE.map((steps) => angles[modulo(at + steps, angles.length)]);
    const gaps = around.slice(1).map((angle, i) => modulo(angle - around[i], 360));
    // The cut must run through the pole, and not end there and take up again far away.
    if (Math.max(...gaps) > 2 * Math.min(...gaps)) continue;
    const points = around.map((angle) => cut.get(angle) as PatternSample);
    for (const weights of DIFFERENCES) {
      const [x, y] = (["x", "y"] as const).map((part) =>
        points.reduce((total, point, i) => add(total, scale(point[part], weights[i])), ZERO),
      );
      roughness += totalPower({ x, y });
    }
  }
  return roughness;
}

/** One block's rows as samples, with the sign past each pole and the basis on it settled. Adds to `warnings`. */
export function samplesOf(
  rows: readonly FieldRow[],
  warnings: string[],
  convention = USUAL_CONVENTION,
): PatternSample[] {
  let reading = readAs(rows, convention.pastPole);
  if (rows.some(isPastPole)) {
    const other = readAs(rows, convention.pastPole === "folded" ? "continuous" : "folded");
    const cuts = groupsOf([...rows.keys()], (i) => rows[i].phiDeg);
    const roughnessOf = (each: Reading): number => sum(cuts.map((cut) => cutRoughness(cut, rows, each)));
    const [usualRoughness, otherRoughness] = [reading, other].map(roughnessOf);
    if (usualRoughness > SMOOTHING.decisive * otherRoughness) {
      reading = other;
      warnings.push(
        "at θ below 0° or above 180° its Eθ and Eφ have the opposite sign to the format's usual one; they are read with the sign that makes the field smooth through the axis",
      );
    } else if (usualRoughness > SMOOTHING.suspect * otherRoughness)
      warnings.push(
        "at θ below 0° or above 180° its Eθ and Eφ are read with the format's usual sign, but the opposite one would be smoother; export θ from 0° to 180°, or finer steps",
      );
  }
  if (!convention.freezesPoles && reading.poleChange > NOTABLE_CHANGE * peakPower(reading.samples))
    warnings.push("on the z axis its Eθ and Eφ do not turn with φ, so there they are read as those of φ = 0°");
  return reading.samples;
}
