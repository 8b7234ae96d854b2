import type { Complex } from "../math/complex.js";

const DECIMALS = 6;

/** Touchstone 1.1, of one or two ports, in real and imaginary parts. Each matrix is [port out][port in]. */
export function touchstone(
  points: readonly { frequencyHz: number; scattering: Complex[][] }[],
  ohms: number,
  comments: readonly string[],
): string {
  // A two-port's order is S11, S21, S12, S22.
  const rows = points.map(({ frequencyHz, scattering }) => {
    const values = scattering.flatMap((_, from) => scattering.flatMap((row) => [row[from].re, row[from].im]));
    return [frequencyHz, ...values.map((value) => value.toFixed(DECIMALS))].join(" ");
  });
  return [...comments.map((comment) => `! ${comment}`), `# Hz S RI R ${ohms}`, ...rows, ""].join("\n");
}
