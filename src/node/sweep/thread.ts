// The entry point of each thread in the pool.
export { runTrials as default } from "../../studies/sweep/trials.js";
