import { significant, SPEED_OF_LIGHT, toDb, wrap } from "../../math/scalar.js";
import { solvedPreset } from "../../antenna/feeds/presets.js";
import { isInBand } from "../../antenna/feeds/solved.js";
import { frequencyText } from "../../antenna/patterns/blocks.js";
import type { AntennaScenario } from "../../sim/world/antenna/build-dish.js";
import type { Plan } from "../../sim/plan/plan.js";
import { elementKind, elementSize } from "../../scenario/elements.js";
import { mainLobeHalfWidth } from "../../sim/world/main-lobe.js";
import { importedModes } from "../../sim/world/antenna/imported-feed.js";
import { selectKernels } from "../../math/kernels/select.js";
import { idleKeyWarnings } from "../../scenario/unused-keys.js";
import { detectorWarnings } from "./detector.js";
import { type Finding, found, nameList } from "../../support/findings.js";
import { flightWarnings, staggerWarning } from "./flight.js";
import { sceneWarnings } from "./scene.js";
import { sitingWarnings } from "./siting.js";
import { knownBand } from "../../sim/world/antenna/tuned-dish.js";
import { moversAt } from "../../sim/echoes/simulator.js";
import { walksFar } from "../../radar/compensation/keystone.js";
import type { Dish } from "../../antenna/reflector/dish.js";
import type { Excitation } from "../../antenna/feeds/feed.js";
import { type BeamFigures, modeCut, PLANES } from "../../antenna/measures/analyse.js";
import { shoulderGain } from "../../antenna/measures/shoulder.js";
import { calibrationWarning, shearWarning } from "./mounting.js";

/** Across the smallest dish that physical optics holds for. */
const LEAST_WAVELENGTHS = 10;

/** Dishes this share of their width apart only touch, to within rounding. */
const TOUCHING = 0.999;

/** A feed that is used this share of the frequency beyond its data has hardly changed. */
const NOTABLE_DETUNING = 1e-3;

/** A shoulder this many decibels above a plane's sidelobe makes that figure misleading. */
const TELLING_DB = 3;

function feedWarnings({ antenna: { feed, metal }, frequency }: AntennaScenario): Finding[] {
  const solved = feed.model === "preset" ? solvedPreset(feed.name) : undefined;
  const asked = (feed.model === "preset" && feed.frequency) || frequency;
  return [
    metal &&
      feed.model !== "table" &&
      `antenna.metal has not been solved, so this uses the ${feed.model} feed of antenna.feed. Run \`dpca feed\` on this file, and use the antenna.yaml that it writes.`,
    solved &&
      !isInBand(solved, asked) &&
      `This feed was solved from ${frequencyText(solved.frequencies[0])} to ${frequencyText(solved.frequencies[solved.frequencies.length - 1])}, so it is taken to be scaled from ${frequencyText(solved.designHz)}. Set antenna.feed.frequency to say so.`,
  ];
}

/** A study of the antenna reads its keys whatever the radar does with them, and leaves a radar's own keys to it. */
export function idleAntennaKeys(scenario: AntennaScenario): string[] {
  return idleKeyWarnings("radar" in scenario && scenario.radar ? { antenna: scenario.antenna } : scenario);
}

export function antennaWarnings({ antenna, frequency }: AntennaScenario): string[] {
  const { reflector } = antenna;
  if (!reflector) return [];
  const wavelengths = (Math.min(reflector.diameter, reflector.width ?? Infinity) * frequency) / SPEED_OF_LIGHT;
  return found([
    ...new Set(importedModes(antenna).flatMap(({ file, notes }) => notes.map((note) => `${file}: ${note}.`))),
    ...feedWarnings({ antenna, frequency }),
    wavelengths < LEAST_WAVELENGTHS &&
      `The dish is only ${significant(wavelengths)} wavelengths across. Physical optics needs about ${LEAST_WAVELENGTHS}, so check it with a full-wave solver.`,
  ]);
}

export function shoulderWarnings(dish: Dish, excitation: Excitation, { gainDbi, sidelobeDb }: BeamFigures): string[] {
  const weights = dish.weights(excitation);
  return PLANES.flatMap((plane) => {
    const levelDb = toDb(shoulderGain(modeCut(dish, plane).mix(weights))) - gainDbi;
    if (levelDb < sidelobeDb[plane] + TELLING_DB) return [];
    return `At φ = ${plane}° a lobe has merged into the beam as a shoulder at ${Math.round(levelDb)} dB. It has no peak, so the sidelobe figure does not count it; judge that plane by its plot.`;
  });
}

