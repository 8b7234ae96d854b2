import { frequencyText } from "../../antenna/patterns/blocks.js";
import type { FeedPoint, FeedResult } from "../../studies/feed/result.js";
import type { Solution } from "../../studies/feed/solution.js";
import { feedDrawings } from "../figures/feed-drawing.js";
import type { Axis } from "../figures/frame.js";
import { type Family, familyCharts, type Readings } from "../figures/lines.js";
import { levelChart } from "../figures/pattern.js";
import { gigahertz, percent } from "../units.js";
import { patternView } from "../views/pattern.js";
import {
  dimensionTable,
  feedDishSentence,
  feedTable,
  feedVerdict,
  hasC2,
  meshSentence,
  refinementTable,
} from "../words/feed.js";
import { present } from "../words/words.js";
import type { Origin } from "./origin.js";
import { Page } from "./page.js";

/** How far below its peak a pattern is drawn. */
const PATTERN_SPAN_DB = 45;
const SCATTERING: Axis = { label: "Level (dB)", domain: [-45, 0] };
const MATCHED = { y: -10, label: "−10 dB" };

function addBand(page: Page, { frequencies, refined }: FeedResult): void {
  const x = frequencies.map(({ frequencyHz }) => gigahertz(frequencyHz));
  const isBand = x.length > 1;
  const axis: Axis = { label: "Frequency (GHz)", domain: isBand ? undefined : [0.99 * x[0], 1.01 * x[0]] };
  const meshes = present<Family<FeedPoint>>([
    { label: "", x, points: frequencies, style: isBand ? "line" : "dots" },
    refined && { label: "finer mesh", x, points: refined.frequencies, style: "dashed" },
  ]);
  const [{ modes: ports, couplingDb }] = frequencies;
  const byPort = (suffix: string, figure: "reflectionDb" | "peakDbi"): Readings<FeedPoint> =>
    Object.fromEntries(ports.map(({ name }, i) => [name.toUpperCase() + suffix, ({ modes }) => modes[i][figure]]));
  const coupling: Readings<FeedPoint> = couplingDb === null ? {} : { Coupling: (point) => point.couplingDb };
  page.figures(
    "The ports",
    "A guide's reflection is of its own mode, and that of a pair of probes is on 50 Ω lines in antiphase. The peak is a directivity, so it leaves out what is reflected.",
    ...familyCharts(page.frame(2, 280), axis, meshes, [
      ["S-parameters", SCATTERING, { ...byPort(" reflection", "reflectionDb"), ...coupling }, MATCHED],
      ["Peak", "Directivity (dBi)", byPort("", "peakDbi")],
    ]),
  );
  const hasTe21 = frequencies.some(hasC2);
  page.figures(
    "Mode content",
    `The TE11 port's pattern, as the thesis's Eq. 3.5 describes it within 60° of the axis: TE11 as cosⁿθ in its two planes, and c2 times TE21.${hasTe21 ? "" : " This port radiates no TE21."}`,
    ...familyCharts(page.frame(hasTe21 ? 4 : 2, 280), axis, meshes, [
      hasTe21 && ["TE21's share", "Of the power (%)", { Share: ({ modes }) => percent(modes[0].te21Share) }],
      hasTe21 && ["Size of c2", "|c2|", { Size: ({ fit }) => fit?.c2.amplitude }],
      hasTe21 && ["Phase of c2", "Phase (°)", { Phase: (point) => (hasC2(point) ? point.fit?.c2.phaseDeg : null) }],
      ["TE11's taper", "Exponent", { "n1, E-plane": ({ fit }) => fit?.n1, "n2, H-plane": ({ fit }) => fit?.n2 }],
    ]),
  );
}

function addPatterns(page: Page, { frequencies, frequencyHz }: FeedResult, { points, design }: Solution): void {
  const charts = points[design].patterns.map((pattern, port) => {
    const name = `${frequencies[design].modes[port].name.toUpperCase()} port`;
    return levelChart(page.frame(2, 320), patternView(pattern), name, "Directivity (dBi)", PATTERN_SPAN_DB);
  });
  page.figures(`Patterns at ${frequencyText(frequencyHz)}`, "Components follow Ludwig's third definition.", ...charts);
}

export function feedReport(result: FeedResult, solution: Solution, origin: Origin): string {
  const page = new Page(result.name ?? "DPCA feed", feedVerdict(result), result.warnings, {
    ...origin,
    replaced: { Feed: "The metal that is drawn above, solved with openEMS" },
  });
  page.say(feedDishSentence(result), meshSentence(result));
  page.table(refinementTable(result));
  page.figures(
    "The feed, to scale",
    "This is the metal that was solved. Its open end is at zero.",
    ...feedDrawings(page.frame(2.8, 320), solution.models[0].body),
    page.dom.table(dimensionTable(result)),
  );
  addPatterns(page, result, solution);
  addBand(page, result);
  page.table(feedTable(result));
  return page.finish();
}
