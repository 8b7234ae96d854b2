import { byId, debounced } from "./elements.js";
import { hashOf } from "./sharing.js";
import type { State, Store } from "./state.js";

/** Changes of one kind that follow within this many milliseconds are one step, as a drag's are. */
const GESTURE_MS = 700;
/** The address follows a gesture after this pause, because browsers limit how often it may be replaced. */
const LINK_MS = 200;

/** What is kept in each entry of the browser's history. */
interface Mark {
  depth: number;
}

/** Makes each change an entry of the browser's history, so that Back undoes it and Forward does it again. */
export class Trail {
  /** By depth. These hold the files that an address cannot. */
  private readonly states: State[] = [];
  private depth = (history.state as Mark | null)?.depth ?? 0;
  private gesture?: { kind: string; time: number };
  private readonly updateSoon = debounced(() => this.update(), LINK_MS);

  /** `restore` is given the state if this page made it, and must otherwise read the address. */
  constructor(
    private readonly lab: Store,
    restore: (state?: State) => void,
  ) {
    addEventListener("popstate", (event) => {
      const mark = event.state as Mark | null;
      // An address that was typed or followed makes a new entry, with no mark.
      this.depth = mark?.depth ?? this.depth + 1;
      if (!mark) this.states.length = this.depth;
      this.gesture = undefined;
      restore(this.states[this.depth]);
      this.update();
    });
    byId("undo").onclick = () => this.undo();
    addEventListener("keydown", (event) => {
      // Text has an undo of its own.
      const isTyping = (event.target as Element).matches("textarea, input[type=number]");
      if (event.key === "z" && (event.ctrlKey || event.metaKey) && !isTyping) this.undo();
    });
  }

  /** Makes a change. Those of one `kind` in quick succession share an entry. */
  record(change: () => void, kind?: string): void {
    const time = performance.now();
    const continues = kind !== undefined && this.gesture?.kind === kind && time - this.gesture.time < GESTURE_MS;
    this.gesture = kind === undefined ? undefined : { kind, time };
    if (continues) {
      change();
      return this.refresh();
    }
    this.update();
    change();
    this.depth++;
    this.states.length = this.depth;
    history.pushState({ depth: this.depth }, "");
    this.update();
  }

  /** For a change that is not worth undoing, such as of the CPI that is shown. */
  refresh(): void {
    this.states[this.depth] = this.lab.state;
    this.updateSoon();
  }

  /** Brings the present entry and the address up to date. */
  update(): void {
    const { state } = this.lab;
    this.states[this.depth] = state;
    history.replaceState({ depth: this.depth }, "", hashOf(state));
    byId<HTMLButtonElement>("undo").disabled = this.depth === 0;
  }

  private undo(): void {
    if (this.depth === 0) return;
    this.update();
    history.back();
  }
}
