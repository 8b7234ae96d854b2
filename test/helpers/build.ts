import { bundle } from "../../scripts/bundle.js";
import { generate } from "../../scripts/generate.js";

/** The command-line tests run the bundle, so it must match the source. One that another check is using is left alone. */
export default async function setup() {
  if (process.env.DPCA_IS_BUILT) return;
  await generate();
  await bundle();
}
