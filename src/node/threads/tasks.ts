// The entry point of each thread in a pool.
export { detectSpan } from "../../studies/run/findings.js";
export { runTrials } from "../../studies/sweep/trials.js";
