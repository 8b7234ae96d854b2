import type { PatternContents, SampledPattern } from "../../../antenna/patterns/sampled-pattern.js";
import { at, type Complex, complex, multiply, polar } from "../../../math/complex.js";
import { degrees, significant, SPEED_OF_LIGHT } from "../../../math/scalar.js";
import { InputError } from "../../../support/input-error.js";
import { elementCount } from "../../arrays/elements.js";
import { withHdf5 } from "../../arrays/hdf5-library.js";
import { attributeOf, CLASSES } from "../../arrays/hdf5-types.js";
import { hdf5 } from "../../arrays/hdf5.js";
import type { ByteSource } from "../../bytes/source.js";
import { plainSample } from "../components.js";
import { checkSampleCount } from "../lines.js";

/** The file's angles and frequencies are in single precision, which holds this many digits. */
const SINGLE_DIGITS = 7;
/** So an angle is rounded to this many decimals of a degree. */
const ANGLE_DECIMALS = 4;

const notFarField = (what: string): InputError =>
  new InputError(
    `this HDF5 file ${what}, so it is no far field of openEMS's nf2ff; for recorded pulses, use \`dpca replay\``,
  );

function frequenciesOf(source: ByteSource): number[] {
  const attribute = withHdf5(source, (ask) => attributeOf(ask, "/nf2ff", "Frequency", CLASSES.float));
  if (!attribute) throw notFarField("states no frequency");
  const [{ buffer }, width] = attribute;
  if (width === Float64Array.BYTES_PER_ELEMENT) return [...new Float64Array(buffer)];
  return Array.from(new Float32Array(buffer), (frequency) => significant(frequency, SINGLE_DIGITS));
}

/** One set for each frequency. Each field is at a distance r whose exp(−jkr)/r is taken out. */
export function readOpenEms(source: ByteSource): PatternContents {
  const { arrays } = hdf5.read(source);
  const valuesOf = (name: string, count?: number): number[] => {
    const array = arrays.find((each) => each.name === name);
    if (!array) throw notFarField(`has no /${name.replaceAll(".", "/")}`);
    const length = elementCount(array.shape);
    if (length * (array.isComplex ? 2 : 1) !== (count ?? length) || length === 0)
      throw notFarField(`has a /${name.replaceAll(".", "/")} of the wrong size`);
    checkSampleCount(length);
    const values = Array.from(array.open()(0, length));
    if (!values.every(Number.isFinite))
      throw new InputError("the field is not finite, so the solve diverged; solve it again on another mesh");
    return values;
  };
  const [thetas, phis] = ["theta", "phi"].map((axis) =>
    valuesOf(`Mesh.${axis}`).map((angle) => Number(degrees(angle).toFixed(ANGLE_DECIMALS))),
  );
  const [distance] = valuesOf("Mesh.r");
  const count = thetas.length * phis.length;
  const isComplex = arrays.some(({ name }) => name === "nf2ff.E_theta.FD.f0");
  if (!isComplex) valuesOf("nf2ff.E_theta.FD.f0_real");
  /** With θ fastest. Up to 0.0.36 a field is two real arrays of [φ, θ], and from 0.37 one complex array of [θ, φ]. */
  const fieldOf = (name: string): Complex[] => {
    if (!isComplex) {
      const [re, im] = ["real", "imag"].map((part) => valuesOf(`${name}_${part}`, count));
      return re.map((value, i) => complex(value, im[i]));
    }
    const pairs = Float64Array.from(valuesOf(name, 2 * count));
    return phis.flatMap((_, column) => thetas.map((_, row) => at(pairs, row * phis.length + column)));
  };
  const sets = frequenciesOf(source).map((frequencyHz, index): SampledPattern => {
    const spreading = polar(distance, (2 * Math.PI * frequencyHz * distance) / SPEED_OF_LIGHT);
    const [theta, phi] = ["E_theta", "E_phi"].map((component) =>
      fieldOf(`nf2ff.${component}.FD.f${index}`).map((value) => multiply(value, spreading)),
    );
    const samples = theta.map((first, i) => {
      const [thetaDeg, phiDeg] = [thetas[i % thetas.length], phis[Math.floor(i / thetas.length)]];
      return plainSample({ thetaDeg, phiDeg, basis: "spherical", first, second: phi[i] });
    });
    return { frequencyHz, samples };
  });
  return { sets, warnings: [] };
}
