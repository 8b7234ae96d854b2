import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** Public files from other tools. Their licences keep them out of the project, so their tests skip without them. */
export const SAMPLES = resolve("../shared/samples");
export const hasSamples = existsSync(SAMPLES);
