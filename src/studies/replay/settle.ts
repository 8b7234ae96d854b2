import { complex } from "../../math/complex.js";
import { significant } from "../../math/scalar.js";
import { pulseSamples } from "../../radar/compression/waveform.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import type { RadarSettings } from "../../radar/stream/settings.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { usesStates } from "../../sim/world/antenna/sensor.js";
import { type Finding, found } from "../../support/findings.js";
import { InputError } from "../../support/input-error.js";
import { axesText } from "../../formats/recordings/arrays/axes.js";
import { gives } from "../../formats/recordings/complete.js";
import type { Description } from "../../formats/recordings/recorded-file.js";

/** Keys whose defaults are no more than a guess at another's radar, with their units. */
const NEVER_KNOWN = { prf: "Hz", sampleRate: "Hz", pulseWidth: "s", bandwidth: "Hz" };
/** Enough to show a default in full. */
const DEFAULT_DIGITS = 6;

export function checkChannels(channels: number, receivers: number, { antenna, dpca, recording }: RadarScenario): void {
  if (channels === receivers) return;
  const elements = channels > 2 || antenna.array ? ` with antenna.array.elements: ${channels}` : "";
  const fix = channels === 1 ? "use dpca.scheme: alternating" : `use dpca.scheme: simultaneous${elements}`;
  const axes = recording?.axes ? "check recording.axes, or " : "";
  throw new InputError(
    `the recording has ${channels} channels, but this antenna has ${receivers} when ${dpca.scheme}; ${axes}${fix}`,
    { key: "dpca.scheme" },
  );
}

/** Alternating states must start each CPI on a fore pulse. */
export function checkParity(scenario: RadarScenario, recordedLength?: number): void {
  const { pulsesPerCpi } = scenario.radar;
  if (scenario.dpca.scheme !== "alternating" || !usesStates(scenario) || pulsesPerCpi === recordedLength) return;
  if (pulsesPerCpi % 2 === 0 && (recordedLength ?? 0) % 2 === 0) return;
  throw new InputError(`some CPIs would start on an aft pulse; use ${recordedLength ?? "an even count"}`, {
    key: "radar.pulsesPerCpi",
  });
}

/** An alternating dish never sends TE11 alone, so `doppler` and `mti` need pulses that it may not have recorded. */
export function settlePlainProcessors(
  settings: RadarSettings,
  scenario: RadarScenario,
  isOurs: boolean,
  warnings: string[],
): RadarSettings {
  const plain = settings.processors.filter((name) => processorOf(settings, name).plain).join(" and ");
  const lack = `The TE11-only comparison (${plain}) needs pulses that a dual-mode recording does not hold`;
  if (!isOurs) {
    if (usesStates(scenario) && scenario.platform.speed > 0)
      warnings.push(`${lack}, so it is run on the pulses as they were recorded.`);
    return { ...settings, beams: { ...settings.beams, plain: [complex(1)] } };
  }
  const advice = "Record with those processors on, and keep the .plain files beside the recording";
  if (!usesStates(scenario))
    throw new InputError(`${lack}. ${advice}; or use dpca, adaptive or stap`, { key: "processing.processors" });
  warnings.push(`${lack}, so it is left out. ${advice}.`);
  return { ...settings, processors: settings.processors.filter((name) => !processorOf(settings, name).plain) };
}

/** A raw gate needs at least half of its echo to have been sampled. */
export function settleGates(
  settings: RadarSettings,
  samplesPerPulse: number,
  { domain, axes }: Description,
  warnings: string[],
): RadarSettings {
  const length = domain === "compressed" ? 1 : pulseSamples(settings.waveform);
  const order = axes ? `, and whether the axes are reversed, as ${axesText(axes.toReversed())}` : "";
  if (samplesPerPulse < length)
    throw new InputError(
      `the chirp is ${length} samples long, but a recorded pulse has only ${samplesPerPulse}; check it, the pulse's length and recording.domain${order}`,
      { key: "radar.pulseWidth" },
    );
  const gates = Math.min(settings.gates, samplesPerPulse - Math.floor(length / 2));
  if (gates < settings.gates)
    warnings.push(
      `A pulse of ${samplesPerPulse} samples covers only ${gates} of the range window's ${settings.gates} gates.`,
    );
  return { ...settings, gates };
}

function assumedKeys({ radar }: RadarScenario, document: unknown): Finding {
  const assumed = Object.entries(NEVER_KNOWN)
    .filter(([key]) => !gives(document, `radar.${key}`) && !(key === "prf" && radar.stagger))
    .map(
      ([key, unit]) => `radar.${key} ${significant(radar[key as keyof typeof NEVER_KNOWN], DEFAULT_DIGITS)} ${unit}`,
    );
  return (
    assumed.length > 0 &&
    `Neither the file nor the scenario gives these, so defaults are assumed: ${assumed.join(", ")}. Ranges and velocities depend on them, so give the true ones.`
  );
}

/** What a scenario for a file made elsewhere has left to chance, or has that cannot be. */
export function foreignWarnings(scenario: RadarScenario, document: unknown, samplesPerPulse: number): string[] {
  const interval = Math.ceil(scenario.radar.sampleRate / scenario.radar.prf);
  const isMovingArray = (scenario.antenna.array?.elements ?? 1) > 1 && scenario.platform.speed > 0;
  const lacksSpacing = isMovingArray && !gives(document, "antenna.array.spacing");
  return found([
    assumedKeys(scenario, document),
    lacksSpacing &&
      "The scenario does not give antenna.array.spacing, so the elements are taken to be just as far apart as DPCA needs. Azimuths depend on it, so give the true one.",
    samplesPerPulse > interval &&
      `A recorded pulse has ${samplesPerPulse} samples, but only ${interval} fit between two pulses. Check the axes, radar.prf and radar.sampleRate.`,
  ]);
}
