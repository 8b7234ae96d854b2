import { expect, test } from "vitest";
import { parseScenario, planScenario } from "../../src/index.js";
import { echoesView } from "../../src/report/views/echoes.js";
import { groundScene } from "../../src/report/views/ground-scene.js";

const [WAVELENGTH, PRF, SPEED, HEIGHT, RANGE] = [0.03, 4000, 60, 1000, 5000];

const planWith = (radialVelocity, azimuth = 0) =>
  planScenario(
    parseScenario(`
frequency: ${299792458 / WAVELENGTH}
antenna: { array: { elements: 2, spacing: matched } }
dpca: { scheme: alternating, lag: 1 }
radar: { prf: ${PRF}, rangeWindow: [4.5 km, 5.5 km], pulsesPerCpi: 32 }
platform: { speed: ${SPEED}, altitude: ${HEIGHT} }
clutter: { gammaDb: -12, rangeAmbiguous: false }
targets: [{ id: van, range: ${RANGE}, azimuth: ${azimuth}, radialVelocity: ${radialVelocity}, rcsDbsm: 5 }]`),
  );

test.each([2, -11, 30])(
  "at %d m/s, the difference is 2 sin(2π v T / λ) of the echo, and the ground's is nil",
  (speed) => {
    const { ground, vehicle } = echoesView(planWith(speed), "dpca");
    const halfTurn = (2 * Math.PI * speed) / (PRF * WAVELENGTH);
    expect(vehicle.left).toBeCloseTo(2 * Math.abs(Math.sin(halfTurn)), 2);
    expect(ground.left).toBeLessThan(1e-3);
  },
);

test("with the plain antenna the ground does not cancel", () => {
  expect(echoesView(planWith(2), "mti").ground.left).toBeGreaterThan(0.3);
});

test("each patch of ground closes at V cos(depression) sin(bearing), and a vehicle adds its own speed", () => {
  const { world } = planWith(3, 10);
  const { raster, vehicles } = groundScene(world, world.dwellAt(0));
  const middle = (span, cells, cell) => span[0] + ((cell + 0.5) * (span[1] - span[0])) / cells;
  for (const column of [0, 10, raster.columns - 1]) {
    const bearing = (middle(raster.x, raster.columns, column) * Math.PI) / 180;
    const level = Math.sqrt(1 - (HEIGHT / (1000 * middle(raster.y, raster.rows, 0))) ** 2);
    expect(raster.values[column]).toBeCloseTo(-SPEED * level * Math.sin(bearing), 1);
  }
  expect(vehicles[0].rangeRate).toBeCloseTo(3 - SPEED * Math.sin((10 * Math.PI) / 180), 1);
});
