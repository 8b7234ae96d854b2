import { InputError } from "../../support/input-error.js";
import { isRecord } from "../../scenario/reading/json-schema.js";
import { entryNamed } from "../../scenario/reading/normalise.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import { requireRadar, resolveScenario } from "../../scenario/resolve.js";
import type { RadarScenario, Scenario } from "../../scenario/scenario.js";
import type { Stream, Streams } from "./streams.js";

/** Relative. Figures that agree this well are the same, though another program has rounded one. */
const TOLERANCE = 1e-6;
/** Frequencies of a retuned recording that an error names. */
const MOST_LISTED = 3;

const channelsOf = ({ receivers }: Streams): number => receivers.reduce((total, stream) => total + stream.channels, 0);

/** Fills in what a recording tells of itself, and a still platform, where a scenario for it leaves them out. */
export function completeFor(streams: Streams, document: unknown): unknown {
  const { global, captures } = streams.receivers[0].metadata;
  const given = (...path: string[]): boolean =>
    path.reduce((node, name) => (isRecord(node) ? entryNamed(node, name) : undefined), document) != null;
  if (!isRecord(document)) return document;
  if (!given("radar", "rangeWindow") && !given("platform", "depression")) {
    throw new InputError(
      "this key is missing; a replay needs it, because each pulse's first sample is at its near end",
      { key: "radar.rangeWindow" },
    );
  }
  const channels = channelsOf(streams);
  const isArray = !given("antenna") || given("antenna", "array");
  const defaults = {
    frequency: captures[0]?.["core:frequency"],
    "radar.sampleRate": global["core:sample_rate"],
    platform: { speed: 0, altitude: 0 },
    antenna: { array: { elements: channels } },
    "dpca.scheme": isArray && channels > 1 ? "simultaneous" : undefined,
  };
  const missing = Object.entries(defaults).filter(([key, value]) => value !== undefined && !given(...key.split(".")));
  return withOverrides(document, Object.fromEntries(missing));
}

/** The scenario that a recording carries. Undefined for one made elsewhere. */
export function recordedScenario({ name, metadata }: Stream): RadarScenario | undefined {
  const document = metadata.global["dpca:scenario"];
  try {
    return document === undefined ? undefined : requireRadar(resolveScenario(document));
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.message, { file: `${name}.sigmf-meta`, key: "dpca:scenario" })
      : error;
  }
}

function agree(key: string, ours: number | string, recorded: number | string | undefined, unit = ""): void {
  const isSame =
    typeof ours === "number" && typeof recorded === "number"
      ? Math.abs(ours - recorded) <= TOLERANCE * Math.abs(ours)
      : ours === recorded;
  if (recorded === undefined || isSame) return;
  throw new InputError(
    `the scenario says ${ours}${unit}, but the recording was made with ${recorded}${unit}; correct the scenario or remove the override`,
    { key },
  );
}

/** Refuses a scenario that contradicts what was recorded. */
export function checkAgreement(
  { frequency, radar, dpca }: RadarScenario,
  streams: Streams,
  recorded?: RadarScenario,
): void {
  for (const { name, metadata } of streams.receivers) {
    agree("radar.sampleRate", radar.sampleRate, metadata.global["core:sample_rate"], " Hz as the sample rate");
    const tunings = [...new Set(metadata.captures.flatMap((capture) => capture["core:frequency"] ?? []))];
    if (tunings.some((tuning) => Math.abs(tuning - tunings[0]) > TOLERANCE * tunings[0])) {
      throw new InputError(
        `the frequency changes within the recording (${tunings.slice(0, MOST_LISTED).join(", ")} Hz); split it into one for each frequency`,
        { file: `${name}.sigmf-meta`, key: "core:frequency" },
      );
    }
    agree("frequency", frequency, tunings[0], " Hz as the frequency");
  }
  if (!recorded) return;
  for (const key of ["prf", "pulseWidth", "bandwidth"] as const) agree(`radar.${key}`, radar[key], recorded.radar[key]);
  agree("radar.rangeWindow", radar.rangeWindow[0], recorded.radar.rangeWindow[0], " m as the near range");
  agree("dpca.scheme", dpca.scheme, recorded.dpca.scheme);
}

/** A new lag must not re-solve hardware that was fixed when the pulses were taken: alternating states, or an array. */
export function withRecordedHardware(
  scenario: Scenario,
  { metadata }: Stream,
  recorded?: RadarScenario,
): RadarScenario {
  const asked = requireRadar(scenario);
  const design = metadata.global["dpca:design"];
  const { antenna, dpca } = asked;
  if (!design || !recorded) return asked;
  const isAsRecorded = JSON.stringify([dpca, asked.platform]) === JSON.stringify([recorded.dpca, recorded.platform]);
  if (isAsRecorded) return asked;
  if (antenna.array) {
    if (antenna.array.spacing !== "matched") return asked;
    const array = { ...antenna.array, spacing: design.separationM };
    return { ...asked, antenna: { ...antenna, array } };
  }
  if (dpca.scheme === "simultaneous" || design.mix === null) return asked;
  if (dpca.mix !== recorded.dpca.mix) agree("dpca.mix", dpca.mix, design.mix, " as the mix");
  return { ...asked, dpca: { ...dpca, mix: design.mix, phase: design.phaseDeg ?? undefined } };
}

export function checkChannels(streams: Streams, receivers: number, { antenna, dpca }: RadarScenario): void {
  const channels = channelsOf(streams);
  if (channels === receivers) return;
  const elements = channels > 2 || antenna.array ? ` with antenna.array.elements: ${channels}` : "";
  const fix = channels === 1 ? "use dpca.scheme: alternating" : `use dpca.scheme: simultaneous${elements}`;
  throw new InputError(
    `the recording has ${channels} channels (core:num_channels), but this antenna has ${receivers} when ${dpca.scheme}; ${fix}`,
    { key: "dpca.scheme" },
  );
}
