import { foldedSample, type PatternSample } from "../../../antenna/patterns/sampled-pattern.js";
import { complex } from "../../../math/complex.js";
import { fromCircular, sphericalSample } from "../components.js";
import type { Lines } from "../lines.js";

const PHASELESS = ["the polarisation ellipse's axes", ...Array<string>(4).fill("ratios of components"), "total power"];

/** Checks GRASP's ICOMP and NCOMP, and returns the reader of one row. */
export function graspRowReader(
  lines: Lines,
  icomp: number,
  ncomp: number,
  warnings: string[],
): (thetaDeg: number, phiDeg: number) => PatternSample {
  const kind = Math.abs(icomp);
  if (ncomp === 3) lines.fail("this is a near field, with three components; export the far field");
  if (ncomp !== 2 || !Number.isInteger(kind) || kind < 1 || kind > 9)
    lines.fail(`ICOMP ${icomp} with NCOMP ${ncomp} is not a GRASP field; check the header`);
  if (kind > 3)
    lines.fail(
      `ICOMP ${icomp} holds ${PHASELESS[kind - 4]}, which lose the field's phase; export linear, circular or theta_phi components`,
    );
  const warning = "its polarisation is defined in another frame (negative ICOMP), and is read as if in its own";
  if (icomp < 0 && !warnings.includes(warning)) warnings.push(warning);
  return (thetaDeg, phiDeg) => {
    const row = lines.numbers(4, "a row of field values");
    if (kind === 1) return sphericalSample(thetaDeg, phiDeg, row);
    const [first, second] = [complex(row[0], row[1]), complex(row[2], row[3])];
    return foldedSample(thetaDeg, phiDeg, kind === 2 ? fromCircular(first, second) : { x: first, y: second });
  };
}
