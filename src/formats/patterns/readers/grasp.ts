import { complex, power } from "../../../math/complex.js";
import { InputError } from "../../../support/input-error.js";
import { type FieldRow, fromCircular, sphericalRow } from "../components.js";
import type { Lines } from "../lines.js";

/** Values of |ICOMP| that keep the field's phase. `PHASELESS` names those that follow. */
const THETA_PHI = 1;
const CIRCULAR = 2;
const LINEAR = 3;

const PHASELESS = ["the polarisation ellipse's axes", ...Array<string>(4).fill("ratios of components"), "total power"];

/** A far field has no third, radial component. One under this share of the peak's power, −100 dB, is rounding. */
const NEGLIGIBLE_RADIAL = 1e-10;

/** Reads the rows of GRASP's cuts and grids. */
export class GraspRows {
  private kind = THETA_PHI;
  private componentCount = 2;
  private peak = 0;
  private radial = { peak: 0, line: 1 };

  constructor(private readonly lines: Lines) {}

  /** Checks a header's ICOMP and NCOMP, which hold for the rows that follow. */
  expect(icomp: number, ncomp: number): void {
    const kind = Math.abs(icomp);
    if (![2, 3].includes(ncomp) || !Number.isInteger(kind) || kind < THETA_PHI || kind > LINEAR + PHASELESS.length)
      this.lines.fail(`ICOMP ${icomp} with NCOMP ${ncomp} is not a GRASP field; check the header`);
    if (kind > LINEAR)
      this.lines.fail(
        `ICOMP ${icomp} holds ${PHASELESS[kind - LINEAR - 1]}, which lose the field's phase; export linear, circular or theta_phi components`,
      );
    if (icomp < 0)
      this.lines.warnings.push(
        "its polarisation is defined in another frame (negative ICOMP), and is read as if in its own",
      );
    this.kind = kind;
    this.componentCount = ncomp;
  }

  read(thetaDeg: number, phiDeg: number): FieldRow {
    const parts = this.lines.numbers(2 * this.componentCount, "a row of field values");
    const row = sphericalRow(thetaDeg, phiDeg, parts);
    const radial = this.componentCount === 3 ? power(complex(parts[4], parts[5])) : 0;
    this.peak = Math.max(this.peak, power(row.first) + power(row.second));
    if (radial > this.radial.peak) this.radial = { peak: radial, line: this.lines.number };
    if (this.kind === THETA_PHI) return row;
    return { ...row, basis: "ludwig", ...(this.kind === CIRCULAR && fromCircular(row.first, row.second)) };
  }

  /** To be called once every row is read. */
  refuseNearField(): void {
    if (this.radial.peak > NEGLIGIBLE_RADIAL * this.peak)
      throw new InputError("this is a near field, since its third component is not zero; export the far field", {
        line: this.radial.line,
      });
  }
}
