// Keys that a scenario gives and nothing uses. One that another contradicts is an error, and the rest are warned of.
import { MODE_NAMES } from "../antenna/feeds/feed.js";
import { fittedPreset } from "../antenna/feeds/presets.js";
import { nodeAt, type SchemaNode } from "./reading/json-schema.js";
import { valueAt } from "./recheck.js";
import { elementKind } from "./elements.js";
import type { AntennaSection, PlatformSection, ProcessingSection, Scenario } from "./types.js";
import { isObject } from "../support/arguments.js";

/** A scenario as it was written, or an antenna's part of one, may lack any section. */
type Sections = Partial<Scenario>;

/** Marks some keys as having no effect, with the cause and the fix. */
type Idle = (keys: string | string[], why: string) => void;

const under = (section: string, names: string[]): string[] => names.map((name) => `${section}.${name}`);

const RADAR_SECTIONS = ["clutter", "targets", "dpca", "errors", "site", "traffic", "tracking"];
const STUDY_SECTIONS = ["prediction", "requirements", "simulation"];
const DISH_KEYS = [
  "reflector",
  "feed",
  "orientation",
  "te21",
  "tm11",
  "phaseError",
  "method",
  "refinement",
  "hardware",
];
const MODE_ERRORS = under("errors", ["modeAmplitudeDb", "modePhase", "modeLeakageDb"]);
const CHANNEL_ERRORS = under("errors", ["channelGainDb", "channelPhase", "channelDelay"]);
const TRAINING_KEYS = under("processing.adaptive", ["trainingCells", "guardCells", "loadingDb", "censor"]);

function idleInFeed({ feed }: AntennaSection, idle: Idle): void {
  if (feed.model === "preset" && fittedPreset(feed.name))
    idle("antenna.feed.frequency", "this preset is a fit with one pattern for every frequency; choose a solved preset");
  if (feed.model !== "file") return;
  const blocks = MODE_NAMES.filter((mode) => feed[mode]).map((mode) => feed.block?.[mode]);
  if (!blocks.includes(undefined))
    idle("antenna.feed.index", "antenna.feed.block names every mode's block; remove one of those");
  if (blocks.every((block) => typeof (block ?? feed.index) === "number"))
    idle("antenna.feed.frequency", "every mode's block is chosen by its number; remove antenna.feed.index and block");
}

function idleInAntenna(antenna: AntennaSection, { radar, dpca }: Sections, idle: Idle): void {
  const { array } = antenna;
  const kind = array ? elementKind(antenna) : "reflector";
  const useDishes = "the array's elements are not dishes; use `element: reflector` with an antenna.reflector";
  if (kind !== "reflector") {
    idle(under("antenna", DISH_KEYS), useDishes);
    idle("clutter.crossPolDb", "only dishes are given a cross-polar field; use `element: reflector` to see its effect");
    if (kind !== "panel") idle("errors.aperture", "point elements have no aperture; use dishes or panels");
  }
  if (kind !== "panel") idle("antenna.array.panel", "the elements are not panels; use `element: panel`");
  if (array?.taper !== "taylor") idle("antenna.array.sidelobeDb", "the array is uniform; use `taper: taylor`");
  // A radar's default case is not in the schema.
  if (kind !== "reflector" && antenna.case !== "II") idle("antenna.case", useDishes);
  if (antenna.feed.model === "table" && !antenna.metal)
    idle("antenna.orientation", "imported patterns keep their own orientation; turn them in their files");
  if (radar && !array)
    idle("antenna.te21", "it is for `dpca antenna`, and the radar takes its excitation from dpca.mix; set that");
  if (radar && array)
    idle(
      ["antenna.phaseCentreWindow", "dpca.mix", "dpca.phase", ...MODE_ERRORS],
      "an array's phase centres come from its spacing, and not from a dish's modes; remove antenna.array",
    );
  if (array?.elements !== 1) return;
  idle(under("antenna.array", ["spacing", "transmit"]), "the array has one element; raise antenna.array.elements");
  if (dpca?.scheme === "simultaneous") idle(CHANNEL_ERRORS, "there is no second channel; raise antenna.array.elements");
}

function idleInFlight({ sector, squint, stabilised, path, orbit, log }: PlatformSection, idle: Idle): void {
  if (sector && squint !== 0)
    idle(
      "platform.squint",
      "platform.sector is measured from broadside, and overrules platform.squint; remove the sector",
    );
  if (!sector) idle("platform.sectorStep", "there is no sector to step across; give platform.sector");
  if (stabilised !== false)
    idle(["platform.pitch", "platform.roll"], "a gimbal holds the antenna level; set platform.stabilised to false");
  if (!path && !orbit) idle("platform.bank", "the flight has no turns of its own; give platform.path or orbit");
  if (!log) idle("platform.logStart", "there is no log; give platform.log");
}

