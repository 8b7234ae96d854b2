import { bundle } from "../../scripts/bundle.js";
import { generate } from "../../scripts/generate.js";

/** The command-line tests run the bundle, so it must match the source. */
export default async function setup() {
  await generate();
  await bundle();
}