function modelWarnings({ world, scenario, settings, schedule }: Plan): Finding[] {
  const { radar, clutter } = scenario;
  const { wavelength, speed } = world;
  const prf = Math.min(...schedule.prfs);
  const duration = radar.pulsesPerCpi / prf;
  const edgeRate = speed * Math.sin(mainLobeHalfWidth(world));
  // Hertz: the main lobe spans ±2·edgeRate/λ.
  const spread = (4 * edgeRate * Math.cos(world.flight.yaw)) / wavelength;
  const rate = prf / (settings.scheme === "alternating" ? 2 : 1);
  const foldMps = (wavelength * rate) / 2;
  const smeared = moversAt(world, world.dwellAt(0)).filter(({ state }) => {
    const aliased = state.radialVelocity - wrap(state.radialVelocity, foldMps);
    return Math.abs(state.radialVelocity) > foldMps && walksFar(aliased * duration, world.compression);
  });
  // A point's Doppler drifts by 2·(v·T)²/(λ·R) bins in a CPI of length T. This is a quarter of that.
  const curvature = (speed * Math.cos(world.aim.yaw) * duration) ** 2 / (2 * wavelength * world.beamCentreRange);
  return [
    smeared.length > 0 &&
      `Range walk: the keystone transform follows speeds up to ${significant(foldMps)} m/s, so it leaves ${nameList(smeared.map(({ id }) => id))} smeared across gates. A smeared echo can be lost however strong it is, which prediction does not count. Raise the PRF or shorten the CPI.`,
    curvature > 1 &&
      "The CPI is so long that a point's Doppler drifts by several bins. The model holds it constant, as a radar that focuses would; otherwise shorten the CPI.",
    clutter &&
      spread > rate &&
      `Main-lobe clutter is aliased: it spans ${significant(spread)} Hz, and each state is sampled at ${significant(rate)} Hz. No velocity is clear of it; raise the PRF or widen the antenna.`,
  ];
}

/** Where the chirp reaches beyond what is known of the feed. */
function bandWarning({ scenario }: Plan): Finding {
  const [low, high] = (elementKind(scenario.antenna) === "reflector" && knownBand(scenario)) || [0, Infinity];
  const { frequency, radar } = scenario;
  const beyond = Math.max(low - frequency, frequency - high) + radar.bandwidth / 2;
  if (beyond <= NOTABLE_DETUNING * frequency) return false;
  const span = low === high ? "at one frequency only" : `from ${frequencyText(low)} to ${frequencyText(high)}`;
  return `The feed is known ${span}, so the rest of the ${significant(radar.bandwidth / 1e6)} MHz chirp has its nearest pattern, with no drift between the modes. Cancellation is optimistic; give patterns across the whole chirp.`;
}

function setupWarnings(plan: Plan): Finding[] {
  const { world, scenario, settings, design } = plan;
  const { antenna, radar } = scenario;
  const [near, far] = radar.rangeWindow;
  const { array } = antenna;
  const { width } = elementSize(antenna);
  const spacing = typeof array?.spacing === "number" ? array.spacing : design.separationM;
  return [
    selectKernels(settings.kernels).name !== settings.kernels &&
      "WebAssembly SIMD cannot start here, perhaps for a cap on address space, so slower plain JavaScript is used.",
    (world.beamCentreRange < near || world.beamCentreRange > far) &&
      `The beam meets the ground at ${significant(world.beamCentreRange)} m, outside the range window. Check platform.depression.`,
    array &&
      array.elements > 1 &&
      spacing < TOUCHING * width &&
      `The ${elementKind(antenna) === "panel" ? "panels" : "dishes"} overlap: they are ${width} m wide and ${significant(spacing)} m apart. Such an array cannot be built; use a longer lag.`,
  ];
}

/** Where the scenario leaves the model's assumptions, or is probably not what was meant. */
export const scenarioWarnings = (plan: Plan): string[] =>
  found([
    ...idleKeyWarnings(plan.scenario),
    ...antennaWarnings(plan.scenario),
    ...modelWarnings(plan),
    ...sitingWarnings(plan),
    ...setupWarnings(plan),
    bandWarning(plan),
    shearWarning(plan),
    calibrationWarning(plan),
    ...flightWarnings(plan),
    staggerWarning(plan),
    ...detectorWarnings(plan),
    ...sceneWarnings(plan),
  ]);
