import { SPEED_OF_LIGHT, toDb } from "../../math/scalar.js";
import { findName, fold, splitKey } from "../../support/spelling.js";
import type { Kind } from "../quantities/units.js";

/** A key that a file may give in place of another. A resolved scenario never holds it. */
export interface StandIn {
  name: string;
  /** The canonical key that it stands for, in the same section. */
  standsFor: string;
  /** The sections that take it. `*` is any item of a list, and the empty path is the top level. */
  sections: readonly string[];
  unit: Kind;
  minimum: number;
  maximum: number;
  description: string;
  /** The canonical key's value. `sibling` gives another canonical key of the section, or its default. */
  convert(value: number, sibling: <Value>(name: string) => Value): number;
}

/** In the order of conversion: a duty cycle needs the PRF, which may come from the PRI. */
const STAND_INS: readonly StandIn[] = [
  {
    name: "wavelength",
    standsFor: "frequency",
    sections: [""],
    unit: "length",
    minimum: 3e-4,
    maximum: 29.97,
    description: "Carrier wavelength in free space, in place of `frequency`.",
    convert: (wavelength) => SPEED_OF_LIGHT / wavelength,
  },
  {
    name: "pri",
    standsFor: "prf",
    sections: ["radar"],
    unit: "time",
    minimum: 1e-6,
    maximum: 0.1,
    description: "Pulse repetition interval, counting both states, in place of `prf`.",
    convert: (pri) => 1 / pri,
  },
  {
    name: "dutyCycle",
    standsFor: "pulseWidth",
    sections: ["radar"],
    unit: "fraction",
    minimum: 1e-9,
    maximum: 1,
    description: "Share of the time spent transmitting, such as `0.04` or `4%`, in place of `pulseWidth`.",
    convert: (dutyCycle, sibling) =>
      dutyCycle / (sibling<number[] | undefined>("stagger")?.[0] ?? sibling<number>("prf")),
  },
  {
    name: "rcs",
    standsFor: "rcsDbsm",
    sections: ["targets.*", "clutter.scatterers.*", "prediction"],
    unit: "area",
    minimum: 1e-10,
    maximum: 1e10,
    description: "Radar cross-section in square metres, in place of `rcsDbsm`.",
    convert: toDb,
  },
];

function isSection(pattern: string, steps: readonly string[]): boolean {
  const [wanted, given] = [splitKey(pattern), splitKey(steps.join("."))];
  return wanted.length === given.length && wanted.every((step, i) => step === "*" || fold(step) === fold(given[i]));
}

/** The stand-ins that the section at this path takes. */
export const standInsOf = (section: readonly string[]): StandIn[] =>
  STAND_INS.filter(({ sections }) => sections.some((pattern) => isSection(pattern, section)));

/** The other names by which a section may give the same quantity as this key. */
function standInRivals(section: readonly string[], written: string): string[] {
  return standInsOf(section).flatMap(({ name, standsFor }) => {
    if (fold(written) === fold(standsFor)) return [name];
    return fold(written) === fold(name) ? [standsFor] : [];
  });
}

/** The key, and then the dotted keys that may be given in its place: `radar.prf` has `radar.pri`, and the reverse. */
export function alternativesOf(key: string): string[] {
  const steps = splitKey(key);
  const section = steps.slice(0, -1);
  const rivals = standInRivals(section, steps[section.length]);
  return [key, ...rivals.map((name) => [...section, name].join("."))];
}

const MODE_RATIOS = {
  amplitude: ["amplitudeSquared", "power"],
  amplitudeSquared: ["amplitude", "power"],
  power: ["amplitude", "amplitudeSquared"],
};

/**
 * Keys that set one thing in different ways, by section. An override of a key removes those that are listed for it, so
 * that the file cannot overrule it.
 */
const REPLACES: Record<string, Record<string, readonly string[]>> = {
  radar: { prf: ["stagger"], pri: ["stagger"], stagger: ["prf", "pri"] },
  platform: {
    squint: ["sector", "sectorStep", "stare"],
    sector: ["squint", "stare"],
    stare: ["squint", "sector", "sectorStep"],
    path: ["orbit", "log"],
    orbit: ["path", "log"],
    log: ["path", "orbit", "bank", "climb", "pitch", "roll"],
  },
  clutter: { gammaDb: ["terrain"], terrain: ["gammaDb"] },
  "targets.*": {
    range: ["route", "waits"],
    route: ["range", "azimuth", "radialVelocity", "heading"],
    radialVelocity: ["groundSpeed", "heading"],
    groundSpeed: ["radialVelocity"],
  },
  antenna: { case: ["orientation"] },
  "antenna.te21": MODE_RATIOS,
  "antenna.tm11": MODE_RATIOS,
  "antenna.phaseCentreWindow": { levelDb: ["halfAngle"], halfAngle: ["levelDb"] },
};

/** The keys of a section that an override of this one removes. */
export function replacedBy(section: readonly string[], written: string): string[] {
  const [, rules = {}] = Object.entries(REPLACES).find(([pattern]) => isSection(pattern, section)) ?? [];
  const name = findName(written, Object.keys(rules));
  return [...standInRivals(section, written), ...(name ? rules[name] : [])];
}
