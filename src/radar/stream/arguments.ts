import { WINDOW_NAMES, type WindowChoice } from "../../math/windows/windows.js";
import { isObservable } from "rxjs";
import { checkArgument } from "../../support/arguments.js";

/** Throws unless `holds`. `advice` says what to use instead. */
export function demand(holds: boolean, name: string, value: unknown, advice: string): void {
  if (!holds) checkArgument(false, name, value, `use ${advice}`);
}

export function demandPositive(name: string, value: unknown, advice = "a number above zero"): void {
  demand(typeof value === "number" && value > 0 && value < Infinity, name, value, advice);
}

export function demandProbability(name: string, value: unknown, example: string): void {
  demand(
    typeof value === "number" && value > 0 && value < 1,
    name,
    value,
    `a probability between 0 and 1, such as ${example}`,
  );
}

/** An absent value passes, since it takes its default. */
export function demandWhole(name: string, value: unknown, least: number, most = Infinity): void {
  const isWhole = typeof value === "number" && Number.isInteger(value) && value >= least && value <= most;
  demand(
    value === undefined || isWhole,
    name,
    value,
    `a whole number ${most < Infinity ? `from ${least} to ${most}` : `of ${least} or more`}`,
  );
}

/** An absent value passes, since it takes its default. */
export function demandOneOf(name: string, value: unknown, choices: readonly string[]): void {
  demand(value === undefined || choices.includes(value as string), name, value, `one of ${choices.join(", ")}`);
}

/** Refuses a list or a stream where options belong, and a key in `misnomers`, which gives the right key for each. */
export function demandOptions(options: unknown, example: string, misnomers: Record<string, string> = {}): void {
  const isStream = isObservable(options);
  demand(options !== null && !Array.isArray(options) && !isStream, "options", options, `an object such as ${example}`);
  for (const [wrong, right] of Object.entries(misnomers))
    demand(!(wrong in Object(options)) || right in Object(options), "an option's name", wrong, `\`${right}\``);
}

/** An absent value passes. */
export function demandFunction(name: string, value: unknown): void {
  demand(value === undefined || typeof value === "function", name, value, "a function");
}

export const checkKernels = (kernels: unknown): void => demandOneOf("kernels", kernels, ["simd", "portable"]);

/** Refuses a choice that names no window. `what` is its name in a message. */
export function checkWindow(choice: WindowChoice, what: string): void {
  demand(typeof choice === "object" && choice !== null, what, choice, 'an object such as {window: "hann"}');
  const { window, sidelobeDb, taylorTerms } = choice;
  demandOneOf("window", window, WINDOW_NAMES);
  demand(
    sidelobeDb === undefined || (Number.isFinite(sidelobeDb) && sidelobeDb !== 0),
    "sidelobeDb",
    sidelobeDb,
    "a level such as 60",
  );
  demandWhole("taylorTerms", taylorTerms, 1);
}
