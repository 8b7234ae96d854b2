import { OUTCOME_CLASSES } from "../../report/words/requirements.js";
import type { Input } from "../engine/input.js";
import { byId, dom } from "./elements.js";
import { Lane } from "./lane.js";

/** A design that is pinned on the bench, and its table beside whatever is opened next. */
export class Pin {
  private before?: Input;
  private readonly lane = new Lane();

  get isHeld(): boolean {
    return this.before !== undefined;
  }

  /** With no input, it lets go. */
  hold(input?: Input): void {
    this.before = input;
    byId("unpin").hidden = !input;
    this.lane.cancel();
    byId("comparison").hidden = true;
  }

  /** The table is out of date until `compare` has answered. */
  expect(): void {
    this.lane.cancel();
    byId("comparison").classList.add("behind");
  }

  /** A recording's scenario seldom has its true power and gain, so it gets no table. */
  async compare(now: Input): Promise<void> {
    const { before } = this;
    const section = byId("comparison");
    if (!before || before.text === now.text || before.recording || now.recording) return void (section.hidden = true);
    const answer = await this.lane
      .ask("comparison", { ...now, before })
      .catch((error: Error) => ({ verdict: [error.message], tables: [] }));
    if (!answer) return;
    const tables = answer.tables.map((table) => dom.table(table, OUTCOME_CLASSES));
    byId("compared").replaceChildren(dom.element("p", answer.verdict.join(" ")), dom.element("div.row", ...tables));
    section.classList.remove("behind");
    section.hidden = false;
  }
}
