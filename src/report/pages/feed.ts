import type { Model } from "../../antenna/metal/model.js";
import { frequencyText } from "../../antenna/patterns/blocks.js";
import type { FeedPoint, FeedResult } from "../../studies/feed/result.js";
import type { Solution } from "../../studies/feed/solution.js";
import { feedDrawings } from "../figures/feed-drawing.js";
import { type LineChart, lineChart, topOf } from "../figures/lines.js";
import { gigahertz, percent } from "../units.js";
import { patternView } from "../views/pattern.js";
import type { Curve } from "../views/types.js";
import {
  dimensionTable,
  feedDishSentence,
  feedTable,
  feedVerdict,
  LEAST_C2,
  meshSentence,
  refinementTable,
} from "../words/feed.js";
import type { Origin } from "./origin.js";
import { Page } from "./page.js";

/** Decibels: how far below its peak a pattern is drawn, and the span of the S-parameters. */
const PATTERN_SPAN_DB = 45;
const SCATTERING_DB: [number, number] = [-45, 0];
const MATCHED = { y: -10, label: "−10 dB" };

type Readings = Record<string, (point: FeedPoint) => number | null | undefined>;

function againstFrequency(
  page: Page,
  result: FeedResult,
  across: number,
  chart: Omit<LineChart, "x" | "curves">,
  readings: Readings,
): HTMLElement {
  const { frequencies, refined } = result;
  const x = frequencies.map(({ frequencyHz }) => gigahertz(frequencyHz));
  const curves = Object.entries(readings).flatMap(([key, read]): Curve[] => {
    const along = (points: FeedPoint[]): (number | null)[] => points.map((point) => read(point) ?? null);
    const own: Curve = { label: key, key, x, y: along(frequencies), style: x.length > 1 ? "line" : "dots" };
    return refined
      ? [own, { label: `${key}, finer mesh`, key, x, y: along(refined.frequencies), style: "dashed" }]
      : [own];
  });
  const single = x.length > 1 ? {} : { domain: [0.99 * x[0], 1.01 * x[0]] as [number, number] };
  return lineChart(page.frame(across, 280), { ...chart, x: { label: "Frequency (GHz)", ...single }, curves });
}

function addBand(page: Page, result: FeedResult): void {
  const [first] = result.frequencies;
  const byPort = (suffix: string, read: (mode: FeedPoint["modes"][number]) => number): Readings =>
    Object.fromEntries(
      first.modes.map(({ name }, port) => [`${name.toUpperCase()}${suffix}`, ({ modes }) => read(modes[port])]),
    );
  const coupling: Readings = first.couplingDb === null ? {} : { Coupling: ({ couplingDb }) => couplingDb };
  const scattering = { title: "S-parameters", y: { label: "Level (dB)", domain: SCATTERING_DB }, level: MATCHED };
  page.section(
    "The ports",
    "A guide's reflection is of its own mode, and that of a pair of probes is on 50 Ω lines in antiphase. The peak is a directivity, so it leaves out what is reflected.",
    page.row(
      againstFrequency(page, result, 2, scattering, {
        ...byPort(" reflection", ({ reflectionDb }) => reflectionDb),
        ...coupling,
      }),
      againstFrequency(
        page,
        result,
        2,
        { title: "Peak", y: { label: "Directivity (dBi)" } },
        byPort("", ({ peakDbi }) => peakDbi),
      ),
    ),
  );
  const hasC2 = result.frequencies.some(({ fit }) => Number(fit?.c2.amplitude) >= LEAST_C2);
  const chart = (title: string, label: string, readings: Readings): HTMLElement =>
    againstFrequency(page, result, hasC2 ? 4 : 2, { title, y: { label } }, readings);
  page.section(
    "Mode content",
    `The TE11 port's pattern, as the thesis's Eq. 3.5 describes it within 60° of the axis: TE11 as cosⁿθ in its two planes, and c2 times TE21.${hasC2 ? "" : " This port radiates no TE21."}`,
    page.row(
      hasC2 && chart("TE21's share", "Of the power (%)", { Share: ({ modes }) => percent(modes[0].te21Share) }),
      hasC2 && chart("Size of c2", "|c2|", { Size: ({ fit }) => fit?.c2.amplitude }),
      hasC2 &&
        chart("Phase of c2", "Phase (°)", {
          Phase: ({ fit }) => (Number(fit?.c2.amplitude) >= LEAST_C2 ? fit?.c2.phaseDeg : null),
        }),
      chart("TE11's taper", "Exponent", { "n1, E-plane": ({ fit }) => fit?.n1, "n2, H-plane": ({ fit }) => fit?.n2 }),
    ),
  );
}

function addPatterns(page: Page, result: FeedResult, { points, design }: Solution): void {
  const charts = points[design].patterns.map((pattern, port) => {
    const { levelsDb, angleLabel, copolar } = patternView(pattern);
    return lineChart(page.frame(2, 320), {
      title: `${result.frequencies[design].modes[port].name.toUpperCase()} port: ${copolar}-polarised solid, the other dashed`,
      x: { label: angleLabel },
      y: { label: "Directivity (dBi)", domain: topOf(levelsDb, PATTERN_SPAN_DB) },
      curves: levelsDb,
    });
  });
  page.section(
    `Patterns at ${frequencyText(result.frequencyHz)}`,
    "Components follow Ludwig's third definition.",
    page.row(...charts),
  );
}

export function feedReport(result: FeedResult, solution: Solution, { body, launcher }: Model, origin: Origin): string {
  const page = new Page(result.name ?? "DPCA feed", feedVerdict(result), result.warnings, {
    ...origin,
    replaced: { Feed: "The metal that is drawn above, solved with openEMS" },
  });
  page.say(feedDishSentence(result), meshSentence(result));
  page.table(refinementTable(result));
  page.section(
    "The feed, to scale",
    "This is the metal that was solved. Its open end is at zero.",
    page.row(...feedDrawings(page.frame(2.8, 320), body, launcher?.source), page.dom.table(dimensionTable(result))),
  );
  addPatterns(page, result, solution);
  addBand(page, result);
  page.table(feedTable(result));
  return page.finish();
}
