/** The chance that a sum of n unit exponentials exceeds the threshold T: Σ exp(−T)·Tᵏ/k! over k < n. */
export function noiseExceeds(n: number, threshold: number): number {
  let logTerm = -threshold;
  let total = 0;
  for (let k = 0; k < n; k++) {
    if (k > 0) logTerm += Math.log(threshold / k);
    total += Math.exp(logTerm);
  }
  return total;
}
