// Keys that a scenario gives and nothing uses. One that another contradicts is an error, and the rest are warned of.
import { MODE_NAMES } from "../antenna/feeds/feed.js";
import { fittedPreset } from "../antenna/feeds/presets.js";
import { isRecord, nodeAt, type SchemaNode } from "./reading/json-schema.js";
import { valueAt } from "./recheck.js";
import type { Scenario } from "./scenario.js";
import { elementKind } from "./elements.js";

/** A scenario as it was written, or an antenna's part of one, may lack any section. */
type Sections = Partial<Scenario>;

interface Rule {
  keys: readonly string[];
  /** When those keys have no effect. */
  when(scenario: Sections): unknown;
  /** The cause and the fix. */
  why: string;
}

const under = (section: string, ...names: string[]): string[] => names.map((name) => `${section}.${name}`);

const lacksTaper = ({ processing }: Sections, ...names: string[]): boolean =>
  !!processing && !names.includes(processing.window) && !names.includes(processing.rangeTaper);

const lacksProcessor = ({ processing }: Sections, ...names: string[]): boolean =>
  !processing?.processors.some((name) => names.includes(name));

const kindOf = ({ antenna }: Sections): string | undefined => antenna?.array && elementKind(antenna);

const lacksDish = (scenario: Sections): boolean => (kindOf(scenario) ?? "reflector") !== "reflector";

const USE_DISHES = "the array's elements are not dishes; use `element: reflector` with an antenna.reflector";

/** Whether the choice of block passes a test for each mode that has a pattern file. */
function hasEveryBlock({ antenna }: Sections, test: (block: unknown, index: unknown) => boolean): boolean {
  const feed = antenna?.feed;
  return feed?.model === "file" && MODE_NAMES.every((mode) => !feed[mode] || test(feed.block?.[mode], feed.index));
}

