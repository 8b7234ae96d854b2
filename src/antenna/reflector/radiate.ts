const TABLE_SIZE = 2048;
const TABLE_STEP = (2 * Math.PI) / TABLE_SIZE;
const COSINES = Float64Array.from({ length: TABLE_SIZE }, (_, i) => Math.cos(i * TABLE_STEP));
const SINES = Float64Array.from({ length: TABLE_SIZE }, (_, i) => Math.sin(i * TABLE_STEP));

/** Fills `phasors` with exp(j·(kx·x + ky·y + kz·z)) for each position. A table and a short series are good to 1e-11. */
export function fillPhasors(phasors: Float64Array, positions: Float64Array, kx: number, ky: number, kz: number): void {
  // A bundler turns module constants into variables, which V8 would load afresh on every turn.
  const cosines = COSINES;
  const sines = SINES;
  const step = TABLE_STEP;
  const mask = TABLE_SIZE - 1;
  const perX = kx / step;
  const perY = ky / step;
  const perZ = kz / step;
  for (let p = 0, o = 0; p < positions.length; p += 3, o += 2) {
    const steps = perX * positions[p] + perY * positions[p + 1] + perZ * positions[p + 2];
    const whole = steps | 0;
    const rest = (steps - whole) * step;
    const cosine = 1 - 0.5 * rest * rest;
    const sine = rest * (1 - rest * rest * (1 / 6));
    const c = cosines[whole & mask];
    const s = sines[whole & mask];
    phasors[o] = c * cosine - s * sine;
    phasors[o + 1] = s * cosine + c * sine;
  }
}

/** Σ current·phasor, as complex x, y and z parts. */
export function sumCurrents(currents: Float64Array, phasors: Float64Array): number[] {
  let xRe = 0;
  let xIm = 0;
  let yRe = 0;
  let yIm = 0;
  let zRe = 0;
  let zIm = 0;
  for (let c = 0, p = 0; c < currents.length; c += 6, p += 2) {
    const cosine = phasors[p];
    const sine = phasors[p + 1];
    xRe += currents[c] * cosine - currents[c + 1] * sine;
    xIm += currents[c] * sine + currents[c + 1] * cosine;
    yRe += currents[c + 2] * cosine - currents[c + 3] * sine;
    yIm += currents[c + 2] * sine + currents[c + 3] * cosine;
    zRe += currents[c + 4] * cosine - currents[c + 5] * sine;
    zIm += currents[c + 4] * sine + currents[c + 5] * cosine;
  }
  return [xRe, xIm, yRe, yIm, zRe, zIm];
}
