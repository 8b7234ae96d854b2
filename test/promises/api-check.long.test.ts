import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { referencePage, signatures } from "../../scripts/api/pages.js";
import { readSurface } from "../../scripts/api/surface.js";
import { scratchFolder } from "../helpers/cli.js";

const FILES = {
  "package.json": JSON.stringify({
    name: "toy",
    type: "module",
    exports: { ".": { types: "./lib/index.d.ts" }, "./absent": { types: "./lib/absent.d.ts" } },
  }),
  "tsconfig.build.json": JSON.stringify({
    compilerOptions: { module: "nodenext", declaration: true, stripInternal: true, rootDir: "src", outDir: "lib" },
    include: ["src/index.ts"],
  }),
  "src/index.ts": `// A toy.

// Measuring
export { measure } from "./measure.js";

// Results
export type * from "./result.js";
`,
  "src/result.ts": `/** What was found. */
export interface Result {
  bare: number;
  /** @internal */
  secret: number;
}
/** Needs what is stripped. */
export type Secret = Result["secret"];
`,
  "src/measure.ts": `import type { Result } from "./result.js";
const NAMES = ["b", "a"] as const;
/** How to measure. */
interface Options {
  /** Which one. */
  name: (typeof NAMES)[number];
}
/**
 * Gives a {@link Result}.
 * @param options What to do.
 * @example
 * import { measure } from "toy";
 */
export function measure(options: Options, more: { inline: number }): Result {
  return { bare: more.inline, secret: options.name.length };
}
`,
};

const folder = scratchFolder();
mkdirSync(join(folder, "src"));
for (const [path, text] of Object.entries(FILES)) writeFileSync(join(folder, path), text);
const surface = readSurface(folder);

test("the check names each missing comment and export, and each type error, with its line", () => {
  expect(surface.faults).toEqual([
    "src/measure.ts:4: Options cannot be imported, but measure mentions it",
    "src/measure.ts:14: measure.inline has no doc comment",
    "src/result.ts:3: Result.bare has no doc comment",
    expect.stringMatching(/^src\/result.ts:8: the published types do not compile: Property 'secret'/),
  ]);
});

test("the pinned signatures spell out choices, and leave out comments and internal members", () => {
  const pinned = signatures(surface);
  expect(pinned).toContain("function measure(options: Options");
  expect(pinned).toContain('"a" | "b"');
  expect(pinned).not.toMatch(/secret:|Which one/);
});

test("the page has groups, links, parameters and examples that the release check runs", () => {
  const page = referencePage(surface);
  expect(page).toMatch(/## `toy`: Measuring\n+### `measure`.*## `toy`: Results\n+### `Result`/s);
  expect(page).toContain("Gives a [`Result`](#result).");
  expect(page).toContain("- `options`: What to do.");
  expect(page).toContain('```ts\nimport { measure } from "toy";\n```');
});
