import { InputError } from "../../support/input-error.js";
import { fromDb, significant } from "../../math/scalar.js";
import { parseAngle } from "./angles.js";

const DEGREES_PER_RADIAN = 180 / Math.PI;
/** In metres. */
const FOOT = 0.3048;
const NAUTICAL_MILE = 1852;
/** Flight levels count hundreds of feet. */
const FLIGHT_LEVEL = 100 * FOOT;

/**
 * For each kind of quantity: the units that a string may carry, as multiples of the first.
 * A unit in `DECIBEL_UNITS` gives its 0 dB.
 */
export const UNITS = {
  frequency: { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, THz: 1e12, "kS/s": 1e3, "MS/s": 1e6, "GS/s": 1e9, Msps: 1e6 },
  length: {
    m: 1,
    km: 1e3,
    cm: 0.01,
    mm: 1e-3,
    um: 1e-6,
    in: 0.0254,
    ft: FOOT,
    kft: 1e3 * FOOT,
    mi: 5280 * FOOT,
    nmi: NAUTICAL_MILE,
    NM: NAUTICAL_MILE,
    lambda: NaN,
  },
  speed: { "m/s": 1, "km/h": 1 / 3.6, kt: NAUTICAL_MILE / 3600, mph: 0.44704, "km/s": 1e3, "ft/s": FOOT },
  time: { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, ps: 1e-12, min: 60, h: 3600 },
  power: { W: 1, kW: 1e3, MW: 1e6, mW: 1e-3, dBW: 1, dBm: 1e-3 },
  angle: { deg: 1, rad: DEGREES_PER_RADIAN, mrad: DEGREES_PER_RADIAN / 1000 },
  "angular rate": { "deg/s": 1, "rad/s": DEGREES_PER_RADIAN, rpm: 6 },
  level: { dB: 1 },
  "spectral density": { "dBc/Hz": 1 },
  attenuation: { "dB/km": 1 },
  "cross-section": { dBsm: 1 },
  area: { "m²": 1, m2: 1, "m^2": 1 },
  fraction: { "": 1, "%": 0.01 },
} satisfies Record<string, Record<string, number>>;

export type Kind = keyof typeof UNITS;

/** Logarithmic units of a linear quantity. */
const DECIBEL_UNITS = ["dBW", "dBm"];

/** The two keys for a cross-section each take their own unit. By the kind that was written in error. */
const OTHER_KEY: Partial<Record<Kind, { wanted: Kind; key: string }>> = {
  area: { wanted: "cross-section", key: "rcs" },
  "cross-section": { wanted: "area", key: "rcsDbsm" },
};

/** Other ways to write a unit, in lower case. */
const SPELLINGS: Record<string, string[]> = {
  deg: ["°", "º", "degree", "degrees"],
  rad: ["radian", "radians"],
  "deg/s": ["°/s", "deg/sec"],
  lambda: ["λ", "wavelength", "wavelengths"],
  in: ["inch", "inches", '"'],
  ft: ["feet", "foot"],
  mi: ["mile", "miles"],
  nmi: ["nauticalmile", "nauticalmiles"],
  ns: ["nsec"],
  us: ["usec"],
  ms: ["msec"],
  s: ["sec", "secs"],
  min: ["mins", "minute", "minutes"],
  h: ["hour", "hours"],
  "m/s": ["mps", "m/sec", "ms-1", "ms^-1", "ms⁻¹"],
  "km/h": ["kph", "kmh", "km/hr", "kmph"],
  kt: ["kts", "kn", "knot", "knots"],
  Hz: ["pps"],
  "kS/s": ["ksps"],
  "GS/s": ["gsps"],
  "m²": ["sqm"],
  dBsm: ["dbm2", "dbm²"],
  "%": ["percent"],
};

/** SI units in words, such as `kilometres`, are a prefix and a name. */
const PREFIXES = { giga: "G", mega: "M", kilo: "k", centi: "c", milli: "m", micro: "u", nano: "n", "": "" };
const SI_NAMES: Record<string, string> = { metre: "m", meter: "m", second: "s", hertz: "Hz", watt: "W" };
const IN_WORDS = new RegExp(`^(${Object.keys(PREFIXES).join("|")})(${Object.keys(SI_NAMES).join("|")})s?$`);

/** Spellings that are a unit in their own right, but hardly the one meant. */
const AMBIGUOUS: Record<string, string> = {
  mHz: "mHz is millihertz; for megahertz write MHz",
  mw: "mw could be milliwatts or megawatts; write mW or MW",
  Mw: "Mw could be milliwatts or megawatts; write mW or MW",
  nm: "nm is nanometres; for nautical miles write NM or nmi",
  Nm: "Nm could be nanometres or nautical miles; for nautical miles write NM or nmi",
  nM: "nM could be nanometres or nautical miles; for nautical miles write NM or nmi",
};