function idleOnGround({ site, clutter }: Sections, idle: Idle): void {
  if (!site?.landCover) idle(["site.classes", "site.typicalClass"], "the site has no land cover; give site.landCover");
  if (!clutter) idle("site.landCover", "the ground gives no echo; add `clutter`");
  if (site?.landCover)
    idle(
      under("clutter", ["gammaDb", "terrain", "buildings.perKm2"]),
      "the land cover overrules it; change site.classes",
    );
  if (clutter?.gammaDb !== undefined) idle("clutter.terrain", "clutter.gammaDb overrules it; remove that");
  if (!clutter) idle("simulation.clutter", "there is no ground; add `clutter`");
  if (site?.elevation ?? site?.landCover)
    idle("simulation.clutter", "a site's ground is drawn in one way only; remove the site");
}

function idleInProcessing({ window, rangeTaper, processors }: ProcessingSection, idle: Idle): void {
  const tapers = [window, rangeTaper];
  if (!tapers.includes("taylor")) {
    const advice = "set processing.window or rangeTaper to";
    if (!tapers.includes("chebyshev"))
      idle("processing.sidelobeDb", `the tapers in use have fixed sidelobes; ${advice} chebyshev or taylor`);
    idle("processing.taylorTerms", `neither taper is Taylor's; ${advice} taylor`);
  }
  if (processors.includes("stap")) return;
  idle("processing.adaptive.bins", "only STAP combines Doppler bins; add stap to processing.processors");
  if (!processors.includes("adaptive"))
    idle(TRAINING_KEYS, "no processor trains weights; add adaptive or stap to processing.processors");
}

function findIdle(scenario: Sections, idle: Idle): void {
  const { radar, antenna, errors, platform, processing, tracking, requirements, recording } = scenario;
  if (!radar)
    idle([...RADAR_SECTIONS, ...STUDY_SECTIONS], "this file describes an antenna alone; add `radar` and `platform`");
  if (antenna) idleInFeed(antenna, idle);
  if (antenna) idleInAntenna(antenna, scenario, idle);
  if (errors?.modeLeakageDb === undefined)
    idle("errors.modeLeakagePhase", "there is no leak; give errors.modeLeakageDb");
  if (platform) idleInFlight(platform, idle);
  idleOnGround(scenario, idle);
  if (processing) idleInProcessing(processing, idle);
  if (tracking && tracking.coast > tracking.revisit)
    idle("tracking.coast", "tracking.revisit is shorter, and ends a track first; raise that");
  if (Object.keys(requirements ?? {}).length === 1)
    idle("requirements.processor", "there is nothing to judge it by; add a requirement");
  if (recording?.axes && !recording.axes.flat().includes("cpi"))
    idle("recording.burstInterval", "the array has no `cpi` axis; name one in recording.axes");
}

/** What dpca saves states every default, so only a value that departs from its default shows an intention. */
function isSet(value: unknown, node: SchemaNode): boolean {
  if (value === undefined || value === null) return false;
  const { properties } = node;
  if (properties && isObject(value) && node.default !== undefined)
    return Object.entries(properties).some(([name, child]) => isSet(value[name], child));
  return JSON.stringify(value) !== JSON.stringify(node.default);
}

/** A warning for each key of a resolved scenario that is set, and has no effect. */
export function idleKeyWarnings(scenario: Sections): string[] {
  const reasons = new Map<string, string>();
  findIdle(scenario, (keys, why) => {
    for (const key of [keys].flat())
      if (!reasons.has(key) && isSet(valueAt(scenario, key), nodeAt(key))) reasons.set(key, why);
  });
  return [...reasons].map(([key, why]) => `${key} has no effect: ${why}, or remove the key.`);
}

/** Keys of the platform that rule out others. */
const RIVALS = [
  { key: "log", others: ["path", "orbit", "climb", "pitch", "roll"], does: "gives the whole flight" },
  { key: "path", others: ["orbit"], does: "also sets the course" },
  { key: "stare", others: ["squint", "sector"], does: "also points the beam" },
] as const;

/** The keys of a normalised scenario that another contradicts, each with the cause and the fix. */
export function contradictions({ radar, platform, targets = [] }: Sections): Record<string, string> {
  const reasons: Record<string, string> = {};
  for (const { key, others, does } of RIVALS)
    for (const other of others)
      if (platform?.[key] && platform[other]) reasons[`platform.${other}`] ??= `\`${key}\` ${does}; keep one of them`;
  if (platform?.stare && platform.stabilised === false)
    reasons["platform.stare"] = "a fixed antenna cannot follow a point; remove `stabilised`";
  // A saved scenario gives both of each pair: a PRF of its stagger, and the start of its route with every default.
  if (radar?.prf !== undefined && radar.stagger?.length && !radar.stagger.includes(radar.prf))
    reasons["radar.prf"] = "`stagger` also sets the PRF, and lacks this one; keep one of them";
  targets.forEach((target, i) => {
    if (!target.route || ["range", "azimuth", "swerling", "id"].every((name) => name in target)) return;
    for (const name of ["range", "azimuth"])
      if (name in target) reasons[`targets[${i}].${name}`] = "`route` also sets the place; keep one of them";
  });
  return reasons;
}
