import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandIn, scratchFolder, setFlags } from "../helpers/cli.js";

const folder = scratchFolder();
const dpca = commandIn(folder);

test.each([
  ["survey", { "radar.cpis": 40 }, ["tracks.csv"]],
  ["self-calibration", { "radar.cpis": 3, "radar.pulsesPerCpi": 64 }, []],
  ["array-stap", { "radar.cpis": 5 }, []],
])("%s gives the same bytes on one thread and on three", (name, overrides, more) => {
  const [one, three] = [1, 3].map((workers) => {
    const out = `${name}-${workers}`;
    expect(dpca("run", name, "--workers", `${workers}`, "--out", out, ...setFlags(overrides)).status).toBe(0);
    return ["results.json", "detections.csv", "report.html", ...more].map((file) =>
      readFileSync(join(folder, out, file), "utf8"),
    );
  });
  expect(one[1].split("\n").length).toBeGreaterThan(3);
  one.forEach((text, i) => expect(three[i] === text).toBe(true));
});
