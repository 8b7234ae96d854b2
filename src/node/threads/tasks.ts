// What a thread in a pool can be asked to do. Each function makes a task.
export { spanDetector as detectSpan } from "../../studies/run/spans.js";
export { trialRunner as runTrials } from "../../studies/sweep/trials.js";
