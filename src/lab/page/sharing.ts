import { listed } from "../../report/words/words.js";
import { namesFile } from "../edit.js";
import { toHash } from "./link.js";
import type { State } from "./state.js";

export function hashOf({ input, stage, pin, cpi, isPlaying }: State): string {
  return toHash({
    ...stage?.place,
    text: input.text === stage?.startText ? undefined : input.text,
    pin: pin?.recording ? undefined : pin?.text,
    cpi: isPlaying ? undefined : cpi,
  });
}

/** Says what is in use and cannot travel in a link. Undefined if that is nothing. */
export function leftOut({ input, pin }: State): string | undefined {
  const texts = [input.text, pin?.text ?? ""];
  const names = input.files.map(({ name }) => name);
  const parts = listed([
    input.recording && `the replay of ${input.recording}`,
    pin?.recording && `the pinned replay of ${pin.recording}`,
    ...names.filter((name) => texts.some((text) => namesFile(text, name))),
  ]);
  return parts ? `The link leaves out ${parts}. Send the files with it.` : undefined;
}
