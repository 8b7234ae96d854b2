import { clamp, mean, modulo, radians, sequence, significant, SPEED_OF_LIGHT } from "../math/scalar.js";
import { PROCESSORS } from "../radar/processors.js";
import type { AntennaScenario } from "./build-dish.js";
import { moversAt } from "./echoes/simulator.js";
import { clutterToNoise, referenceSnr } from "./link-budget.js";
import type { Plan } from "./plan.js";
import { elementKind } from "./world/array-sensor.js";
import { mainLobeHalfWidth } from "./world/main-lobe.js";
import type { RadarScenario } from "./schema/scenario.js";
import { importedModes } from "./imported-feed.js";
import { selectKernels } from "../math/kernels/select.js";
import { TrainingWindow } from "../radar/cfar-window.js";

/** A warning, or false where it does not apply. */
type Finding = string | false | undefined;

const found = (findings: Finding[]): string[] => findings.filter((finding): finding is string => !!finding);

export function antennaWarnings({ antenna, frequency }: AntennaScenario): string[] {
  const { reflector } = antenna;
  if (!reflector) return [];
  const wavelengths = (Math.min(reflector.diameter, reflector.width ?? Infinity) * frequency) / SPEED_OF_LIGHT;
  return found([
    ...importedModes(antenna).flatMap(({ file, notes }) => notes.map((note) => `${file}: ${note}.`)),
    wavelengths < 10 &&
      `The dish is only ${significant(wavelengths)} wavelengths across. Physical optics needs about 10, so check it with a full-wave solver.`,
  ]);
}

/** Whether any of the range window's echoes arrive while a pulse is being sent. */
export function isEclipsed({ prf, pulseWidth, rangeWindow: [near, far] }: RadarScenario["radar"]): boolean {
  const [unambiguous, echo] = [SPEED_OF_LIGHT / (2 * prf), (SPEED_OF_LIGHT * pulseWidth) / 2];
  const start = modulo(near, unambiguous);
  return start < echo || start + far - near + echo > unambiguous;
}

function modelWarnings({ world, scenario, settings }: Plan): Finding[] {
  const { radar, clutter, platform } = scenario;
  const { wavelength, speed, unambiguousRange } = world;
  const [near, far] = radar.rangeWindow;
  const duration = radar.pulsesPerCpi / radar.prf;
  const resolution = SPEED_OF_LIGHT / (2 * radar.bandwidth);
  const edgeRate = speed * Math.sin(mainLobeHalfWidth(world));
  const clutterRate = clutter ? edgeRate + speed * Math.abs(Math.sin(radians(platform.crab))) : 0;
  const walk = duration * Math.max(clutterRate, ...moversAt(world, 0).map(({ state }) => Math.abs(state.rangeRate)));
  const [spread, rate] = [(4 * edgeRate) / wavelength, radar.prf / (settings.scheme === "alternating" ? 2 : 1)];
  const curvature = (speed * duration) ** 2 / (2 * wavelength * world.beamCentreRange);

  const otherRings = [-1, 1]
    .map((late) => (near + far) / 2 + late * unambiguousRange)
    .filter((range) => world.ground.isVisible(range));
  const ambiguous = otherRings.some(
    (range) => referenceSnr(world, range) > 1e-3 * referenceSnr(world, (near + far) / 2),
  );
  return [
    walk > resolution / 2 &&
      `Range walk: echoes move ${significant(walk)} m in a CPI, against a resolution of ${significant(resolution)} m. The model holds them in one gate, so results are optimistic; shorten the CPI or narrow the bandwidth.`,
    curvature > 1 &&
      "The CPI is so long that a point's Doppler drifts by several bins. The model holds it constant, as a radar that focuses would; otherwise shorten the CPI.",
    clutter &&
      spread > rate &&
      `Main-lobe clutter is aliased: it spans ${significant(spread)} Hz, and each state is sampled at ${significant(rate)} Hz. No velocity is clear of it; raise the PRF or widen the antenna.`,
    isEclipsed(radar) &&
      "Part of the range window is heard while a pulse is being sent. The model does not blank it, but a real receiver would be deaf there.",
    clutter &&
      !clutter.rangeAmbiguous &&
      ambiguous &&
      "Ground one unambiguous range away also lies in the beam. Set clutter.rangeAmbiguous to true to include it.",
  ];
}

