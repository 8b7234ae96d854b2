import { isFiniteComplex } from "../../math/complex.js";
import { checkArgument, isObject } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import type { PatternSample, SampledPattern } from "./sampled-pattern.js";

const isSample = (sample?: PatternSample): boolean =>
  Number.isFinite(sample?.thetaDeg) &&
  Number.isFinite(sample?.phiDeg) &&
  isFiniteComplex(sample?.x) &&
  isFiniteComplex(sample?.y);

/** Refuses a caller's pattern that is not a list of finite samples. `key` names the argument. */
export function checkPattern(pattern: SampledPattern, key: string): void {
  const hasSamples = isObject(pattern) && Array.isArray(pattern.samples);
  checkArgument(hasSamples, key, pattern, "give { frequencyHz, samples }, such as `readPattern(content).sets[0]`");
  const frequency = pattern.frequencyHz ?? null;
  checkArgument(
    frequency === null || Number.isFinite(frequency),
    `${key}.frequencyHz`,
    frequency,
    "give hertz, or null",
  );
  const bad = pattern.samples.findIndex((sample) => !isSample(sample));
  if (bad >= 0)
    throw new InputError("a part is missing or not finite; give { thetaDeg, phiDeg, x: { re, im }, y: { re, im } }", {
      key: `${key}.samples[${bad}]`,
    });
}
