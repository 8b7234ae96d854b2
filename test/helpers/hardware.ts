import { expectedAttenuationDb } from "../../src/studies/theory/attenuation.js";
import { measureAttenuationDb } from "../../src/studies/run/measure-attenuation.js";
import { planOf } from "./scenarios.js";

/** A short pulse keeps a wide chirp cheap. Its power keeps the ground well above the noise. */
export const chirpOf = (megahertz, halfWindow?) => ({
  "radar.bandwidth": megahertz * 1e6,
  "radar.sampleRate": megahertz * 1.5e6,
  "radar.pulseWidth": "0.5 us",
  "radar.peakPower": 4000 * megahertz,
  "radar.pulsesPerCpi": halfWindow ? 64 : 16,
  "radar.cpis": 1,
  ...(halfWindow && { "radar.rangeWindow": [15000 - halfWindow, 15000 + halfWindow], targets: [] }),
});

export const guideOf = (millimetres) => ({ "antenna.hardware": { radius: "18 mm", length: millimetres / 1000 } });

const vibration = (frequency) => ({ "errors.vibration": [{ frequency, amplitude: "1 mm" }] });

/** Fore − aft's attenuation in the reference scenario with a mix of 0.1866, from an independent numpy model. */
export const HARDWARE_ROWS = [
  ["1 mm at 20 Hz", vibration(20), 26.1],
  ["1 mm at 50 Hz", vibration(50), 25.4],
  ["1 mm at 120 Hz", vibration(120), 22.7],
  ["0.5° of jitter", { "errors.phaseJitter": 0.5 }, 26.0],
  ["1° of jitter", { "errors.phaseJitter": 1 }, 25.3],
  ["2° of jitter", { "errors.phaseJitter": 2 }, 23.2],
  ["100 MHz through 45 mm", { ...chirpOf(100), ...guideOf(45) }, 26.2],
  ["300 MHz through 45 mm", { ...chirpOf(300), ...guideOf(45) }, 25.9],
  ["600 MHz through 45 mm", { ...chirpOf(600), ...guideOf(45) }, 24.9],
  ["600 MHz with no guide", chirpOf(600), 26.2],
  ["600 MHz through 150 mm", { ...chirpOf(600), ...guideOf(150) }, 19.4],
] as const;

export const rowPlan = (keys) => planOf({ "dpca.mix": 0.1866, "processing.processors": ["dpca"], ...keys });

export const predictedDb = (plan, name = "dpca") => expectedAttenuationDb(plan, name);
export const measuredDb = (plan, name = "dpca") => measureAttenuationDb(plan)[name];
