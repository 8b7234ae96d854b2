// The entry point of each thread in a pool.
import { inTurn } from "./in-turn.js";
import * as tasks from "./tasks.js";

export const detectSpan = inTurn(tasks.detectSpan());
export const runTrials = inTurn(tasks.runTrials());
