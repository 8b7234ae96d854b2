// Whole replays of a 14-channel recording through a fan of beams, beside whole runs of numpy on the same file.
import { writeFileSync } from "node:fs";
import { table } from "../scripts/docs/markdown.js";
import { pack, ZERO } from "../src/math/complex.js";
import { modulo, sequence } from "../src/math/scalar.js";
import { loadScenario } from "../src/node/files/load-scenario.js";
import { nearestSine } from "../src/radar/clutter-filter/beam-steering.js";
import { beamsOf } from "../src/radar/clutter-filter/beams.js";
import { chirp } from "../src/radar/compression/waveform.js";
import { moversAt } from "../src/sim/echoes/simulator.js";
import { type Plan, planScenario } from "../src/sim/plan/plan.js";
import { UHF_ARRAY } from "../test/helpers/uhf-array.js";
import { inTurns, type Options, ratios, spread } from "./figures.js";
import { type Cost, dpca, megabytes, python, seconds, set } from "./measure.js";

const HEADER = ["Processor", "Detector", "dpca, ms a CPI", "numpy, ms a CPI", "Times as fast", "dpca's peak MB"];
const PROCESSORS = ["dpca", "stap"];
/** The default, and the cell averaging that the baseline uses. */
const DETECTORS = [undefined, "ca"];
/** The recording's length, as a share of an ordinary run. By default it takes 150 MB. */
const SHARE_OF_RUN = 1 / 4;

/** A replay has one thread, and so no `--workers`. */
const ON_ONE_CORE = ["taskset", "-c", "0"];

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
  const msPerCpi = (times: number[]): string => spread(times.map((time) => (1000 * time) / cpis));

  const rows = PROCESSORS.flatMap((processor) => {
    const keys = { "processing.processors": [processor], "processing.beams": "all" };
    const replay = ["replay", recording, "--json", ...set(keys)];
    const [theirs, ...ours] = inTurns<{ seconds: number; stdout?: string }>(
      turns,
      () => python("fan.py", { ...job, processor }),
      ...DETECTORS.map((cfar) => () => dpca([...replay, ...set(cfar ? { "processing.cfar": cfar } : {})], ON_ONE_CORE)),
    );
    console.log(`numpy's ${processor} finds ${Number(theirs[0].stdout)} of ${TARGETS.length * cpis} target echoes`);
    return ours.map((costs, i) => [
      `\`${processor}\``,
      DETECTORS[i] ? `\`${DETECTORS[i]}\`` : "Default",
      msPerCpi(seconds(costs)),
      msPerCpi(seconds(theirs)),
      spread(ratios(seconds(theirs), seconds(costs))),
      spread(megabytes(costs as Cost[])),
    ]);
  });
  console.log(`Means over ${cpis} CPIs of 14 channels on one core, from each process's start to its exit`);
  console.log(table([HEADER, ...rows]));
}
