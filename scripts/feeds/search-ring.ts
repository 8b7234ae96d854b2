// Tries the dimensions of the ring feed that the thesis leaves unstated, on a coarse mesh, and prints each one's match.
import { power } from "../../src/math/complex.js";
import { toDb } from "../../src/math/scalar.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { solveFeed } from "../../src/node/solver/openems.js";

/** In millimetres. An SMA pin is 0.64, and each wall holds the ring's stated edge at 10.2. */
const PROBE_RADII = [0.25, 0.45, 0.64];
const WALLS = [
  [9.2, 10.2],
  [9.7, 10.7],
  [10.2, 11.2],
  [10.2, 12.2],
];

console.log("probeRadius  shortingWall  TE11 dB  TE21 dB, at 10 GHz");
for (const radius of PROBE_RADII) {
  for (const wall of WALLS) {
    const scenario = loadScenario("scenarios/feed-shorted-ring.yaml", {
      "antenna.metal.probeRadius": `${radius} mm`,
      "antenna.metal.shortingWall": wall.map((face) => `${face} mm`),
      "antenna.metal.cellsPerWavelength": 30,
      "antenna.metal.periods": 16,
    });
    const { points, design } = await solveFeed(scenario);
    const reflections = points[design].scattering.map((row, port) => toDb(power(row[port])).toFixed(1));
    console.log([radius, wall.join(" to "), ...reflections].join("  "));
  }
}
