import { setFlagsFromString } from "node:v8";

/** Bytes of bytecode that V8 may inline: of one function, and in all. Its own limits are about eight times these. */
const INLINING = { each: 60, total: 120 };

/** A command lasts seconds, so compiling is much of its time. Less inlining compiles sooner, and runs as fast. */
export function compileSparingly(): void {
  setFlagsFromString(`--max-inlined-bytecode-size=${INLINING.each}`);
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${INLINING.total}`);
}
