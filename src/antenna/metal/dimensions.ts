import { significant } from "../../math/scalar.js";
import { InputError } from "../../support/input-error.js";

const MM = 1e-3;

const mm = (...values: number[]): [number, number] => [MM * values[0], MM * values[1]];

/** In metres and degrees. Those that the thesis does not state are marked as taken. */
const DEFAULTS = {
  guide: { radius: 18 * MM, wall: 2 * MM, length: 80 * MM, flareAngle: 0 },
  /** §3.5.1. */
  choke: {
    radius: 13 * MM,
    length: 77.5 * MM,
    chokeRadius: 17.7 * MM,
    chokeDepth: 19 * MM,
    slotLength: 14.4 * MM,
    slotAngle: 6.8,
    // Taken.
    wall: 2 * MM,
    innerWall: 1 * MM,
  },
  /** §3.5.2. */
  stepped: {
    radius: 13 * MM,
    wall: 2 * MM,
    length: 77.5 * MM,
    wideRadius: 17.3 * MM,
    wideLength: 24 * MM,
    blockLength: 4 * MM,
    blockWidth: 3 * MM,
    blockHeight: 2 * MM,
    // Taken.
    blockAngle: 45,
  },
  /** §5.2 and Table 5.1. */
  "shorted-ring": {
    radius: 18 * MM,
    wall: 2 * MM,
    length: 46.6 * MM,
    innerRing: mm(3, 8.5),
    outerRing: mm(10.2, 15.8),
    probes: mm(6.3, 15.8),
    ringGap: 1.6 * MM,
    ringThickness: 1 * MM,
    capRadius: 1.4 * MM,
    capHeight: 1.2 * MM,
    // Taken. The floor is never narrower than the guide.
    groundRadius: 0,
    probeRadius: 0.45 * MM,
    shortingWall: mm(10.2, 12.2),
  },
};

export type Shape = keyof typeof DEFAULTS;
export type DimensionsOf<Name extends Shape> = (typeof DEFAULTS)[Name];
export type Dimensions = { [Name in Shape]: DimensionsOf<Name> & { shape: Name } }[Shape];

/** The given dimensions over the shape's own. */
export function dimensionsOf({ shape, ...given }: { shape: Shape }): Dimensions {
  const defaults = DEFAULTS[shape];
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const [stranger] = entries.find(([key]) => !(key in defaults)) ?? [];
  const reason = `a ${shape} feed has no such dimension; its own are ${Object.keys(defaults).join(", ")}`;
  if (stranger) throw new InputError(reason, { key: `antenna.metal.${stranger}` });
  return { shape, ...defaults, ...Object.fromEntries(entries) } as Dimensions;
}

export const inMillimetres = (metres: number): string => `${significant(metres / MM, 4)} mm`;

/** Refuses a dimension that is not less than a bound. */
export function demandBelow(key: string, value: number, bound: number, what: string): void {
  if (value < bound) return;
  const reason = `${inMillimetres(value)} reaches ${what}, at ${inMillimetres(bound)}; make it less, or check its unit`;
  throw new InputError(reason, { key: `antenna.metal.${key}` });
}
