// The entry point of each thread in a pool.
import { spanDetector } from "../../studies/run/spans.js";
import { trialRunner } from "../../studies/sweep/trials.js";
import { inTurn } from "./in-turn.js";

export const detectSpan = inTurn(spanDetector());
export const runTrials = inTurn(trialRunner());
