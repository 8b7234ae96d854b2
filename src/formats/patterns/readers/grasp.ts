import { foldedSample, type PatternSample } from "../../../antenna/patterns/sampled-pattern.js";
import { complex } from "../../../math/complex.js";
import { fromCircular, sphericalSample } from "../components.js";
import type { Lines } from "../lines.js";

/** Values of |ICOMP| that keep the field's phase. `PHASELESS` names those that follow. */
const THETA_PHI = 1;
const CIRCULAR = 2;
const LINEAR = 3;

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
  if (ncomp !== 2 || !Number.isInteger(kind) || kind < THETA_PHI || kind > LINEAR + PHASELESS.length)
    lines.fail(`ICOMP ${icomp} with NCOMP ${ncomp} is not a GRASP field; check the header`);
  if (kind > LINEAR)
    lines.fail(
      `ICOMP ${icomp} holds ${PHASELESS[kind - LINEAR - 1]}, which lose the field's phase; export linear, circular or theta_phi components`,
    );
  const warning = "its polarisation is defined in another frame (negative ICOMP), and is read as if in its own";
  if (icomp < 0 && !warnings.includes(warning)) warnings.push(warning);
  return (thetaDeg, phiDeg) => {
    const row = lines.numbers(4, "a row of field values");
    if (kind === THETA_PHI) return sphericalSample(thetaDeg, phiDeg, row);
    const first = complex(row[0], row[1]);
    const second = complex(row[2], row[3]);
    return foldedSample(thetaDeg, phiDeg, kind === CIRCULAR ? fromCircular(first, second) : { x: first, y: second });
  };
}
