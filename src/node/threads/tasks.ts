// What a thread in a pool can be asked to do.
export { detectSpan } from "../../studies/run/spans.js";
export { runTrials } from "../../studies/sweep/trials.js";
