import type { ComplexArray } from "../../complex.js";

/** Points in a space of any dimensions. Each row has one value for each point. */
export interface Sources {
  /** A row for each coordinate. */
  positions: readonly Float64Array[];
  /** Rows of real strengths. */
  strengths: readonly Float64Array[];
}

/** Σ strength·exp(j·k·position) over the points, as [wave][row]. `waves` holds the vectors k, one after another. */
export type WaveKernel = (sources: Sources, waves: Float64Array) => ComplexArray;

export const referenceWaves: WaveKernel = ({ positions, strengths }, waves) => {
  const dimensions = positions.length;
  const count = waves.length / dimensions;
  const sums = new Float64Array(2 * count * strengths.length);
  for (let wave = 0; wave < count; wave++) {
    for (let point = 0; point < positions[0].length; point++) {
      let phase = 0;
      for (let axis = 0; axis < dimensions; axis++) phase += waves[wave * dimensions + axis] * positions[axis][point];
      const cosine = Math.cos(phase);
      const sine = Math.sin(phase);
      for (let row = 0, p = 2 * wave * strengths.length; row < strengths.length; row++, p += 2) {
        sums[p] += strengths[row][point] * cosine;
        sums[p + 1] += strengths[row][point] * sine;
      }
    }
  }
  return sums;
};
