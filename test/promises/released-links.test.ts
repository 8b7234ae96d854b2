import { expect, test } from "vitest";
import { readScenarioFile } from "../../src/formats/scenario-file.js";
import { BUNDLED_SCENARIOS } from "../../src/generated/bundled.js";
import { parseScenario } from "../../src/index.js";
import { LESSONS } from "../../src/lab/lessons/bundled.js";
import { readLesson } from "../../src/lab/lessons/format.js";
import { fromHash } from "../../src/lab/page/link.js";
import { formerDefaults } from "../../src/scenario/migrate.js";
import { released, RELEASES } from "./releases.js";

/** A link to a bundled scenario holds only its name, so it follows these changes to the scenario since the release. */
const RETUNED = { v1: { "prototype-flight": { "targets.lorry.rcsDbsm": 13 } }, v2: {} };
const RELEASED_DETECTOR = { v1: { "processing.cfar": "ca" } };

const links = released("lab-links.json").flatMap((list, i) => list.map((link) => ({ ...link, release: RELEASES[i] })));

for (const [index, { release, hash, bundled, state, scenario }] of links.entries()) {
  test(`link ${index}, of ${release}, to ${state.lesson ?? bundled ?? "an edited file"}, opens as it did`, () => {
    const opened = fromHash(hash);
    expect(opened).toEqual({ ...state, text: bundled ? BUNDLED_SCENARIOS[bundled] : state.text });
    if (state.lesson) expect(LESSONS).toHaveProperty(state.lesson);
    if (state.lessonText) expect(readLesson(opened.lessonText).title).toBe("A crosswind");
    if (!scenario) return;
    const former = formerDefaults(readScenarioFile(opened.text).data);
    const overrides = { ...former, ...RELEASED_DETECTOR[release], ...RETUNED[release][bundled] };
    expect(parseScenario(opened.text, overrides)).toMatchObject(scenario);
  });
}
