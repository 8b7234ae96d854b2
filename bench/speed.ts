import { from, type OperatorFunction } from "rxjs";
import { loadScenario } from "../src/node/files/load-scenario.js";
import { selectKernels } from "../src/math/kernels/select.js";
import { RandomStream } from "../src/math/random.js";
import { linspace, radians, sequence, sum } from "../src/math/scalar.js";
import { cancelDpca } from "../src/radar/cancelling/cancel-dpca.js";
import { cfar } from "../src/radar/thresholds/cfar.js";
import { cluster } from "../src/radar/peaks/cluster.js";
import { compress } from "../src/radar/compression/compress.js";
import { dopplerFilter } from "../src/radar/doppler/doppler-filter.js";
import { chirp } from "../src/radar/compression/waveform.js";
import { collect, drain } from "../src/support/drain.js";
import { moversAt } from "../src/sim/echoes/simulator.js";
import { clutterToNoise } from "../src/sim/plan/link-budget.js";
import { type Plan, planScenario } from "../src/sim/plan/plan.js";
import { pulses } from "../src/sim/echoes/pulses.js";
import { ringsAt, ringVoltages } from "../src/sim/world/clutter/rings.js";
import { pointVoltages } from "../src/sim/world/points.js";
import { execute, onOneCore, python, report, timeMs } from "./measure.js";
import { clutterColumns } from "../src/sim/echoes/clutter/source.js";
import { spectralClutter } from "../src/sim/echoes/clutter/spectral.js";

/** The reference scene, in the form that baseline.py takes. */
function baselineJob({ world, settings }: Plan): object {
  const [ring] = ringsAt(world, world.beamCentreRange);
  const azimuths = linspace(-radians(18), radians(18), 721);
  const amplitude = Math.sqrt(ring.density * (azimuths[1] - azimuths[0]) * world.gateSpacing);
  const level = (gate: number) =>
    clutterToNoise(world, settings.nearRange + gate * world.gateSpacing) / clutterToNoise(world, world.beamCentreRange);
  return {
    cpis: 60,
    pulses: settings.pulsesPerCpi,
    gates: settings.gates,
    prf: settings.prf,
    chirp: [...chirp(settings.waveform)],
    patches: ringVoltages(world, ring, azimuths)[0].map((state) => [...state].map((value) => amplitude * value)),
    dopplers: azimuths.map((azimuth) => world.groundDoppler(azimuth, ring.depression)),
    profile: sequence(settings.gates, (gate) => Math.sqrt(level(gate))),
    targets: moversAt(world, world.dwellAt(0)).map(({ state }) => ({
      gate: Math.round((state.range - settings.nearRange) / world.gateSpacing),
      voltages: [...pointVoltages(world, state)[0]],
    })),
  };
}

/** Milliseconds for each CPI of a warm run on one core, in a process of its own. */
export function cpiMs(overrides: Record<string, unknown>, cpis: number): number {
  const job = JSON.stringify({ "processing.processors": ["dpca"], "radar.cpis": cpis, ...overrides });
  return Number(execute(onOneCore([process.execPath, "bench/cpi.js", job])).stdout);
}

function printProfile(plan: Plan): void {
  const { settings } = plan;
  const stages: [string, number][] = [];
  const time = (work: () => unknown) => Math.min(...sequence(10, () => timeMs(work, 10)));
  const [source, rows] = [
    spectralClutter(plan.world, selectKernels()),
    new Float32Array(2 * settings.pulsesPerCpi * clutterColumns(plan.world)),
  ];
  const ground = time(() => source(0, rows));
  const extras = { noise: new RandomStream(1).bulkState(), echoes: [] };
  const noise = time(() =>
    sequence(settings.pulsesPerCpi, () => selectKernels().synthesise(plan.world.samplesPerPulse, extras)),
  );
  const simulation = time(() => drain(pulses(plan, { count: 1 }), () => {}));
  stages.push(
    ["clutter spectra and their FFTs", ground],
    ["noise", noise],
    ["chirp convolution and targets", simulation - ground - noise],
  );
  let input: unknown[] = collect(pulses(plan, { count: 1 }));
  const operators = {
    compression: compress(settings.waveform),
    DPCA: cancelDpca({ lag: 1 }),
    "Doppler filter": dopplerFilter(),
    "cell averaging": cfar({ ...settings.cfar, kind: "ca" }),
    clustering: cluster(),
  };
  for (const [name, operator] of Object.entries(operators) as [string, OperatorFunction<unknown, unknown>][]) {
    const tenCpis = sequence(10, () => input).flat();
    stages.push([name, time(() => drain(from(tenCpis).pipe(operator), () => {})) / 10]);
    input = collect(from(input).pipe(operator));
  }
  const total = sum(stages.map(([, ms]) => ms));
  for (const [name, ms] of stages)
    console.log(
      `     ${name.padEnd(32)}${ms.toFixed(2).padStart(6)} ms${((100 * ms) / total).toFixed(0).padStart(5)}%`,
    );
}

export default function speed(): void {
  const plan = planScenario(loadScenario("slow-movers", { "processing.processors": ["dpca"] }));
  const job = baselineJob(plan);
  const rounds = sequence(5, () => ({
    theirs: python("baseline.py", job),
    ground: cpiMs({}, 30),
    averaging: cpiMs({ "processing.cfar": "ca" }, 30),
  }));
  console.log(
    `     the baseline cancels ${rounds[0].theirs.attenuationDb.toFixed(1)} dB, and finds ${rounds[0].theirs.hits} cells over threshold`,
  );
  const theirs = Math.min(...rounds.map((round) => round.theirs.ms));
  const best = (detector: "ground" | "averaging"): number => Math.min(...rounds.map((round) => round[detector]));
  report("one CPI on one core, dpca over numpy", best("ground"), theirs, "ms", { atMost: 0.5 });
  report("the same with cell averaging", best("averaging"), theirs, "ms", { atMost: 0.5 });
  printProfile(plan);
}
