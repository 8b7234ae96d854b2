import { OUTCOME_CLASSES } from "../../report/words/requirements.js";
import { byId, dom } from "./elements.js";
import { Lane } from "./lane.js";
import type { State } from "./state.js";

/** The table of the pinned design beside the present one. */
export class Comparison {
  private readonly lane = new Lane();

  /** The table is out of date until `show` has answered. */
  expect(): void {
    this.lane.cancel();
    byId("comparison").classList.add("behind");
  }

  /** A recording's scenario seldom has its true power and gain, so it gets no table. */
  async show({ pin: before, input: now }: State): Promise<void> {
    this.expect();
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
