import { fittedPreset } from "../antenna/feeds/presets.js";
import { InputError } from "../support/input-error.js";
import { degrees, radians, SPEED_OF_LIGHT } from "../math/scalar.js";
import { gateSpacing } from "../radar/compression/waveform.js";
import { type Waveform } from "../radar/stream/pulse.js";
import { Ground } from "../geometry/earth.js";
import { resolveTarget } from "./resolve-target.js";
import { checkScenario } from "./check.js";
import { asDesigned } from "./migrate.js";
import { alternativesOf } from "./reading/alternatives.js";
import { normalise } from "./reading/normalise.js";
import { withOverrides } from "./reading/overrides.js";
import type { ParsedScenario } from "./parsed.js";
import { elementKind } from "./elements.js";
import { type AntennaSection, type RadarScenario, type Scenario, scenarioSchema } from "./scenario.js";
import { contradictions } from "./unused-keys.js";
import { radarSchema } from "./sections/radar.js";

const DEFAULT_GATES = 512;
/** The default sample rate, over the bandwidth. */
const DEFAULT_OVERSAMPLING = 2;

/** About the beam's centre, or else the first target. Undefined if there is neither. */
function defaultRangeWindow(
  platform: NonNullable<ParsedScenario["platform"]>,
  targets: ParsedScenario["targets"],
  waveform: Waveform,
): [number, number] | undefined {
  const { depression, altitude } = platform;
  const aimed =
    depression === undefined ? targets[0]?.range : new Ground(platform).rangeAtDepression(radians(depression));
  if (aimed === undefined) return undefined;
  const length = DEFAULT_GATES * gateSpacing(waveform);
  const near = Math.max(aimed - length / 2, altitude);
  return [near, near + length];
}

/** Out to the range whose beat frequency is the sample rate: R = c·fs·τ / 2B. */
function wholeSweep({ sampleRate, pulseWidth, bandwidth }: Waveform): [number, number] {
  const farthestDelay = Math.min(1, sampleRate / bandwidth) * pulseWidth;
  return [0, (SPEED_OF_LIGHT * farthestDelay) / 2];
}

/** Fills in whichever of the range window and the depression is missing from the other. */
function resolveRadar(parsed: ParsedScenario): Pick<Scenario, "radar" | "platform"> {
  const { platform, targets } = parsed;
  if (!parsed.radar && !platform) return {};
  if (!platform)
    throw new InputError(
      "this key is missing; a radar needs a platform, such as {speed: 176, altitude: 3 km, depression: 12}",
      { key: "platform" },
    );
  const given = parsed.radar ?? radarSchema.parse({});
  const radar = { ...given, prf: given.stagger?.[0] ?? given.prf };
  const sampleRate = radar.sampleRate ?? DEFAULT_OVERSAMPLING * radar.bandwidth;
  const waveform = { ...radar, sampleRate };
  const isSweep = parsed.recording?.domain === "dechirped";
  const rangeWindow =
    radar.rangeWindow ?? (isSweep ? wholeSweep(waveform) : defaultRangeWindow(platform, targets, waveform));
  if (!rangeWindow) {
    throw new InputError(
      "nothing says where to look; give [near, far] here, or a `platform.depression` that meets the ground",
      { key: "radar.rangeWindow" },
    );
  }
  const [near, far] = rangeWindow;
  const nearestGround = Math.max(near, Math.min(far, platform.altitude));
  const depression = platform.depression ?? degrees(new Ground(platform).depression((nearestGround + far) / 2));
  return { radar: { ...radar, sampleRate, rangeWindow }, platform: { ...platform, depression } };
}

/** A preset's TE21 stands in for a missing one, and lends its phase to one that gives only a ratio. */
function withPresetExcitation(document: Record<string, unknown>): Record<string, unknown> {
  const antenna = document.antenna as Partial<ParsedScenario["antenna"]>;
  if (antenna.feed?.model !== "preset") return document;
  const own = fittedPreset(antenna.feed.name)?.te21;
  if (!own) return document;
  const given = antenna.te21;
  const te21 = given ? { ...given, phase: given.phase ?? own.phase } : own;
  return { ...document, antenna: { ...antenna, te21 } };
}

/** Panels lie edge to edge, and the lag is then what suits them. */
function withPanelDefaults(document: Record<string, unknown>): Record<string, unknown> {
  const { antenna, dpca, platform } = document as Partial<ParsedScenario>;
  const array = antenna?.array;
  if (!array?.panel || elementKind(antenna as AntennaSection) !== "panel" || array.elements === 1) return document;
  const { spacing = array.panel.width } = array;
  const isFree = !!platform?.speed && spacing !== "matched";
  return {
    ...document,
    antenna: { ...antenna, array: { ...array, spacing } },
    ...(isFree && { dpca: { ...dpca, lag: dpca?.lag ?? "matched" } }),
  };
}

/**
 * Checks a scenario given as plain data, and fills in its defaults. The result resolves to itself, and neither
 * argument is changed.
 *
 * @param document The keys of a scenario file. A quantity may be a bare number or text with a unit.
 * @param overrides Values by key, such as `radar.prf`. `null` removes a key. A list item goes by index, by `id`, or all
 *   at once by `*`.
 * @throws {@link InputError} for the first thing wrong, with its key and the fix.
 * @see {@link parseScenario} for YAML or JSON text.
 * @example
 * ```ts
 * import { resolveScenario } from "dpca";
 *
 * const dish = { frequency: "10 GHz", antenna: { reflector: { focalLength: "36 cm", diameter: "60 cm" } } };
 * console.log(resolveScenario(dish, { "antenna.case": "II" }).antenna);
 * ```
 */
export function resolveScenario(document: unknown, overrides: Readonly<Record<string, unknown>> = {}): Scenario {
  const written = normalise(asDesigned(withOverrides(document, overrides)));
  const [contradiction] = contradictions(written);
  if (contradiction) throw new InputError(contradiction.reason, contradiction);
  const result = scenarioSchema.safeParse(withPanelDefaults(withPresetExcitation(written)));
  if (!result.success) {
    const [{ path, message }] = result.error.issues;
    throw new InputError(`${message.toLowerCase()}; correct it or remove the key`, { key: path.join(".") });
  }
  const parsed = result.data;
  const targets = parsed.targets.map((target, i) => resolveTarget(target, i, parsed.platform));
  const { radar, platform } = resolveRadar({ ...parsed, targets });
  const scenario: Scenario = {
    ...parsed,
    radar,
    platform,
    antenna: {
      ...parsed.antenna,
      case: parsed.antenna.case ?? (radar || parsed.antenna.array ? "II" : "I"),
    },
    processing: { ...parsed.processing, processors: [...new Set(parsed.processing.processors)] },
    targets,
  };
  checkScenario(scenario);
  return scenario;
}

/** For a scenario that a sweep saved as it was written, when a key that another contradicted was ignored. */
export function withoutContradicted(document: unknown): unknown {
  const keys = contradictions(normalise(document)).flatMap(({ key }) => alternativesOf(key));
  return withOverrides(document, Object.fromEntries(keys.map((key) => [key, undefined])));
}

export function requireRadar(scenario: Scenario): RadarScenario {
  const { radar, platform } = scenario;
  if (radar && platform) return { ...scenario, radar, platform };
  throw new InputError(
    "this file describes only an antenna; add `radar` and `platform` sections, or use `dpca antenna`",
    { key: "radar" },
  );
}