const IDLE: readonly Rule[] = [
  {
    keys: [
      "clutter",
      "targets",
      "dpca",
      "errors",
      "site",
      "traffic",
      "tracking",
      "prediction",
      "requirements",
      "simulation",
    ],
    when: ({ radar }) => !radar,
    why: "this file describes an antenna alone; add `radar` and `platform`",
  },
  {
    keys: ["antenna.feed.frequency"],
    when: ({ antenna }) => antenna?.feed.model === "preset" && fittedPreset(antenna.feed.name),
    why: "this preset is a fit with one pattern for every frequency; choose a solved preset",
  },
  {
    keys: ["antenna.feed.index"],
    when: (scenario) => hasEveryBlock(scenario, (block) => block !== undefined),
    why: "antenna.feed.block names every mode's block; remove one of those",
  },
  {
    keys: ["antenna.feed.frequency"],
    when: (scenario) => hasEveryBlock(scenario, (block, index) => typeof (block ?? index) === "number"),
    why: "every mode's block is chosen by its number; remove antenna.feed.index and block",
  },
  {
    keys: [
      ...under("antenna", "reflector", "feed", "orientation", "te21", "tm11", "phaseError"),
      ...under("antenna", "method", "refinement", "hardware"),
    ],
    when: lacksDish,
    why: USE_DISHES,
  },
  {
    keys: ["clutter.crossPolDb"],
    when: lacksDish,
    why: "only dishes are given a cross-polar field; use `element: reflector` to see its effect",
  },
  {
    keys: ["errors.aperture"],
    when: (scenario) => lacksDish(scenario) && kindOf(scenario) !== "panel",
    why: "point elements have no aperture; use dishes or panels",
  },
  {
    keys: ["antenna.array.panel"],
    when: (scenario) => kindOf(scenario) !== "panel",
    why: "the elements are not panels; use `element: panel`",
  },
  {
    keys: ["antenna.array.sidelobeDb"],
    when: ({ antenna }) => antenna?.array?.taper !== "taylor",
    why: "the array is uniform; use `taper: taylor`",
  },
  {
    // A radar's default case is not in the schema.
    keys: ["antenna.case"],
    when: (scenario) => lacksDish(scenario) && scenario.antenna?.case !== "II",
    why: USE_DISHES,
  },
  {
    keys: ["antenna.orientation"],
    when: ({ antenna }) => antenna?.feed.model === "table" && !antenna.metal,
    why: "imported patterns keep their own orientation; turn them in their files",
  },
  {
    keys: ["antenna.te21"],
    when: ({ radar, antenna }) => radar && !antenna?.array,
    why: "it is for `dpca antenna`, and the radar takes its excitation from dpca.mix; set that",
  },
  {
    keys: [
      "antenna.phaseCentreWindow",
      "dpca.mix",
      "dpca.phase",
      ...under("errors", "modeAmplitudeDb", "modePhase", "modeLeakageDb"),
    ],
    when: ({ radar, antenna }) => radar && antenna?.array,
    why: "an array's phase centres come from its spacing, and not from a dish's modes; remove antenna.array",
  },
  {
    keys: under("antenna.array", "spacing", "transmit"),
    when: ({ antenna }) => antenna?.array?.elements === 1,
    why: "the array has one element; raise antenna.array.elements",
  },
  {
    keys: under("errors", "channelGainDb", "channelPhase", "channelDelay"),
    when: ({ antenna, dpca }) => antenna?.array?.elements === 1 && dpca?.scheme === "simultaneous",
    why: "there is no second channel; raise antenna.array.elements",
  },
  {
    keys: ["errors.modeLeakagePhase"],
    when: ({ errors }) => errors?.modeLeakageDb === undefined,
    why: "there is no leak; give errors.modeLeakageDb",
  },
  {
    keys: ["platform.squint"],
    when: ({ platform }) => platform?.sector && platform.squint !== 0,
    why: "platform.sector is measured from broadside, and overrules platform.squint; remove the sector",
  },
  {
    keys: ["platform.sectorStep"],
    when: ({ platform }) => !platform?.sector,
    why: "there is no sector to step across; give platform.sector",
  },
  {
    keys: under("platform", "pitch", "roll"),
    when: ({ platform }) => platform?.stabilised !== false,
    why: "a gimbal holds the antenna level; set platform.stabilised to false",
  },
  {
    keys: ["platform.bank"],
    when: ({ platform }) => !platform?.path && !platform?.orbit,
    why: "the flight has no turns of its own; give platform.path or orbit",
  },
  {
    keys: ["platform.logStart"],
    when: ({ platform }) => !platform?.log,
    why: "there is no log; give platform.log",
  },
  {
    keys: under("site", "classes", "typicalClass"),
    when: ({ site }) => !site?.landCover,
    why: "the site has no land cover; give site.landCover",
  },
  {
    keys: ["site.landCover"],
    when: ({ clutter }) => !clutter,
    why: "the ground gives no echo; add `clutter`",
  },
  {
    keys: under("clutter", "gammaDb", "terrain", "buildings.perKm2"),
    when: ({ site }) => site?.landCover,
    why: "the land cover overrules it; change site.classes",
  },
  {
    keys: ["clutter.terrain"],
    when: ({ clutter }) => clutter?.gammaDb !== undefined,
    why: "clutter.gammaDb overrules it; remove that",
  },
  {
    keys: ["simulation.clutter"],
    when: ({ clutter }) => !clutter,
    why: "there is no ground; add `clutter`",
  },
  {
    keys: ["simulation.clutter"],
    when: ({ site }) => site?.elevation ?? site?.landCover,
    why: "a site's ground is drawn in one way only; remove the site",
  },
  {
    keys: ["processing.sidelobeDb"],
    when: (scenario) => lacksTaper(scenario, "chebyshev", "taylor"),
    why: "the tapers in use have fixed sidelobes; set processing.window or rangeTaper to chebyshev or taylor",
  },
  {
    keys: ["processing.taylorTerms"],
    when: (scenario) => lacksTaper(scenario, "taylor"),
    why: "neither taper is Taylor's; set processing.window or rangeTaper to taylor",
  },
  {
    keys: ["processing.adaptive.bins"],
    when: (scenario) => lacksProcessor(scenario, "stap"),
    why: "only STAP combines Doppler bins; add stap to processing.processors",
  },
  {
    keys: under("processing.adaptive", "trainingCells", "guardCells", "loadingDb", "censor"),
    when: (scenario) => lacksProcessor(scenario, "adaptive", "stap"),
    why: "no processor trains weights; add adaptive or stap to processing.processors",
  },
  {
    keys: ["tracking.coast"],
    when: ({ tracking }) => tracking && tracking.coast > tracking.revisit,
    why: "tracking.revisit is shorter, and ends a track first; raise that",
  },
  {
    keys: ["requirements.processor"],
    when: ({ requirements }) => Object.keys(requirements ?? {}).length === 1,
    why: "there is nothing to judge it by; add a requirement",
  },
  {
    keys: ["recording.burstInterval"],
    when: ({ recording }) => recording?.axes && !recording.axes.flat().includes("cpi"),
    why: "the array has no `cpi` axis; name one in recording.axes",
  },
];

