import type { Table } from "./words/words.js";

export type Child = Node | string | undefined | false;

/** Builds elements in a browser's or a server's document. Strings always become text, never markup. */
export class Dom {
  constructor(readonly document: Document) {}

  /** `tag` may carry classes, as in `div.row`. */
  element(tag: string, ...children: Child[]): HTMLElement {
    const [name, ...classes] = tag.split(".");
    const element = this.document.createElement(name);
    if (classes.length > 0) element.className = classes.join(" ");
    for (const child of children)
      if (child) element.append(typeof child === "string" ? this.document.createTextNode(child) : child);
    return element;
  }

  table([header, ...rows]: Table): HTMLElement {
    const row = (cells: string[], tag: string): HTMLElement =>
      this.element("tr", ...cells.map((cell) => this.element(tag, cell)));
    return this.element(
      "div.scroll",
      this.element(
        "table",
        this.element("thead", row(header, "th")),
        this.element("tbody", ...rows.map((cells) => row(cells, "td"))),
      ),
    );
  }
}
