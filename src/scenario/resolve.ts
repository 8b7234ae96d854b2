import { fittedPreset } from "../antenna/feeds/presets.js";
import { InputError } from "../support/input-error.js";
import { degrees, SPEED_OF_LIGHT } from "../math/scalar.js";
import { gateSpacing } from "../radar/compression/waveform.js";
import type { Waveform } from "../radar/stream/pulse.js";
import { flightAt, stareRange, windowAt } from "./flight.js";
import { resolveSite, type SiteFiles, type Started, withStart, withTraffic } from "./resolve-site.js";
import { resolveTarget } from "./resolve-target.js";
import { checkScenario } from "./check.js";
import { asDesigned } from "./migrate.js";
import { alternativesOf } from "./reading/alternatives.js";
import { normalise } from "./reading/normalise.js";
import { withOverrides } from "./reading/overrides.js";
import type { ParsedScenario } from "./parsed.js";
import { elementKind } from "./elements.js";
import {
  type AntennaSection,
  type RadarScenario,
  type Scenario,
  scenarioSchema,
  type SiteSection,
} from "./scenario.js";
import { contradictions } from "./unused-keys.js";
import { radarSchema } from "./sections/radar.js";
import { checkClearance } from "./check-flight.js";
import { AT_ORIGIN } from "../geometry/pose.js";
import { refuse } from "./refuse.js";

const DEFAULT_GATES = 512;
/** The default sample rate, over the bandwidth. */
const DEFAULT_OVERSAMPLING = 2;

/** A scenario whose flight has its start, and may lack its depression and its range window. */
type Unaimed = Omit<ParsedScenario, "platform"> & { platform: Started };

/** About the stared point, the beam's centre, or else the first target. Undefined if there is none. */
function defaultRangeWindow({ platform, site, targets }: Unaimed, waveform: Waveform): [number, number] | undefined {
  const sited = { platform: { ...platform, depression: platform.depression ?? 0 }, site };
  const flight = flightAt(sited, 0);
  const onAxis =
    platform.depression === undefined ? targets[0]?.range : flight.ground.rangeAtDepression(flight.aim.tilt);
  const aimed = stareRange(sited, flight) ?? onAxis;
  if (aimed === undefined) return undefined;
  const length = DEFAULT_GATES * gateSpacing(waveform);
  const near = Math.max(aimed - length / 2, flight.ground.altitude);
  return [near, near + length];
}

/** Degrees: the setting that aims the beam at the middle of the ground in the range window at time zero. */
function defaultDepression({ platform, site }: Unaimed, [near, far]: [number, number]): number {
  const { ground, aim } = flightAt({ platform: { ...platform, stare: undefined, depression: 0 }, site }, 0);
  const nearestGround = Math.max(near, Math.min(far, ground.altitude));
  // A fixed antenna is already turned by the airframe.
  return degrees(Math.max(0, ground.depression((nearestGround + far) / 2) - aim.tilt));
}

/** Out to the range whose beat frequency is the sample rate: R = c·fs·τ / 2B. */
function wholeSweep({ sampleRate, pulseWidth, bandwidth }: Waveform): [number, number] {
  const farthestDelay = Math.min(1, sampleRate / bandwidth) * pulseWidth;
  return [0, (SPEED_OF_LIGHT * farthestDelay) / 2];
}

/** Fills in whichever of the range window and the depression is missing from the other. */
function resolveRadar(parsed: Unaimed): Pick<RadarScenario, "radar" | "platform"> {
  const { platform, site } = parsed;
  const given = parsed.radar ?? radarSchema.parse({});
  const radar = { ...given, prf: given.stagger?.[0] ?? given.prf };
  const sampleRate = radar.sampleRate ?? DEFAULT_OVERSAMPLING * radar.bandwidth;
  const waveform = { ...radar, sampleRate };
  const isSweep = parsed.recording?.domain === "dechirped";
  const asked = radar.rangeWindow ?? (isSweep ? wholeSweep(waveform) : defaultRangeWindow(parsed, waveform));
  if (!asked) {
    throw new InputError(
      "nothing says where to look; give [near, far] here, or a `platform.depression` that meets the ground",
      { key: "radar.rangeWindow" },
    );
  }
  const aimed = { ...platform, depression: platform.depression ?? defaultDepression(parsed, asked) };
  const sited = { platform: aimed, site, radar: { rangeWindow: asked } };
  const rangeWindow = windowAt(sited, flightAt(sited, 0));
  return { radar: { ...radar, sampleRate, rangeWindow }, platform: aimed };
}

/** The sections that follow from the flight and the site. */
function resolveFlight(
  parsed: ParsedScenario,
  files?: SiteFiles,
): Pick<Scenario, "radar" | "platform" | "site" | "targets"> {
  const targetsOver = (sited: Parameters<typeof resolveTarget>[2]): Scenario["targets"] =>
    parsed.targets.map((target, i) => resolveTarget(target, i, sited));
  if (!parsed.radar && !parsed.platform) return { targets: targetsOver({}) };
  if (!parsed.platform)
    throw new InputError(
      "this key is missing; a radar needs a platform, such as {speed: 176, altitude: 3 km, depression: 12}",
      { key: "platform" },
    );
  const platform = withStart(parsed.platform, files);
  const settle = (site?: SiteSection): RadarScenario => {
    // Before the beam is aimed, since that needs ground below the aircraft.
    checkClearance({ platform: { ...platform, depression: 0 }, site }, 0, AT_ORIGIN, platform.altitude);
    const targets = targetsOver({ platform, site });
    return { ...parsed, site, targets, ...resolveRadar({ ...parsed, platform, site, targets }) } as RadarScenario;
  };
  const settled = settle(parsed.site && resolveSite(parsed.site, settle, files));
  return { ...settled, targets: withTraffic(settled) };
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
  const isFree = !!(platform?.speed ?? platform?.log) && spacing !== "matched";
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
  return resolveWithFiles(withOverrides(document, overrides));
}

/** `resolveScenario`, which also reads the log and the site's files that the scenario names. */
export function resolveWithFiles(document: unknown, files?: SiteFiles): Scenario {
  const written = normalise(asDesigned(document));
  refuse(contradictions(written));
  const result = scenarioSchema.safeParse(withPanelDefaults(withPresetExcitation(written)));
  if (!result.success) {
    const [{ path, message }] = result.error.issues;
    throw new InputError(`${message.toLowerCase()}; correct it or remove the key`, { key: path.join(".") });
  }
  const parsed = result.data;
  const { antenna, processing } = parsed;
  const { radar, platform, site, targets } = resolveFlight(parsed, files);
  const scenario: Scenario = {
    ...parsed,
    radar,
    platform,
    ...(site && { site }),
    targets,
    antenna: { ...antenna, case: antenna.case ?? (radar || antenna.array ? "II" : "I") },
    processing: { ...processing, processors: [...new Set(processing.processors)] },
  };
  checkScenario(scenario);
  return scenario;
}

/** For a scenario that a sweep saved as it was written, when a key that another contradicted was ignored. */
export function withoutContradicted(document: unknown): unknown {
  const keys = Object.keys(contradictions(normalise(document))).flatMap(alternativesOf);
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
