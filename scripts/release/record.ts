// Records what a release saves, prints and documents, for test/promises to hold later releases to.
//   tsx scripts/release/record.ts BUILT_RELEASE test/fixtures/vN
// BUILT_RELEASE is a folder with the release's src, docs and dist. The fixtures' folder holds a small scenario.yaml.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { fieldsIn, flagsIn, printed } from "../../test/promises/command-line.js";
import { copyFixtures } from "../../test/promises/releases.js";
import { blocksOf, pagesOf, programsOf } from "./examples.js";

/** Run in the fixtures' folder, which keeps what they write, less the reports. */
const SAVING_LINES = [
  "run scenario.yaml --record recording --json",
  "sweep scenario.yaml --workers 1 --out sweep",
  "design scenario.yaml --prf 4kHz,5kHz --lags 1 --out design",
];
const LESSON = "crosswind.yaml";
const KEPT = /(\.yaml|sweep.results\.json|\.jsonl|\.sigmf-\w+)$/;

/** Run in order, in a copy of the fixtures. They use the flags that need no socket and no solver. */
const COMMAND_LINES = [
  "scenarios --json",
  "init mine.yaml --from crab --force",
  "run scenario.yaml --record flight --force --npy --seed 7 --out live --json",
  "run slow-movers --set radar.cpis=2 --json",
  "run scenario.yaml --set antenna.array.elements=4 --set dpca.scheme=simultaneous --set radar.rangeWindow=[13km,17km] --set processing.processors=doppler,mti,dpca,adaptive,stap --json",
  "replay recording --cpis 0-1 --set processing.window=blackman --seed 3 --ignore-checksum --npy --out replayed --json",
  "replay recording --scenario scenario.yaml --samples-per-pulse 50 --member recording --json",
  "predict slow-movers --velocities 1,2,4 --seed 2 --out predicted --json",
  "predict scenario.yaml --set radar.rangeWindow=[13km,17km] --set processing.processors=doppler,mti,dpca,adaptive,stap --set clutter.wind=5 --json",
  "antenna case-2 --npy --seed 2 --out dish --json",
  "antenna case-2 --set antenna.feed=null --set antenna.feed.model=file --set antenna.feed.te11=dish/feed-te11.cut --set antenna.feed.te21=dish/feed-te21.cut --json",
  "antenna tri-mode --json",
  "design case-2 --phase-centre 3cm,-5cm --seed 2 --out designed --json",
  "design case-2 --steer 0.5 --json",
  "design matched-feed --matched-feed --json",
  "design tri-mode --tri-mode --json",
  "design prototype --hardware --json",
  "design slow-movers --prf 4kHz,4kHz --lags 1,3 --mix 0,1 --max-gain-loss 3 --processor dpca --set radar.cpis=1 --json",
  "pattern dish/feed-te11.cut --index 0 --fit --fit-angle 50 --out plots --json",
  "pattern dish/feed-te11.cut --frequency 10GHz --convert te11.ffd --force --json",
  "sweep scenario.yaml --vary dpca.lag=1,3 --trials 4 --workers 1 --restart --seed 2 --set clutter.gammaDb=-15 --out study --json",
  "sweep sweep/results.json --json",
  "lab --export site",
  "run v2/scenario.yaml --json",
  "predict self-calibration --set processing.processors=dpca,equalised --json",
  "replay v2/recording --set processing.calibrate=true --json",
  "sweep v2/sweep/results.json --json",
  "sweep case-2 --vary antenna.te21.amplitudeSquared=0,0.1 --json",
];

const COMMANDS = "run predict antenna feed design replay pattern sweep worker lab init scenarios".split(" ");

const [release, fixtures] = process.argv.slice(2).map((path) => resolve(path));
if (!fixtures) throw new Error("give the folder of a built release, then the folder for its fixtures");
if (existsSync(join(fixtures, "flags.json"))) throw new Error("fixtures are never written over");
const bin = join(release, "dist/bin/dpca.js");
const releasedModule = (path: string) => import(pathToFileURL(join(release, "src", path)).href);

function recordFiles(): void {
  for (const line of SAVING_LINES) printed(bin, line.split(" "), fixtures);
  for (const entry of readdirSync(fixtures, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile() && !KEPT.test(path)) rmSync(path);
  }
}

/** Every program of the docs, and their example of a lesson. */
function recordExamples(): void {
  mkdirSync(join(fixtures, "programs"));
  for (const page of pagesOf(release)) {
    const stem = parse(page).name.toLowerCase();
    for (const [i, code] of programsOf(page).entries())
      writeFileSync(join(fixtures, "programs", `${stem}-${String(i + 1).padStart(2, "0")}.mts`), code);
  }
  const [lesson] = blocksOf(join(release, "docs/lab.md")).filter(({ code }) => /^lesson:/m.test(code));
  writeFileSync(join(fixtures, LESSON), lesson.code);
}

function recordFlags(): object {
  const flagsOf = (...command: string[]): string[] => flagsIn(printed(bin, [...command, "--help"]));
  return { "": flagsOf(), ...Object.fromEntries(COMMANDS.map((command) => [command, flagsOf(command)])) };
}

function recordFields(): object {
  const folder = mkdtempSync(join(tmpdir(), "dpca-record-"));
  try {
    copyFixtures(folder);
    return COMMAND_LINES.map((line) => {
      const args = line.split(" ");
      const output = printed(bin, args, folder);
      return { args, fields: args.includes("--json") ? fieldsIn(JSON.parse(output)) : undefined };
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function recordLinks(): Promise<object> {
  const { BUNDLED_SCENARIOS } = await releasedModule("generated/bundled.ts");
  const { LESSONS } = await releasedModule("lab/lessons/bundled.ts");
  const { edited } = await releasedModule("lab/edit.ts");
  const { bundledName, toHash } = await releasedModule("lab/page/link.ts");
  const { parseScenario } = await releasedModule("index.ts");
  const states: { text?: string; lesson?: string; lessonText?: string; step?: number; cpi?: number }[] = [
    ...Object.values<string>(BUNDLED_SCENARIOS).map((text) => ({ text })),
    ...Object.keys(LESSONS).map((lesson) => ({ lesson, step: 1 })),
    { lessonText: readFileSync(join(fixtures, LESSON), "utf8") },
    { text: readFileSync(join(fixtures, "design/scenario.yaml"), "utf8") },
    { text: BUNDLED_SCENARIOS["slow-movers"], cpi: 0 },
    { text: edited(BUNDLED_SCENARIOS.crab, { name: "Crabbing 2° — λ/2 ~~~???", "dpca.lag": 3 }), cpi: 7 },
  ];
  return states.map((state) => ({
    hash: toHash(state),
    bundled: bundledName(state.text),
    state,
    scenario: state.text && parseScenario(state.text),
  }));
}

recordFiles();
recordExamples();
const recorded = { flags: recordFlags(), "json-fields": recordFields(), "lab-links": await recordLinks() };
for (const [name, value] of Object.entries(recorded))
  writeFileSync(join(fixtures, `${name}.json`), `${JSON.stringify(value, null, 1)}\n`);
