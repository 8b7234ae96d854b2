import { FEED_PRESETS } from "../antenna/feeds/presets.js";
import { InputError } from "../support/input-error.js";
import { degrees, radians } from "../math/scalar.js";
import { gateSpacing } from "../radar/compression/waveform.js";
import { Ground } from "../radar/ground.js";
import { checkScenario } from "./check.js";
import { normalise } from "./reading/normalise.js";
import { withOverrides } from "./reading/overrides.js";
import type { ParsedScenario } from "./parsed.js";
import { type RadarScenario, type Scenario, scenarioSchema } from "./scenario.js";
import { radarSchema } from "./sections/radar.js";

const DEFAULT_GATES = 512;

/** Fills in whichever of the range window and the depression is missing from the other. */
function resolveRadar(parsed: ParsedScenario): Pick<Scenario, "radar" | "platform"> {
  const { platform, targets } = parsed;
  if (!parsed.radar && !platform) return {};
  if (!platform)
    throw new InputError(
      "this key is missing; a radar needs a platform, such as {speed: 176, altitude: 3 km, depression: 12}",
      { key: "platform" },
    );
  const radar = parsed.radar ?? radarSchema.parse({});
  const sampleRate = radar.sampleRate ?? 2 * radar.bandwidth;
  const ground = new Ground(platform);
  const aimed =
    platform.depression === undefined ? targets[0]?.range : ground.rangeAtDepression(radians(platform.depression));
  const half = (DEFAULT_GATES / 2) * gateSpacing({ ...radar, sampleRate });
  const near = aimed === undefined ? undefined : Math.max(aimed - half, platform.altitude);
  const rangeWindow =
    radar.rangeWindow ?? (near === undefined ? undefined : ([near, near + 2 * half] as [number, number]));
  if (!rangeWindow) {
    throw new InputError(
      "nothing says where to look; give [near, far] here, or a `platform.depression` that meets the ground",
      { key: "radar.rangeWindow" },
    );
  }
  const depression = platform.depression ?? degrees(ground.depression((rangeWindow[0] + rangeWindow[1]) / 2));
  return { radar: { ...radar, sampleRate, rangeWindow }, platform: { ...platform, depression } };
}

/** A preset's TE21 stands in for a missing one, and lends its phase to one that gives only a ratio. */
function withPresetExcitation(document: Record<string, unknown>): Record<string, unknown> {
  const antenna = document.antenna as Partial<ParsedScenario["antenna"]>;
  const own = antenna.feed?.model === "preset" && FEED_PRESETS[antenna.feed.name].te21;
  return own
    ? {
        ...document,
        antenna: { ...antenna, te21: antenna.te21 ? { ...antenna.te21, phase: antenna.te21.phase ?? own.phase } : own },
      }
    : document;
}

/**
 * Checks a scenario given as plain data, and fills in its defaults. The result parses to itself.
 * `overrides` maps keys such as `radar.prf` to values. Throws `InputError`.
 */
export function resolveScenario(document: unknown, overrides: Readonly<Record<string, unknown>> = {}): Scenario {
  const result = scenarioSchema.safeParse(withPresetExcitation(normalise(withOverrides(document, overrides))));
  if (!result.success) {
    const [{ path, message }] = result.error.issues;
    throw new InputError(`${message.toLowerCase()}; correct it or remove the key`, { key: path.join(".") });
  }
  const parsed = result.data;
  const { radar, platform } = resolveRadar(parsed);
  const scenario: Scenario = {
    ...parsed,
    radar,
    platform,
    antenna: {
      ...parsed.antenna,
      case: parsed.antenna.case ?? (radar ? "II" : "I"),
    },
    processing: { ...parsed.processing, processors: [...new Set(parsed.processing.processors)] },
    targets: parsed.targets.map((target, i) => ({ ...target, id: target.id ?? `target-${i + 1}` })),
  };
  checkScenario(scenario);
  return scenario;
}

export function requireRadar(scenario: Scenario): RadarScenario {
  const { radar, platform } = scenario;
  if (radar && platform) return { ...scenario, radar, platform };
  throw new InputError(
    "this file describes only an antenna; add `radar` and `platform` sections, or use `dpca antenna`",
    { key: "radar" },
  );
}
