import { dom, download } from "./elements.js";

/** Pixels: round the whole, for the title, and from the top of a line of text to its baseline. */
const ROOM = { margin: 10, title: 26, baseline: 13 };

const TITLE = { "font-size": 14, "font-weight": 600 };

/** Pixels that a title takes on one line. */
function widthOf(title: string, family: string): number {
  const pen = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
  pen.font = `${TITLE["font-weight"]} ${TITLE["font-size"]}px ${family}`;
  return pen.measureText(title).width;
}

/** The words of an element, line by line as the page has wrapped them. */
function linesOf(element: Element): { text: string; box: DOMRect }[] {
  const lines: { text: string; box: DOMRect }[] = [];
  const range = document.createRange();
  for (const node of [...element.childNodes].filter((child) => child instanceof Text)) {
    for (const { 0: word, index } of node.data.matchAll(/\S+/g)) {
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const box = range.getBoundingClientRect();
      const line = lines.find((each) => each.box.top === box.top);
      if (line) line.text += ` ${word}`;
      else lines.push({ text: word, box });
    }
  }
  return lines;
}

/** Saves a panel's drawings, captions and legends as one SVG file, in the colours that it has now. */
export function saveFigure(name: string, title: string, body: HTMLElement): void {
  const whole = body.getBoundingClientRect();
  const page = getComputedStyle(document.body);
  const placeOf = ({ left, top }: DOMRect): { x: number; y: number } => ({
    x: left - whole.left + ROOM.margin,
    y: top - whole.top + ROOM.margin + ROOM.title,
  });
  const drawings = [...body.querySelectorAll("svg:not(svg svg)")].map((svg) => {
    const { x, y } = placeOf(svg.getBoundingClientRect());
    const copy = svg.cloneNode(true) as SVGElement;
    // A flight holds a layer for every moment, of which the page's style shows one.
    const copies = copy.querySelectorAll(".moment");
    svg
      .querySelectorAll(".moment")
      .forEach((layer, i) => getComputedStyle(layer).opacity === "0" && copies[i].remove());
    return dom.shape("g", { transform: `translate(${x},${y})` }, copy);
  });
  const words = [...body.querySelectorAll("figcaption, .legend > span, p")].flatMap((element) => {
    const { fontSize, fontWeight } = getComputedStyle(element);
    return linesOf(element).map(({ text, box }) => {
      const { x, y } = placeOf(box);
      return dom.shape("text", { x, y: y + ROOM.baseline, "font-size": fontSize, "font-weight": fontWeight }, text);
    });
  });
  const swatches = [...body.querySelectorAll(".legend i")].map((swatch) => {
    const box = swatch.getBoundingClientRect();
    const { x, y } = placeOf(box);
    const { borderTopColor: stroke, borderTopStyle, opacity } = getComputedStyle(swatch);
    const dashes = { dashed: "5 3", dotted: "2 2" }[borderTopStyle] ?? "none";
    const d = `M${x},${y + box.height / 2}h${box.width}`;
    return dom.shape("path", { d, stroke, opacity, "stroke-width": box.height, "stroke-dasharray": dashes });
  });
  const size = {
    width: Math.max(whole.width, widthOf(title, page.fontFamily)) + 2 * ROOM.margin,
    height: whole.height + 2 * ROOM.margin + ROOM.title,
  };
  const background = dom.shape("rect", { ...size, fill: page.backgroundColor });
  const heading = dom.shape("text", { x: ROOM.margin, y: ROOM.margin + ROOM.baseline, ...TITLE }, title);
  const style = { ...size, "font-family": page.fontFamily, color: page.color, fill: page.color };
  const svg = dom.shape("svg", style, background, heading, ...drawings, ...words, ...swatches);
  // Programs other than browsers know nothing of CSS variables.
  const text = new XMLSerializer()
    .serializeToString(svg)
    .replace(/var\((--[a-z]+)\)/g, (whole, variable) => page.getPropertyValue(variable) || whole);
  download(`${name}.svg`, text, "image/svg+xml");
}