/** Interference at the beam's centre, over the mean of that gate's CFAR cells. At 1.1 it about triples the false alarms. */
function trainingShortfall({ world, settings }: Plan): number {
  const { gates, nearRange, pulsesPerCpi } = settings;
  const window = new TrainingWindow(gates, world.compression.independentStride, settings.cfar);
  const { ground } = world;
  const gainAt = (gate: number): number =>
    ground.isVisible(nearRange + gate * world.gateSpacing)
      ? referenceSnr(world, nearRange + gate * world.gateSpacing)
      : 0;
  const centre = clamp(Math.round((world.beamCentreRange - nearRange) / world.gateSpacing), 0, gates - 1);
  const peak = pulsesPerCpi * clutterToNoise(world, nearRange + centre * world.gateSpacing);
  const level = (gate: number): number => 1 + (peak * gainAt(gate)) / (gainAt(centre) || 1);
  const [first, end, start, last] = window.runs.subarray(4 * centre);
  const cells = [
    [first, end],
    [start, last],
  ].flatMap(([from, to]) => sequence((to - from) / window.stride, (i) => level(from + i * window.stride)));
  return level(centre) / mean(cells);
}

function setupWarnings(plan: Plan): Finding[] {
  const { world, scenario, settings, design } = plan;
  const { antenna, radar } = scenario;
  const [near, far] = radar.rangeWindow;
  const unseen = moversAt(world, 0).filter(({ state }) => state.apparentRange < near || state.apparentRange > far);
  const ids =
    unseen
      .slice(0, 5)
      .map(({ id }) => id)
      .join(", ") + (unseen.length > 5 ? " and more" : "");
  const alongTrack = ["II", "III"].includes(antenna.case)
    ? (antenna.reflector?.width ?? antenna.reflector?.diameter)
    : antenna.reflector?.diameter;
  const cells = Math.min(
    settings.adaptive.trainingCells,
    Math.floor(settings.gates / world.compression.independentStride) - 2 * settings.adaptive.guardCells - 8,
  );
  return [
    selectKernels(settings.kernels).name !== settings.kernels &&
      "WebAssembly SIMD cannot start here, perhaps for a cap on address space, so slower plain JavaScript is used.",
    scenario.clutter &&
      trainingShortfall(plan) > 1.1 &&
      "The beam's footprint is short against the CFAR's training cells, so clutter at its centre will raise false alarms well above pfa. Use more bandwidth or fewer processing.trainingCells.",
    unseen.length > 0 && `Outside the range window, so never detected: ${ids}.`,
    (world.beamCentreRange < near || world.beamCentreRange > far) &&
      `The beam meets the ground at ${significant(world.beamCentreRange)} m, outside the range window. Check platform.depression.`,
    antenna.te21 &&
      !antenna.array &&
      "antenna.te21 is for `dpca antenna`. The radar takes its excitation from dpca.mix.",
    antenna.array &&
      antenna.array.elements > 1 &&
      elementKind(antenna) === "reflector" &&
      design.separationM < 0.999 * (alongTrack ?? 0) &&
      `The dishes overlap: they are ${alongTrack} m wide and ${significant(design.separationM)} m apart. Such an array cannot be built; use a longer lag.`,
    ...settings.processors.map((name) => {
      const processor = PROCESSORS[name];
      const weights = (processor.adaptiveBins?.(settings) ?? 0) * processor.filter(settings).streams.length;
      return (
        weights > 0 &&
        cells < 5 * weights &&
        `Too little training data: ${name} fits ${weights} weights to ${Math.max(0, cells)} independent cells, and needs about ${5 * weights} to lose under 1 dB. Widen the range window or raise processing.adaptive.trainingCells.`
      );
    }),
  ];
}

/** Where the scenario leaves the model's assumptions, or is probably not what was meant. */
export function scenarioWarnings(plan: Plan): string[] {
  return [...antennaWarnings(plan.scenario), ...found([...modelWarnings(plan), ...setupWarnings(plan)])];
}
