import { parseHTML } from "linkedom";
import { VERSION } from "../../generated/bundled.js";
import { type Child, Dom } from "../dom.js";
import type { Frame } from "../figures/frame.js";
import { REPORT_STYLE } from "../style.js";
import { GLOSSARY, termsIn } from "../words/glossary.js";
import { settingsLine } from "../words/settings.js";
import { type Optional, paragraph, type Table } from "../words/words.js";
import { type Origin, originParts, scenariosOf } from "./origin.js";

/** Pixels: the width of a row of figures, and the gap between two, as the style sheet lays them out. */
const ROW_WIDTH = 1120;
const GAP = 16;

/** One self-contained HTML page that opens with its verdict. */
export class Page {
  readonly dom = new Dom(parseHTML("<!doctype html><html><body></body></html>").document, true);
  private readonly main: HTMLElement;

  constructor(
    private readonly title: string,
    verdict: string | readonly string[],
    warnings: readonly string[],
    private readonly origin: Origin,
  ) {
    const { dom } = this;
    this.main = dom.element(
      "main",
      dom.element("h1", title),
      ...[verdict].flat().map((sentence, i) => dom.element(i === 0 ? "p.verdict" : "p", sentence)),
      origin.scenario && dom.element("p", settingsLine(scenariosOf(origin))),
      ...warnings.map((warning) => dom.element("p.warning", warning)),
    );
  }

  /** The frame of one of `across` figures in a row. */
  frame(across: number, height = 300): Frame {
    const width = Math.floor((ROW_WIDTH - GAP * (across - 1)) / across);
    return { dom: this.dom, width, height };
  }

  add(...children: Child[]): void {
    this.main.append(this.dom.element("div", ...children));
  }

  /** Adds one paragraph of those sentences that apply. */
  say(...sentences: Optional<string>[]): void {
    if (sentences.some(Boolean)) this.add(this.dom.element("p", paragraph(...sentences)));
  }

  table(table: Table | undefined): void {
    if (table) this.add(this.dom.table(table));
  }

  section(heading: string, explanation: Optional<string>, ...children: Child[]): void {
    this.add(this.dom.element("h2", heading), explanation && this.dom.element("p", explanation), ...children);
  }

  /** A section of one row of figures. */
  figures(heading: string, explanation: Optional<string>, ...figures: Child[]): void {
    this.section(heading, explanation, this.row(...figures));
  }

  /** A section of one table, or nothing without it. */
  tabulate(heading: string, explanation: Optional<string>, table?: Table, classOf?: Record<string, string>): void {
    if (table) this.section(heading, explanation, this.dom.table(table, classOf));
  }

  row(...children: Child[]): HTMLElement {
    return this.dom.element("div.row", ...children);
  }

  /** Maps that stay beside their colour bar, however a row of other figures wraps round them. */
  keyed(maps: Child[], bar: Child): HTMLElement {
    return this.dom.element("div", this.row(...maps), bar);
  }

  /** Adds what it was made from and the terms that it has used, and gives the whole page. */
  finish(): string {
    const { dom } = this;
    this.section("What this was made from", "", ...originParts(dom, this.origin));
    const parts = this.main.querySelectorAll("h2, p, th, td, dt, dd, figcaption, .legend > span");
    const words = [...parts].map((part) => part.textContent).join(" ");
    const terms = termsIn(words).sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
    this.section("Terms", "", dom.element("ul.terms", ...terms.map((term) => dom.element("li", GLOSSARY[term]))));
    // linkedom writes a <title> unescaped, so the text is escaped as a paragraph's.
    const title = this.dom.element("p", this.title).innerHTML;
    const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>${title}</title><style>${REPORT_STYLE}</style>`;
    return `<!doctype html>\n<html lang="en"><head>${head}</head><body>${this.main.outerHTML}<footer>Made by dpca ${VERSION}</footer></body></html>\n`;
  }
}
