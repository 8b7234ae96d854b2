import type { Complex } from "../math/complex.js";

const DECIMALS = 6;

/**
 * Touchstone 1.1, of one or two ports, in real and imaginary parts. Each matrix is [port out][port in].
 * The format has one reference for all ports and frequencies. Where `ohms` varies, the file is normalised, with R 1, and
 * each row is followed by its ports' impedances in the comment that HFSS writes.
 */
export function touchstone(
  points: readonly { frequencyHz: number; scattering: Complex[][] }[],
  ohms: number | ((port: number, frequencyHz: number) => number),
  comments: readonly string[],
): string {
  const isFixed = typeof ohms === "number";
  const rows = points.flatMap(({ frequencyHz, scattering }) => {
    // A two-port's order is S11, S21, S12, S22.
    const values = scattering.flatMap((_, from) => scattering.flatMap((row) => [row[from].re, row[from].im]));
    const row = [frequencyHz, ...values.map((value) => value.toFixed(DECIMALS))].join(" ");
    if (isFixed) return [row];
    const impedances = scattering.map((_, port) => `${ohms(port, frequencyHz).toFixed(DECIMALS)} 0`);
    return [row, `! Port Impedance ${impedances.join(" ")}`];
  });
  return [...comments.map((comment) => `! ${comment}`), `# Hz S RI R ${isFixed ? ohms : 1}`, ...rows, ""].join("\n");
}
