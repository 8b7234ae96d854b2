import { asSaved } from "../../scenario/migrate.js";
import { requireRadar, resolveScenario } from "../../scenario/resolve.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import type { Finding } from "../../support/findings.js";
import { InputError } from "../../support/input-error.js";
import type { Stream } from "./streams.js";

/** Relative. Figures that agree this well are the same, though another program has rounded one. */
const TOLERANCE = 1e-6;
/** Frequencies of a retuned recording that an error names. */
const MOST_LISTED = 3;

/** Hertz. A lower `core:frequency` says that the samples are at baseband, and not what the carrier was. */
const LEAST_CARRIER = 1e7;

export function carrierOf({ metadata: { captures } }: Stream): number | undefined {
  const tuning = captures.find((capture) => capture["core:frequency"] !== undefined)?.["core:frequency"];
  return tuning !== undefined && tuning >= LEAST_CARRIER ? tuning : undefined;
}

/** A tuner far from the carrier was tuned to an intermediate frequency. One near it would leave the echoes off centre. */
function isIntermediate({ frequency, radar }: RadarScenario, tuning: number): boolean {
  return Math.abs(frequency - tuning) > Math.max(radar.sampleRate / 2, TOLERANCE * frequency);
}

export function carrierWarning(scenario: RadarScenario, stream: Stream): Finding {
  const tuning = carrierOf(stream);
  return (
    tuning !== undefined &&
    isIntermediate(scenario, tuning) &&
    `The recording was tuned to ${tuning} Hz, which is taken for an intermediate frequency. Velocities are for the scenario's carrier of ${scenario.frequency} Hz.`
  );
}

/** The scenario that a recording carries. Undefined for one made elsewhere. */
export function recordedScenario({ name, metadata }: Stream): RadarScenario | undefined {
  const document = metadata.global["dpca:scenario"];
  try {
    return document === undefined ? undefined : requireRadar(resolveScenario(asSaved(document)));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message, { file: `${name}.sigmf-meta`, key: "dpca:scenario" });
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

/** The platform's keys that set a dwell's mix and its range window. */
const FLIGHT_KEYS = ["sector", "sectorStep", "speed", "logStart", "stabilised", "stare"] as const;

/** Whether the mix is matched anew from dwell to dwell. */
const changesMix = ({ radar, platform }: RadarScenario): boolean =>
  !!(radar.stagger ?? platform.sector ?? platform.log ?? platform.stare);

/** Refuses a scenario that contradicts what was recorded. */
function checkAgreement(scenario: RadarScenario, receivers: Stream[], recorded?: RadarScenario): void {
  const { frequency, radar, dpca } = scenario;
  for (const stream of receivers) {
    const { name, metadata } = stream;
    agree("radar.sampleRate", radar.sampleRate, metadata.global["core:sample_rate"], " Hz as the sample rate");
    const tunings = [...new Set(metadata.captures.flatMap((capture) => capture["core:frequency"] ?? []))];
    if (tunings.some((tuning) => Math.abs(tuning - tunings[0]) > TOLERANCE * Math.abs(tunings[0]))) {
      throw new InputError(
        `the frequency changes within the recording (${tunings.slice(0, MOST_LISTED).join(", ")} Hz); split it into one for each frequency`,
        { file: `${name}.sigmf-meta`, key: "core:frequency" },
      );
    }
    const tuning = carrierOf(stream);
    if (tuning !== undefined && (recorded || !isIntermediate(scenario, tuning)))
      agree("frequency", frequency, tuning, " Hz as the frequency");
  }
  if (!recorded) return;
  if (!radar.stagger) agree("radar.prf", radar.prf, recorded.radar.prf);
  for (const key of ["pulseWidth", "bandwidth"] as const) agree(`radar.${key}`, radar[key], recorded.radar[key]);
  agree("radar.rangeWindow", radar.rangeWindow[0], recorded.radar.rangeWindow[0], " m as the near range");
  agree("dpca.scheme", dpca.scheme, recorded.dpca.scheme);
  if (!changesMix(scenario) && !changesMix(recorded)) return;
  // Each CPI's PRF, squint and mix follow from these, and from its number.
  const scheduleOf = (given: RadarScenario): Record<string, unknown> => ({
    "radar.stagger": given.radar.stagger,
    "radar.pulsesPerCpi": given.radar.pulsesPerCpi,
    ...Object.fromEntries(FLIGHT_KEYS.map((key) => [`platform.${key}`, given.platform[key]])),
    dpca: given.dpca,
  });
  const made = scheduleOf(recorded);
  for (const [key, value] of Object.entries(scheduleOf(scenario)))
    agree(key, JSON.stringify(value ?? null), JSON.stringify(made[key] ?? null));
}

/** A new lag must not re-solve hardware that was fixed when the pulses were taken: alternating states, or an array. */
function withRecordedHardware(asked: RadarScenario, { metadata }: Stream, recorded?: RadarScenario): RadarScenario {
  const design = metadata.global["dpca:design"];
  const { antenna, dpca } = asked;
  if (!design || !recorded || changesMix(recorded)) return asked;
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

/** The scenario to replay by: the one asked for, on the hardware that was recorded, unless it contradicts the file. */
export function reconciled(asked: RadarScenario, receivers: Stream[], recorded?: RadarScenario): RadarScenario {
  const scenario = withRecordedHardware(asked, receivers[0], recorded);
  checkAgreement(scenario, receivers, recorded);
  return scenario;
}
