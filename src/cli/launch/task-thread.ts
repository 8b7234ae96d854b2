// The entry point of each thread in a pool.
import { inTurn } from "../../node/threads/in-turn.js";
import { startProgram } from "./loader.js";

const { tasks } = startProgram();

export const detectSpan = inTurn(tasks.detectSpan);
export const runTrials = inTurn(tasks.runTrials);
