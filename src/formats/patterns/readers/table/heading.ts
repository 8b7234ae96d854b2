import { HERTZ } from "../../lines.js";

/** Eθ and Eφ, then the x and y of Ludwig's third definition, then the field along x, y and z. */
export type Component = "theta" | "phi" | "x" | "y" | "ex" | "ey" | "ez";

export const CARTESIAN: Component[] = ["ex", "ey", "ez"];

export type Part = "real" | "imaginary" | "magnitude" | "phase";

/** What a column's heading says that it holds. */
export interface Heading {
  /** A `field` is one part of one component. A `number` or a `name` is that of a block. */
  role: "theta" | "phi" | "frequency" | "field" | "total" | "number" | "name" | "normalised" | "radial" | "other";
  component?: Component;
  part?: Part;
  /** What a magnitude measures: `field`, or a power such as `gain`. Undefined if the heading does not say. */
  quantity?: string;
  /** Such as `db`, `db20` or `dbi`, if the column is in decibels. */
  decibels?: string;
  /** Such as `mv` or `deg`. */
  unit?: string;
}

export const VOLTS: Record<string, number> = { kv: 1e3, v: 1, mv: 1e-3, uv: 1e-6, nv: 1e-9, pv: 1e-12, fv: 1e-15 };

/** No heading that can be understood has a longer run of letters, and longer ones are slow to split. */
const LONGEST_RUN = 32;

/** Each word that a heading may be made of, with its other spellings. */
const SPELLINGS: Record<string, string[]> = {
  theta: ["th"],
  phi: [],
  etheta: ["eth"],
  ephi: ["eph"],
  x: ["l3x", "ludwig3x"],
  y: ["l3y", "ludwig3y"],
  ex: [],
  ey: [],
  ez: [],
  total: ["tot"],
  radial: ["er"],
  re: [],
  real: [],
  imaginary: ["im", "imag"],
  magnitude: ["mag", "abs", "amp", "ampl", "amplitude"],
  phase: ["ph", "pha", "arg", "ang", "cang"],
  angle: [],
  field: ["e"],
  gain: ["g"],
  realised: ["realized", "grlz"],
  directivity: ["dir"],
  normalised: ["normalize", "normalized", "norm"],
  frequency: ["f", "freq"],
  deg: ["degree", "degrees"],
  rad: ["radian", "radians"],
  linear: ["lin"],
  part: ["of", "in"],
};
const DECIBELS = ["db", "db10", "db20", "dbi", "dbm"];
const UNITS = ["deg", "rad", ...Object.keys(VOLTS), ...Object.keys(HERTZ)];
const POWERS = ["realised", "gain", "directivity"];
const FILLERS = ["linear", "part"];

const WORDS = new Map<string, string>([
  ...[...DECIBELS, ...UNITS].map((word): [string, string] => [word, word]),
  ...Object.entries(SPELLINGS).flatMap(([word, others]) =>
    // A bare x or y could be anything.
    (word.length > 1 ? [word, ...others] : others).map((spelling): [string, string] => [spelling, word]),
  ),
]);

/** Headings of columns that number or name a table's blocks. */
const NUMBERING = /^set$/i;
const NAMING = /^(name|block|port|mode|source|configuration|request)$/i;

/** Splits letters that run together, such as `ethetare`, trying longer words first. */
function splitRun(run: string): string[] | undefined {
  if (run === "") return [];
  if (run.length > LONGEST_RUN) return undefined;
  for (let length = run.length; length > 0; length--) {
    const word = WORDS.get(run.slice(0, length));
    const rest = word && splitRun(run.slice(length));
    if (word && rest) return [word, ...rest];
  }
  return undefined;
}

/** Undefined if any word is unknown. */
function wordsOf(heading: string): string[] | undefined {
  const runs = heading
    // HFSS's rE is r·E, and not a real part.
    .replace(/(?<![A-Za-z])rE/g, " field ")
    .replace(/\br[ *·]+e/gi, " field ")
    .replace(/\br\s*[*·]/gi, "")
    .replace(/(field|(?<![a-z])e)[\s_]*([xyz])(?![a-z])/gi, "e$2")
    .replace(/[µμ]/g, "u")
    .toLowerCase()
    .replace(/[θϑ]/g, "theta")
    .replace(/[φϕ]/g, "phi")
    .replace(/[°º]/g, " deg ")
    .replace(/\|(.*)\|/, "abs $1")
    .replace("∠", "phase ")
    .replace(/v(\/m|_per_meter)\b/, "v")
    .split(/[^\p{L}\d^²]+/u)
    .map(splitRun);
  if (runs.includes(undefined)) return undefined;
  return (runs as string[][])
    .flat()
    .flatMap((word) => (word === "etheta" || word === "ephi" ? ["field", word.slice(1)] : word))
    .flatMap((word) => (CARTESIAN.includes(word as Component) ? ["field", word] : word))
    .filter((word) => !FILLERS.includes(word));
}

function partOf(words: readonly string[]): Part | undefined {
  const stated = (["imaginary", "magnitude", "phase", "real"] as const).find((part) => words.includes(part));
  if (stated) return stated;
  if (words.some((word) => ["angle", "deg", "rad"].includes(word))) return "phase";
  return words.includes("re") ? "real" : undefined;
}

/** Understands headings such as `re(rETheta) [mV]`, `eThetaRe`, `|Eφ| (dB)`, `Gain_Phi_dBi` and `Freq [GHz]`. */
export function readHeading(heading: string): Heading {
  if (NUMBERING.test(heading)) return { role: "number" };
  if (NAMING.test(heading)) return { role: "name" };
  const words = wordsOf(heading) ?? [];
  const unit = words.findLast((word) => UNITS.includes(word));
  if (words.includes("frequency")) return { role: "frequency", unit };
  const power = POWERS.find((word) => words.includes(word));
  const isField = words.includes("field") || (unit !== undefined && unit in VOLTS);
  const quantity = power ?? (isField ? "field" : undefined);
  if (words.includes("radial")) return { role: "radial" };
  const components = (["theta", "phi", "x", "y", ...CARTESIAN] as const).filter((word) => words.includes(word));
  if (components.length === 0 && quantity) return { role: "total", quantity };
  if (components.length !== 1) return { role: "other" };
  const [component] = components;
  const isAngle = words.every((word) => [component, "angle", "deg", "rad"].includes(word));
  if (isAngle && (component === "theta" || component === "phi")) return { role: component, unit };
  if (words.includes("normalised")) return { role: "normalised" };
  const decibels = DECIBELS.find((word) => words.includes(word));
  return { role: "field", component, part: partOf(words) ?? "magnitude", quantity, decibels, unit };
}
