import { alternativesOf } from "../../scenario/reading/alternatives.js";
import { entryNamed, normalise } from "../../scenario/reading/normalise.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import type { RecordingSection } from "../../scenario/scenario.js";
import { InputError } from "../../support/input-error.js";
import type { Description, RecordedFile } from "./recorded-file.js";
import { isObject } from "../../support/arguments.js";

/** Hertz. Any carrier lets the keys that describe a layout be read. */
const SOME_CARRIER = 1e10;
/** A dish's two ports, or an array's elements unless it says otherwise. */
const USUAL_CHANNELS = 2;

/** Without these, a sweep's beat frequencies cannot be turned into ranges. */
const SWEEP_KEYS = ["radar.sampleRate", "radar.pulseWidth", "radar.bandwidth"];

const valueAt = (document: unknown, key: string): unknown =>
  key.split(".").reduce((node, name) => (isObject(node) ? entryNamed(node, name) : undefined), document);

/** Whether a scenario, as it was written, has a key in any of its forms. */
export const gives = (document: unknown, key: string): boolean =>
  alternativesOf(key).some((form) => valueAt(document, form) != null);

interface LayoutKeys {
  recording?: Partial<RecordingSection>;
  radar: { pulsesPerCpi?: number; cpis?: number };
  antenna: { array?: { elements?: number } };
  dpca: { scheme?: string };
}

function statedChannels(document: unknown, { antenna, dpca }: LayoutKeys): number | undefined {
  if (dpca.scheme === "alternating") return 1;
  if (!gives(document, "antenna")) return undefined;
  if (gives(document, "antenna.array")) return antenna.array?.elements;
  return dpca.scheme === "simultaneous" ? USUAL_CHANNELS : 1;
}

/** `samplesPerPulse` overrides the scenario's. */
export function descriptionOf(document: unknown, samplesPerPulse?: number): Description {
  const layoutKeys = ["recording", "radar.pulsesPerCpi", "radar.cpis", "antenna.array.elements", "dpca.scheme"];
  const written = Object.fromEntries(layoutKeys.map((key) => [key, valueAt(document, key)]));
  const read = normalise(withOverrides({ frequency: SOME_CARRIER }, written)) as unknown as LayoutKeys;
  return {
    ...read.recording,
    ...read.radar,
    samplesPerPulse: samplesPerPulse ?? read.recording?.samplesPerPulse,
    channels: statedChannels(document, read),
  };
}

function demandKey(holds: boolean, key: string, reason: string): void {
  if (!holds) throw new InputError(`this key is missing; ${reason}`, { key });
}

/** Fills in what a file tells of itself, and a still platform, where a scenario for it leaves them out. */
export function completeFor(file: RecordedFile, document: unknown, samplesPerPulse?: number): unknown {
  if (!isObject(document)) return document;
  const description = descriptionOf(document, samplesPerPulse);
  const { channels, keys, lacksCarrier } = file.facts(description);
  const isArray = !gives(document, "antenna") || gives(document, "antenna.array");
  const defaults = {
    ...keys,
    recording: file.carried() ? undefined : {},
    platform: { speed: 0, altitude: 0 },
    "antenna.array.elements": isArray ? channels : undefined,
    "dpca.scheme": isArray && channels > 1 ? "simultaneous" : undefined,
  };
  const missing = Object.entries(defaults).filter(([key, value]) => value !== undefined && !gives(document, key));
  const completed = withOverrides(document, Object.fromEntries(missing));

  demandKey(gives(completed, "frequency"), "frequency", `${lacksCarrier}, so add it, such as 10 GHz`);
  if (description.domain === "dechirped") {
    for (const key of SWEEP_KEYS)
      demandKey(gives(completed, key), key, "an FMCW replay needs it, to turn beat frequencies into ranges");
  } else {
    demandKey(
      ["radar.rangeWindow", "platform.depression", "platform.stare"].some((key) => gives(completed, key)),
      "radar.rangeWindow",
      "a replay needs it, because each pulse's first sample is at its near end",
    );
  }
  return completed;
}
