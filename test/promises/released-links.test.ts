import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BUNDLED_SCENARIOS } from "../../src/generated/bundled.js";
import { parseScenario } from "../../src/index.js";
import { LESSONS } from "../../src/lab/lessons/bundled.js";
import { fromHash } from "../../src/lab/page/link.js";

const links = JSON.parse(readFileSync("test/fixtures/v1/lab-links.json", "utf8"));

/** A link to a bundled scenario holds only its name, so it follows these changes to the scenario since the release. */
const RETUNED = { "prototype-flight": { "targets.lorry.rcsDbsm": 13 } };
const RELEASED_DETECTOR = { "processing.cfar": "ca" };

for (const [index, { hash, bundled, state, scenario }] of links.entries()) {
  test(`link ${index} of the first release, to ${state.lesson ?? bundled ?? "an edited scenario"}, opens as it did`, () => {
    const opened = fromHash(hash);
    expect(opened).toEqual({ ...state, text: bundled ? BUNDLED_SCENARIOS[bundled] : state.text });
    expect(parseScenario(opened.text, { ...RELEASED_DETECTOR, ...RETUNED[bundled] })).toMatchObject(scenario);
    if (state.lesson) expect(LESSONS).toHaveProperty(state.lesson);
  });
}
