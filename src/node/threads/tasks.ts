// What a thread in a pool can be asked to do.
export { detectSpan } from "../../studies/run/findings.js";
export { runTrials } from "../../studies/sweep/trials.js";
