// Whole replays of a 14-channel recording through a fan of beams, beside whole runs of numpy on the same file.
import { writeFileSync } from "node:fs";
import { pack, ZERO } from "../src/math/complex.js";
import { modulo, sequence } from "../src/math/scalar.js";
import { loadScenario } from "../src/node/files/load-scenario.js";
import { nearestSine } from "../src/radar/clutter-filter/beam-steering.js";
import { beamsOf } from "../src/radar/clutter-filter/beams.js";
import { chirp } from "../src/radar/compression/waveform.js";
import { moversAt } from "../src/sim/echoes/simulator.js";
import { type Plan, planScenario } from "../src/sim/plan/plan.js";
import { UHF_ARRAY } from "../test/helpers/uhf-array.js";
import { besideNumpy } from "./beside-numpy.js";
import type { Options } from "./figures.js";
import { dpca, ON_ONE_CORE, python, set } from "./measure.js";

/** The recording's length, as a share of an ordinary run. By default it takes 150 MB. */
const SHARE_OF_RUN = 1 / 4;

/** Both processors can find these. */
const TARGETS = [
  { id: "ahead", range: "90 km", azimuth: 15, radialVelocity: -40, rcsDbsm: 35 },
  { id: "abeam", range: "75 km", azimuth: 0, radialVelocity: 55, rcsDbsm: 30 },
  { id: "astern", range: "110 km", azimuth: -30, radialVelocity: -70, rcsDbsm: 40 },
];

/** The bin, the beam and the gate of each target in one CPI. */
function targetCells({ world, settings }: Plan, cpi: number): number[][] {
  const { manifold, nearRange, prf, pulsesPerCpi: bins, wavelength } = settings;
  const sines = manifold?.beamSines ?? [];
  return moversAt(world, world.dwellAt(cpi)).map(({ state }) => [
    modulo(Math.round(bins * (1 / 2 - (2 * state.rangeRate) / (wavelength * prf))), bins),
    sines.indexOf(nearestSine(sines, Math.sin(state.bearing))),
    Math.round((state.range - nearRange) / world.gateSpacing),
  ]);
}

/** The radar and its beams, in the form that fan.py takes. */
function fanJob(plan: Plan, cpis: number): object {
  const { settings, world } = plan;
  const fan = beamsOf(settings).map((beam) => beam.settings);
  return {
    pulses: settings.pulsesPerCpi,
    gates: settings.gates,
    stride: world.compression.independentStride,
    chirp: [...chirp(settings.waveform)],
    fore: fan.map(({ beams }) => [...pack(sequence(settings.receivers, (i) => beams.fore[i] ?? ZERO))]),
    aft: fan.map(({ beams }) => [...pack(beams.aft)]),
    steering: fan.map(({ steering }) => [...pack(steering.flat())]),
    targets: sequence(cpis, (cpi) => targetCells(plan, cpi)),
  };
}

export default function fan({ scratch, turns, cpis: ordinary }: Options): void {
  const cpis = Math.ceil(SHARE_OF_RUN * ordinary);
  const [scenario, recording] = [`${scratch}/array.yaml`, `${scratch}/array`];
  writeFileSync(scenario, JSON.stringify({ ...UHF_ARRAY, radar: { ...UHF_ARRAY.radar, cpis }, targets: TARGETS }));
  // One element transmits, so the pulses are the same for any beams, and the cheapest processing will do to record them.
  const cheaply = set({ "processing.processors": ["dpca"], "processing.beams": [0] });
  dpca(["run", scenario, ...cheaply, "--record", recording, "--json"]);
  const job = { ...fanJob(planScenario(loadScenario(scenario)), cpis), path: `${recording}.sigmf-data` };
  const numpy = (processor: string): { seconds: number } => {
    const run = python("fan.py", { ...job, processor });
    console.log(`numpy's ${processor} finds ${Number(run.stdout)} of ${TARGETS.length * cpis} target echoes`);
    return run;
  };
  // A replay has one thread, and so no `--workers`.
  const replay = (keys: object) =>
    dpca(["replay", recording, "--json", ...set({ ...keys, "processing.beams": "all" })], ON_ONE_CORE);
  const figures = besideNumpy(turns, cpis, { numpy, dpca: replay });
  console.log(`Means over ${cpis} CPIs of 14 channels on one core, from each process's start to its exit`);
  console.log(figures);
}
