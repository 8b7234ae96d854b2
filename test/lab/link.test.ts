import { expect, test } from "vitest";
import { edited } from "../../src/lab/edit.js";
import { fromHash, toHash } from "../../src/lab/page/link.js";

test("a control edits the YAML in place, whatever its letter case, and keeps the comments", () => {
  const text = "# mine\nRadar:\n  PRF: 4 kHz # fast\nclutter:\n";
  expect(edited(text, { "radar.prf": 3000, "clutter.wind": 2, "dpca.phase": null })).toBe(
    "# mine\nRadar:\n  PRF: 3000 # fast\nclutter:\n  wind: 2\n",
  );
});

test.each([
  { text: "name: 雷达 & <b>?+/=\n", lesson: "mix", cpi: 3 },
  { lessonText: "title: Čech & #1\n", step: 2 },
])("a link holds any text: %j", (shared) => {
  expect(fromHash(toHash(shared))).toEqual(shared);
});
