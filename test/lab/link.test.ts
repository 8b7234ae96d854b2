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
  { text: "name: 雷达 & <b>?+/=\n", lesson: "mix", cpi: 3, pin: "name: 以前\n" },
  { lessonText: "title: Čech & #1\n", step: 2 },
])("a link holds any text: %j", (shared) => {
  expect(fromHash(toHash(shared))).toEqual(shared);
});

test("a link that is cut anywhere, or has one letter changed, is refused", () => {
  const hash = toHash({ lesson: "mix", step: 11, cpi: 12, text: "radar: { prf: 4000 }\n", pin: "seed: 12\n" });
  for (let end = "#".length; end < hash.length; end++) {
    expect(() => fromHash(hash.slice(0, end)), hash.slice(0, end)).toThrow();
    expect(() => fromHash(`${hash.slice(0, end)}_${hash.slice(end + 1)}`), `at ${end}`).toThrow();
  }
});
