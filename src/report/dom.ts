import { type Optional, present, type Table } from "./words/words.js";

const SVG = "http://www.w3.org/2000/svg";

export type Child = Optional<Node | string>;
export type Attributes = Record<string, string | number>;

export function withAttributes<Own extends Element>(element: Own, attributes: Attributes): Own {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** Replaces an element's children with those that apply. */
export function fill<Own extends Element>(element: Own, ...children: Child[]): Own {
  element.replaceChildren(...present(children));
  return element;
}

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
    return fill(element, ...children);
  }

  /** An element of a drawing. */
  shape(tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
    return fill(withAttributes(this.document.createElementNS(SVG, tag), attributes), ...children) as SVGElement;
  }

  /** `classOf` may give a class to a cell by its text. */
  table([header, ...rows]: Table, classOf: Record<string, string> = {}): HTMLElement {
    const cell = (tag: string, text: string): HTMLElement =>
      this.element(Object.hasOwn(classOf, text) ? `${tag}.${classOf[text]}` : tag, text);
    const row = (tag: string, texts: string[]): HTMLElement =>
      this.element("tr", ...texts.map((text) => cell(tag, text)));
    const head = this.element("thead", row("th", header));
    const body = this.element("tbody", ...rows.map((texts) => row("td", texts)));
    // A wide table scrolls, which the keyboard must be able to do.
    return withAttributes(this.element("div.scroll", this.element("table", head, body)), { tabindex: 0 });
  }
}
