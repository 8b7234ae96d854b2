import type { Input } from "../engine/input.js";
import type { Setup } from "../engine/tasks.js";
import { byId } from "./elements.js";
import { bundledName } from "./link.js";
import type { State } from "./state.js";

/** Leaves alone what has not changed, since a menu may be open while the lab plays. */
export function showHeader({ input, stage, pin, isPlaying, notice }: State, before: State): void {
  if (notice !== before.notice) byId("notice-text").textContent = notice ?? "";
  byId("notice").hidden = !notice;
  byId("unpin").hidden = !pin;
  const label = isPlaying ? "Pause" : "Play";
  if (byId("play").textContent !== label) byId("play").textContent = label;
  if (input === before.input) return;
  byId<HTMLSelectElement>("lessons").value = stage?.place.lessonText ? "" : (stage?.place.lesson ?? "");
  byId<HTMLSelectElement>("scenarios").value = stage ? "" : (bundledName(input.text) ?? "");
}

/** The box shows the length of a pulse that is in force, which may be known only from the setup. */
export function showReplay({ recording, samplesPerPulse }: Input, setup?: Setup): void {
  byId("replay").hidden = recording === undefined;
  byId("replay-name").textContent = recording ?? "";
  const samples = byId<HTMLInputElement>("samples");
  const shown = `${samplesPerPulse ?? setup?.samplesPerPulse ?? ""}`;
  // A setup that comes late must not replace digits that are being typed.
  if (!setup || samples.value === "") samples.value = shown;
}
