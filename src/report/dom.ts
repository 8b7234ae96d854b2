import type { Table } from "./words/words.js";

const SVG = "http://www.w3.org/2000/svg";

export type Child = Node | string | undefined | false;

/** Builds elements in a browser's or a server's document. Strings always become text, never markup. */
export class Dom {
  /** A static page cannot draw its figures again to fit the screen. */
  constructor(
    readonly document: Document,
    readonly isStatic = false,
  ) {}

  /** `tag` may carry classes, as in `div.row`. */
  element(tag: string, ...children: Child[]): HTMLElement {
    const [name, ...classes] = tag.split(".");
    const element = this.document.createElement(name);
    if (classes.length > 0) element.className = classes.join(" ");
    return this.filled(element, children);
  }

  /** An element of a drawing. */
  shape(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
    const element = this.document.createElementNS(SVG, tag) as SVGElement;
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    return this.filled(element, children);
  }

  /** A list of names, each with its text. */
  definitions(entries: readonly (readonly [string, string])[]): HTMLElement {
    return this.element(
      "dl",
      ...entries.flatMap(([name, text]) => [this.element("dt", name), this.element("dd", text)]),
    );
  }

  /** `classOf` may give a class to a cell by its text. */
  table([header, ...rows]: Table, classOf: Record<string, string> = {}): HTMLElement {
    const row = (cells: string[], tag: string): HTMLElement =>
      this.element(
        "tr",
        ...cells.map((cell) => this.element(Object.hasOwn(classOf, cell) ? `${tag}.${classOf[cell]}` : tag, cell)),
      );
    const box = this.element(
      "div.scroll",
      this.element(
        "table",
        this.element("thead", row(header, "th")),
        this.element("tbody", ...rows.map((cells) => row(cells, "td"))),
      ),
    );
    // A wide table scrolls, which the keyboard must be able to do.
    box.setAttribute("tabindex", "0");
    return box;
  }

  private filled<Parent extends Element>(element: Parent, children: Child[]): Parent {
    for (const child of children)
      if (child) element.append(typeof child === "string" ? this.document.createTextNode(child) : child);
    return element;
  }
}
