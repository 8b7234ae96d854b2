// Solves the bundled feeds with openEMS, and writes their compact tables. It takes about five minutes on two cores.
import { toBase64 } from "@exodus/bytes/base64.js";
import { writeFileSync } from "node:fs";
import { format } from "prettier";
import { fitHarmonics, type HarmonicTable } from "../../src/antenna/feeds/harmonics.js";
import type { SolvedFeed, SolvedPort } from "../../src/antenna/feeds/solved.js";
import { ringsOf } from "../../src/antenna/patterns/sampled-pattern.js";
import { type Complex, power } from "../../src/math/complex.js";
import { maximum, toDb } from "../../src/math/scalar.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { solveFeed } from "../../src/node/solver/openems.js";
import { type FeedChoice, feedModels } from "../../src/studies/feed/request.js";
import type { Solution } from "../../src/studies/feed/solution.js";

const TARGET = "src/antenna/feeds/solved-tables.ts";
/** The bundled file, what to solve of it, and how many of its frequencies to go on by. */
const PRESETS: Record<string, [file: string, choice: FeedChoice, stride?: number]> = {
  "solved-guide": ["feed-guide", { band: [9e9, 10.25e9], points: 6 }],
  "solved-choke": ["feed-choke", {}],
  stepped: ["feed-stepped", {}, 2],
  "solved-ring": ["feed-shorted-ring", {}, 2],
};
const STEP_DEG = 6;
/** A harmonic that never passes this share of the peak field is left out. */
const FAINTEST = 3e-3;
/** The integer that stands for a field whose square is a directivity of one. No feed here comes near 16 bits with it. */
const UNIT = 4000;
/** Eθ and Eφ, each complex. */
const PARTS = 4;

const level = (value: Complex): number => Number(toDb(power(value)).toFixed(1));

function valuesOf({ orders, values }: HarmonicTable, order: number, ring: number): number[] {
  const start = PARTS * (ring * orders.length + orders.indexOf(order));
  return orders.includes(order) ? [...values.subarray(start, start + PARTS)] : Array(PARTS).fill(0);
}

function portOf({ points }: Solution, port: number): SolvedPort {
  const fits = points.map(({ patterns }) =>
    fitHarmonics(
      ringsOf(patterns[port]).filter(({ thetaDeg }) => thetaDeg % STEP_DEG === 0),
      port + 1,
    ),
  );
  const peakOf = (order: number): number =>
    maximum(fits.flatMap(({ table }) => table.thetaDeg.map((_, ring) => Math.hypot(...valuesOf(table, order, ring)))));
  const orders = [...new Set(fits.flatMap(({ table }) => table.orders))].filter((order) => peakOf(order) > FAINTEST);
  const values = fits.map(({ table, scale }) => {
    const kept = table.thetaDeg.flatMap((_, ring) => orders.flatMap((order) => valuesOf(table, order, ring)));
    return toBase64(new Uint8Array(Int16Array.from(kept, (value) => Math.round(UNIT * scale * value)).buffer));
  });
  return { orders, values, reflectionDb: points.map(({ scattering }) => level(scattering[port][port])) };
}

const feeds: Record<string, SolvedFeed> = {};
for (const [name, [file, choice, stride = 1]] of Object.entries(PRESETS)) {
  const scenario = loadScenario(`scenarios/${file}.yaml`, { "antenna.orientation": { te11: 0, te21: 0 } });
  const models = feedModels(scenario, choice);
  const whole = await solveFeed(scenario, models);
  const isKept = (_: unknown, i: number): boolean => i % stride === 0 || i === whole.design;
  const solution = { ...whole, points: whole.points.filter(isKept) };
  const { points, decayDb } = solution;
  console.log(`${name}: decayed by ${decayDb.toFixed(0)} dB`);
  feeds[name] = {
    frequencies: points.map(({ frequencyHz }) => frequencyHz),
    designHz: scenario.frequency,
    stepDeg: STEP_DEG,
    ports: models.map((_, port) => portOf(solution, port)),
    ...(models[0].body.input.kind === "pins" && {
      couplingDb: points.map(({ scattering }) => level(scattering[1][0])),
    }),
  };
}
const names = Object.keys(PRESETS).map((name) => JSON.stringify(name));
const text = `// \`npm run feeds\` writes this file from the bundled feeds' dimensions. Edit those.
import type { SolvedFeed } from "./solved.js";

export const SOLVED_FEEDS: Record<${names.join(" | ")}, SolvedFeed> = ${JSON.stringify(feeds)};`;
writeFileSync(TARGET, await format(text, { filepath: TARGET, printWidth: 120 }));
