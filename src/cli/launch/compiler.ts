import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";

/** Bytes of bytecode that V8 may inline: of one function, and in all. Its own limits are about eight times these. */
const INLINING = { each: 60, total: 120 };

/** Node's own modules come with bytecode that a change of flags makes void, so those that are slow to compile load first. */
const LOADED_FIRST = ["child_process", "os", "readline", "timers/promises"];

/** Times that a function must use up V8's budget before it is optimised. V8's own count is 3, and 1 for a short function. */
const TICKS_TO_OPTIMISE = 30;

/** Garbage is collected when it is this share of what lasts. V8 would let a long run gather twice as much. */
const OLD_GROWTH_PERCENT = 150;

/** The space for new objects reaches its full size in one step. V8 would double it four times, collecting at each size. */
const YOUNG_GROWTH = 16;

/**
 * A command lasts seconds, so compiling is much of its time. Less inlining compiles sooner, and runs as fast. And a
 * function is optimised only once it has run for about as long as that will take.
 */
export function compileSparingly(): void {
  const require = createRequire(import.meta.url);
  for (const name of LOADED_FIRST) require(`node:${name}`);
  setFlagsFromString(`--max-inlined-bytecode-size=${INLINING.each}`);
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${INLINING.total}`);
  // Later versions count calls instead, and complain of a flag that they lack.
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString(`--ticks-before-optimization=${TICKS_TO_OPTIMISE}`);
  setFlagsFromString("--max-bytecode-size-for-early-opt=0");
  setFlagsFromString(`--semi-space-growth-factor=${YOUNG_GROWTH}`);
  setFlagsFromString(`--heap-growing-percent=${OLD_GROWTH_PERCENT}`);
}