/** The unit of a bare number. Empty for a fraction. */
export const baseUnit = (kind: Kind): string => Object.keys(UNITS[kind])[0];

/** The units that may follow a number. */
export const unitsOf = (kind: Kind): string[] => Object.keys(UNITS[kind]).filter((unit) => unit !== "");

function findUnit(kind: Kind, written: string): string | undefined {
  const lower = written.toLowerCase().replace(/^[µμ]/, "u");
  const names = Object.keys(UNITS[kind]);
  const words = IN_WORDS.exec(lower);
  // Words leave no doubt about the case: millihertz is not MHz.
  if (words) return names.find((name) => name === PREFIXES[words[1] as keyof typeof PREFIXES] + SI_NAMES[words[2]]);
  const spelt = names.find((name) => SPELLINGS[name]?.includes(lower)) ?? written.replace(/^[µμ]/, "u");
  return names.find((name) => name === spelt) ?? names.find((name) => name.toLowerCase() === spelt.toLowerCase());
}

export const DECIMAL_COMMA =
  "a comma could be a decimal mark or a thousands separator; write the number with a point and no commas, such as 1.5 or 1500";

/** A decimal number, and whatever follows it. */
const NUMBER_AND_UNIT = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(.*)$/is;
const FLIGHT_LEVEL_TEXT = /^FL\s*(\d{1,3})$/i;
const SHARE_OF_WAVELENGTH = /^(?:λ|lambda)\s*\/\s*([1-9]\d*)$/i;
/** Rounding to these keeps `60 cm` and `0.6` the very same number. */
export const EXACT_DIGITS = 15;

/** Whether this is text such as `30 dBm`, whose even steps are not even in the kind's first unit. */
export function isInDecibels(value: unknown, kind: Kind): boolean {
  const match = typeof value === "string" ? /[a-z]+$/i.exec(value.trim()) : null;
  return match !== null && DECIBEL_UNITS.includes(findUnit(kind, match[0]) ?? "");
}

function whyNotAUnit(written: string, kind: Kind): string {
  const accepted = `use ${unitsOf(kind).join(", ")}`;
  const actual = (Object.keys(UNITS) as Kind[]).find((other) => findUnit(other, written));
  const other = actual && OTHER_KEY[actual];
  if (other?.wanted === kind) return `${written} belongs to the key \`${other.key}\`; rename this key, or ${accepted}`;
  if (actual) return `${written} is a unit of ${actual}, not of ${kind}; ${accepted}`;
  return `${written} is not a known unit of ${kind}; ${accepted}`;
}

/**
 * Reads text such as `10 GHz` into the kind's first unit. Without a kind it takes a bare number.
 * Returns undefined if the text does not start with a number.
 */
export function parseQuantity(
  text: string,
  kind: Kind | undefined,
  context: { key: string; wavelength?: number },
): number | undefined {
  const fail = (reason: string): never => {
    throw new InputError(`"${text}": ${reason}`, { key: context.key });
  };
  const tidy = text.trim().replace(/[−–]/g, "-");
  if (/^[-+]?[\d.]*\d,\d/.test(tidy)) fail(DECIMAL_COMMA);
  const angle = kind === "angle" ? parseAngle(tidy, context.key, fail) : undefined;
  if (angle !== undefined) return significant(angle, EXACT_DIGITS);
  const flightLevel = kind === "length" ? FLIGHT_LEVEL_TEXT.exec(tidy) : null;
  if (flightLevel) return significant(Number(flightLevel[1]) * FLIGHT_LEVEL, EXACT_DIGITS);
  const match = NUMBER_AND_UNIT.exec(tidy.replace(SHARE_OF_WAVELENGTH, (_, parts) => `${1 / parts} lambda`));
  if (!match) return undefined;
  const value = Number(match[1]);
  const written = match[2].replace(/\s+/g, "");
  if (written === "") return value;
  if (/^[\d_']/.test(written)) fail("the digits are split into groups; write them together, such as 1500");
  if (/^[\^*x×/]/.test(written)) fail("arithmetic is not evaluated; write the number out, such as 1e-6");
  if (!kind && written === "%") return significant(value * UNITS.fraction["%"], EXACT_DIGITS);
  if (!kind) return fail("this is a plain number; remove the unit");
  const unit = findUnit(kind, written);
  if (Object.hasOwn(AMBIGUOUS, written) && (unit || kind === "length")) fail(AMBIGUOUS[written]);
  if (!unit) return fail(whyNotAUnit(written, kind));
  if (unit === "lambda" && context.wavelength) return value * context.wavelength;
  if (unit === "lambda")
    fail("a length in wavelengths needs the carrier; give `frequency`, or `wavelength` in another unit");
  const multiples: Record<string, number> = UNITS[kind];
  const linear = DECIBEL_UNITS.includes(unit) ? fromDb(value) : value;
  return significant(linear * multiples[unit], EXACT_DIGITS);
}
