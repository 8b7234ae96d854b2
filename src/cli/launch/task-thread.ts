// The entry point of each thread in a pool.
import { startProgram } from "./loader.js";

export const { detectSpan, runTrials } = startProgram().tasks;
