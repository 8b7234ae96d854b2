import { fill } from "../../report/dom.js";
import { patternCharts } from "../../report/figures/pattern.js";
import { type Changes, edited } from "../edit.js";
import { button, byId, dom } from "./elements.js";
import type { Lane } from "./lane.js";
import { rewritten, type Store } from "./state.js";

/** Pixels: a chart's greatest width in the dialog, and what the dialog needs beside it on a narrow screen. */
const CHART_WIDTH = 440;
const DIALOG_MARGINS = 80;

/** Makes a block of a file one mode of the feed. With no block, an earlier file's choice is removed. */
function feedChanges(text: string, mode: "te11" | "te21", file: string, block: number | string | null): Changes {
  if (!/model:\s*file/i.test(text))
    return { "antenna.feed": { model: "file", [mode]: file, ...(block !== null && { block: { [mode]: block } }) } };
  return { [`antenna.feed.${mode}`]: file, [`antenna.feed.block.${mode}`]: block };
}

function blockMenu(labels: string[], index: number, choose: (index: number) => void): HTMLElement {
  const menu = document.createElement("select");
  menu.append(...labels.map((label) => new Option(label)));
  menu.selectedIndex = index;
  menu.onchange = (): void => choose(menu.selectedIndex);
  return dom.element("label", "Block ", menu);
}

/** Plots a block of a pattern file, and offers it as either mode of the feed. `index` is the block that was picked. */
export async function showPattern(lane: Lane, name: string, lab: Store, index?: number): Promise<void> {
  const found = await lane.ask("pattern", { files: lab.state.input.files, name, index: index ?? 0 });
  if (!found) return;
  const dialog = byId<HTMLDialogElement>("pattern");
  const status = dom.element("p");
  const use = (mode: "te11" | "te21") => (): void => {
    const { text } = lab.state.input;
    const block = found.selector ?? index ?? null;
    lab.change(rewritten(lab.state, { text: edited(text, feedChanges(text, mode, name, block)) }));
    // A file of several ports stays open for its other mode.
    if (found.selector === null || mode === "te21") dialog.close();
    else status.textContent = "This block is now TE11. Choose TE21's block, or close.";
  };
  const width = Math.min(CHART_WIDTH, innerWidth - DIALOG_MARGINS);
  const charts = patternCharts({ dom, width, height: 260 }, found.view);
  const show = (picked: number): void => void showPattern(lane, name, lab, picked);
  const uses = [button("Use as TE11", use("te11")), button("Use as TE21", use("te21"))];
  const close = button("Close", () => dialog.close());
  fill(
    dialog,
    dom.element("h2", name),
    dom.element("p", found.verdict),
    ...found.warnings.map((warning) => dom.element("p", `Warning: ${warning}.`)),
    found.blocks.length > 1 && blockMenu(found.blocks, index ?? 0, show),
    dom.element("div.charts", ...charts),
    status,
    dom.element("div.buttons", ...uses, close),
  );
  if (dialog.open) dialog.querySelector("select")?.focus();
  else dialog.showModal();
}