/** What dpca saves states every default, so only a value that departs from its default shows an intention. */
function isSet(value: unknown, node: SchemaNode): boolean {
  if (value === undefined || value === null) return false;
  const { properties } = node;
  if (properties && isRecord(value) && node.default !== undefined)
    return Object.entries(properties).some(([name, child]) => isSet(value[name], child));
  return JSON.stringify(value) !== JSON.stringify(node.default);
}

/** A warning for each key of a resolved scenario that is set, and has no effect. */
export function idleKeyWarnings(scenario: Sections): string[] {
  const reasons = new Map<string, string>();
  for (const { keys, when, why } of IDLE)
    for (const key of when(scenario) ? keys : [])
      if (!reasons.has(key) && isSet(valueAt(scenario, key.split(".")), nodeAt(key))) reasons.set(key, why);
  return [...reasons].map(([key, why]) => `${key} has no effect: ${why}, or remove the key.`);
}

/** Keys of the platform that rule out others. */
const RIVALS = [
  { key: "log", others: ["path", "orbit", "climb", "pitch", "roll"], does: "gives the whole flight" },
  { key: "path", others: ["orbit"], does: "also sets the course" },
  { key: "stare", others: ["squint", "sector"], does: "also points the beam" },
] as const;

/** The keys of a normalised scenario that another contradicts, each with the cause and the fix. */
export function contradictions({ radar, platform, targets = [] }: Sections): { key: string; reason: string }[] {
  // A saved scenario gives both of each pair: a PRF of its stagger, and the start of its route with every default.
  const isOtherPrf = radar?.prf !== undefined && radar.stagger?.length && !radar.stagger.includes(radar.prf);
  const places = targets.flatMap((target, i) => {
    const stated = (["range", "azimuth"] as const).filter((name) => name in target);
    const isSaved = stated.length === 2 && "swerling" in target && "id" in target;
    return target.route && !isSaved ? stated.map((name) => `targets[${i}].${name}`) : [];
  });
  const rivals = RIVALS.flatMap(({ key, others, does }) =>
    others
      .filter((other) => platform?.[key] && platform[other])
      .map((other) => ({ key: `platform.${other}`, reason: `\`${key}\` ${does}; keep one of them` })),
  );
  const fixedStare = { key: "platform.stare", reason: "a fixed antenna cannot follow a point; remove `stabilised`" };
  return [
    ...rivals,
    ...(platform?.stare && platform.stabilised === false ? [fixedStare] : []),
    ...(isOtherPrf
      ? [{ key: "radar.prf", reason: "`stagger` also sets the PRF, and lacks this one; keep one of them" }]
      : []),
    ...places.map((key) => ({ key, reason: "`route` also sets the place; keep one of them" })),
  ];
}
