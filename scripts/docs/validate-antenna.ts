import { readFileSync } from "node:fs";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { fixed } from "../../src/report/words/words.js";
import { analyseAntenna } from "../../src/studies/antenna/result.js";
import { designMatchedFeed } from "../../src/studies/design/antenna.js";
import { designFeedHardware } from "../../src/studies/antenna/hardware.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { table } from "./markdown.js";

interface Case {
  name: string;
  file: object;
  expect: Record<string, [number, number]>;
  differs?: Record<string, { published: number; independentSolver: number }>;
}

export const reference = (name: string) => JSON.parse(readFileSync(`reference/${name}.json`, "utf8"));
export const compared = (published: number, ours: number, decimals = 2): string[] =>
  [published, ours, ours - published].map((value) => fixed(value, decimals));

const pick = (result: object, path: string): number =>
  path.split(".").reduce((value, key) => value[key as keyof object], result) as unknown as number;
const places = (path: string): number => (path.startsWith("phaseCentre") ? 4 : 2);
const cases = (reference("thesis") as Case[]).map((entry) => ({
  ...entry,
  result: analyseAntenna(resolveScenario(entry.file)),
}));
const figures = cases.flatMap(({ name, expect, result }) =>
  Object.entries(expect).map(([path, [published, tolerance]]) => ({
    name,
    path,
    published,
    tolerance,
    ours: pick(result, path),
  })),
);

const reproduced = figures.filter(({ ours, published, tolerance }) => Math.abs(ours - published) <= tolerance).length;
const compiled = figures.length + cases.flatMap(({ differs = {} }) => Object.keys(differs)).length;
export const thesisScore = `${reproduced} of ${compiled}`;
export const thesisMisses = compiled - reproduced;

export const thesisTable = table([
  ["Case", "Figure", "Published", "Ours", "Difference", "Tolerance"],
  ...figures.map(({ name, path, published, ours, tolerance }) => [
    name,
    `\`${path}\``,
    ...compared(published, ours, places(path)),
    String(tolerance),
  ]),
]);

export const differsTable = table([
  ["Case", "Figure", "Published", "Ours", "Difference", "Second solver"],
  ...cases.flatMap(({ name, differs = {}, result }) =>
    Object.entries(differs).map(([path, { published, independentSolver }]) => [
      name,
      `\`${path}\``,
      ...compared(published, pick(result, path), places(path)),
      fixed(independentSolver, places(path)),
    ]),
  ),
]);

const grasp = reference("grasp");
export const graspTable = table([
  ["Frequency", "GRASP, dBi", "Ours", "Difference"],
  ...grasp.peaks.map(({ frequency, gainDbi }: { frequency: number; gainDbi: number }) => [
    `${frequency / 1e9} GHz`,
    ...compared(gainDbi, analyseAntenna(resolveScenario({ frequency, antenna: grasp.antenna })).gainDbi, 4),
  ]),
]);

export const matchedTable = table([
  ["F/D", "Published c2", "Ours", "Difference", "Published worst plane, dB", "Ours", "Difference"],
  ...[
    [1.1, 0.126, -55],
    [1, 0.139, -53.55],
    [0.8, 0.175, -50.88],
    [0.6, 0.243, -47.25],
  ].map(([ratio, c2, levelDb]) => {
    const reflector = { focalLength: 0.6 * ratio, diameter: 0.6, clearance: 0.03, feedTilt: "centre" };
    const { settings, antenna } = designMatchedFeed(
      resolveScenario({ frequency: 1e10, antenna: { reflector, feed: { taper: 2.6 } } }),
    );
    return [
      String(ratio),
      ...compared(c2, settings.te21?.amplitude ?? 0, 3),
      ...compared(levelDb, Math.max(antenna.crossPolDb[45], antenna.crossPolDb[90])),
    ];
  }),
]);

const { rings, differentialPhaseDeg, ports } = designFeedHardware(loadScenario("prototype"));
export const hardwareTable = table([
  ["Quantity", "Published", "Ours", "Difference"],
  ["TE11 ring eigenvalue", ...compared(2.34, rings[0].eigenvalue, 3)],
  ["TE21 ring eigenvalue", ...compared(3.99, rings[1].eigenvalue, 3)],
  ["TE11 ring radius, mm", ...compared(9.97, 1000 * rings[0].outerRadiusM)],
  ["TE21 ring radius, mm", ...compared(17.8, 1000 * rings[1].outerRadiusM)],
  ["Differential phase, °", ...compared(155, differentialPhaseDeg, 1)],
  ["Port 3, °", ...compared(64, ports[2].phaseDeg, 1)],
  ["Port 4, °", ...compared(-116, ports[3].phaseDeg, 1)],
]);

export const driftTable = table([
  ["Frequency", "Measured y, cm", "Fitted feed", "Ideal waveguide"],
  ...[
    [9.5, 12.5],
    [10, 13],
    [10.25, 13.5],
  ].map(([gigahertz, measured]) => {
    const y = (overrides: object) =>
      fixed(
        100 * analyseAntenna(loadScenario("prototype", { frequency: 1e9 * gigahertz, ...overrides })).phaseCentreM.y,
      );
    return [`${gigahertz} GHz`, fixed(measured), y({}), y({ "antenna.feed": { model: "waveguide", radius: 0.018 } })];
  }),
]);

const chokeCase = (feed: object) =>
  analyseAntenna(
    loadScenario("prototype", { frequency: "9 GHz", "antenna.case": "I", "antenna.te21": null, "antenna.feed": feed }),
  );
const choke = chokeCase({ model: "preset", name: "slotted-choke" });
const plainGuide = chokeCase({ model: "waveguide", radius: "18 mm" });
export const chokeTable = table([
  ["Quantity", "Published", "Ours", "Difference"],
  ["Gain with `slotted-choke`, dBi", ...compared(35.45, choke.gainDbi)],
  ["Gain with the plain guide, dBi", ...compared(35.43, plainGuide.gainDbi)],
  ["Fall in cross-polar at 90°, dB", ...compared(13, plainGuide.crossPolDb[90] - choke.crossPolDb[90])],
]);

const reflector = { focalLength: "25 lambda", diameter: "50 lambda", clearance: "5 lambda", feedTilt: "centre" };
const deep = { frequency: 1e10, antenna: { reflector, feed: { taper: 2.6 } } };
const { settings } = designMatchedFeed(resolveScenario(deep));
const spoilt = (phaseError?: object) =>
  fixed(analyseAntenna(resolveScenario({ ...deep, antenna: { reflector, ...settings, phaseError } })).crossPolDb[90]);
export const phaseErrorTable = table([
  ["Phase error, α = 1", "Published cross-polar at 90°, dB", "Ours"],
  ["None", "below −50", spoilt()],
  ["Linear, TE21 alone", "−27", spoilt({ shape: "linear", alpha: 1, modes: "te21" })],
  ["Quadratic, TE21 alone", "−32", spoilt({ shape: "quadratic", alpha: 1, modes: "te21" })],
  ["Linear, both modes", "12 to 25 dB worse than none", spoilt({ shape: "linear", alpha: 1, modes: "both" })],
]);
