#!/usr/bin/env node
import { compileSparingly, startProgram } from "./loader.js";

/** They follow the paths of Node and of this file. */
const args = process.argv.slice(2);

compileSparingly();
await startProgram().main(args);
