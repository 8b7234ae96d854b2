import { readFileSync } from "node:fs";
import { replay } from "../../src/index.js";
import { openRecording } from "../../src/node/index.js";

const FOLDER = "test/fixtures/ground";

export const CANCELLERS = ["dpca", "equalised", "adaptive", "stap"];

/** The false alarms that a processor may raise on real ground. */
export const allowedAlarms = ({ cellsTested }, pfa = 1e-6) => 4 + 3 * pfa * cellsTested;

const matches = (detection, vehicle) =>
  detection.cpi === vehicle.cpi &&
  Math.abs(detection.rangeM - vehicle.rangeM) <= vehicle.lengthM / 2 + 22 &&
  Math.abs(detection.velocityMps - vehicle.velocityMps) <= 0.6;

/** Replays a recording from an independent simulator, and scores each processor against that simulator's truth. */
export function scoredRecording(name, overrides = {}) {
  const truth = JSON.parse(readFileSync(`${FOLDER}/${name}.truth.json`, "utf8"));
  const result = replay(openRecording(`${FOLDER}/${name}.npy`, { scenario: `${FOLDER}/radar.yaml`, overrides }));
  const scores = Object.entries(result.processors).map(([processor, { detections, cellsTested }]) => {
    const plots = truth.map((vehicle) => detections.filter((detection) => matches(detection, vehicle)).length);
    return {
      processor,
      cellsTested,
      foundShare: plots.filter((count) => count > 0).length / truth.length,
      mostPlots: Math.max(...plots),
      falseAlarms: detections.filter((detection) => !truth.some((vehicle) => matches(detection, vehicle))).length,
    };
  });
  return { scores, calibration: result.calibration };
}
