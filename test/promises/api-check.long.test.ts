import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { referencePage } from "../../scripts/api/page.js";
import { signatures } from "../../scripts/api/signatures.js";
import { readSurface } from "../../scripts/api/surface.js";
import { scratchFolder } from "../helpers/cli.js";

const FILES = {
  "package.json": JSON.stringify({ name: "toy", type: "module" }),
  "tsconfig.build.json": JSON.stringify({
    compilerOptions: { module: "nodenext", strict: true, stripInternal: true },
    include: ["src"],
  }),
  "src/index.ts": `// A toy.

// Measuring
export { measure, type Name } from "./measure.js";

// Results
export type * from "./result.js";
`,
  "src/result.ts": `/** What was found. */
export interface Result {
  bare: number;
  /** @internal */
  secret: number;
}
export type Bare = string;
/** Fields of a class, and of inline types. */
export class Gauge<Unit extends string = "m"> {
  /** In the unit. */
  readonly limit?: { most?: Unit };
  private hidden = 0;
}
`,
  "src/extra.ts": `import type { Result } from "./result.js";
/** Keeps a {@link Result}, or a {@link Nothing}. */
export function keep(result: Result, copies = 1): void {}
export function bare(): void {}
`,
  "src/measure.ts": `import type { Result } from "./result.js";
const NAMES = ["b", "a"] as const;
/** How to measure. */
interface Options {
  /** Which one. */
  name: "a" | "b";
}
/** One of the names. */
export type Name = (typeof NAMES)[number];
/**
 * Gives a {@link Result}.
 * @param options What to do.
 * @example
 * \`\`\`ts
 * import { measure } from "toy";
 * \`\`\`
 */
export function measure(options: Options, more: { inline: number }): Result {
  return { bare: more.inline, secret: options.name.length };
}
`,
};

const folder = scratchFolder();
mkdirSync(join(folder, "src"));
for (const [path, text] of Object.entries(FILES)) writeFileSync(join(folder, path), text);
const surface = await readSurface({ toy: "src/index.ts", "toy/extra": "src/extra.ts" }, folder);

test("the check names each missing comment, each type that cannot be imported, and each broken link", () => {
  const faults = [
    /^Options, defined in toy.src.measure.ts, is referenced by measure.options but not included/,
    /^NAMES, .* is referenced by Name but not included/,
    /^Result.bare .*src.result.ts, does not have any documentation/,
    /^Bare .* does not have any documentation/,
    /^bare .* does not have any documentation/,
    /^Gauge.limit.*most .* does not have any documentation/,
    /^measure.more.*inline does not have any documentation/,
    /link to "Nothing"/,
  ];
  for (const fault of faults) expect(surface.faults).toContainEqual(expect.stringMatching(fault));
  expect(surface.faults).toHaveLength(faults.length);
});

test("the pinned signatures hold what a caller depends on, and leave out comments and hidden members", () => {
  const pinned = signatures(surface);
  expect(pinned).toContain("function measure(options: Options, more: { inline: number }): Result");
  expect(pinned).toContain("function keep(result: Result, copies?: number): void");
  expect(pinned).toContain('class Gauge<Unit extends string = "m">');
  expect(pinned).toMatch(/optional readonly property limit: .*most\?: Unit/);
  expect(pinned).not.toMatch(/secret|hidden|What was found/);
});

test("the page has groups, links and parameters, and only whole programs are marked for the package check", async () => {
  const page = await referencePage(surface);
  expect(page).toMatch(/## toy: Measuring.*### measure.*## toy: Results.*### Result.*## toy.extra.*### keep/s);
  expect(page).toContain("Keeps a [Result](#result)");
  expect(page).toMatch(/`options` .* What to do/);
  expect(page.match(/^```ts\n.*?^```/gms)).toEqual(['```ts\nimport { measure } from "toy";\n```']);
});
