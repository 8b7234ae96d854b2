import {
  foldedSample,
  type PatternSample,
  type SampledPattern,
  toLudwig,
} from "../../../antenna/patterns/sampled-pattern.js";
import { add, type Complex, multiply, polar, power, scale, subtract, ZERO } from "../../../math/complex.js";
import { radians, sum } from "../../../math/scalar.js";
import { fromCircular } from "../components.js";
import { Lines, type PatternContents } from "../lines.js";
import { anglesOf, elevationOverAzimuth, offGridOf, type Vector } from "../off-grid.js";

/** Higher levels are damage, and would soon overflow. */
const GREATEST_LEVEL_DB = 1000;

/** Two circular bases are distinct if their coherence on the axis differs by this share of the mean power. */
const LEAST_CONTRAST = 1e-4;

/** Two angles in degrees and two components, in the file's order. */
interface Row {
  a: number;
  b: number;
  first: Complex;
  second: Complex;
}

/** How a column's magnitude becomes an amplitude. Negative decibels are normal; a negative magnitude is not. */
function amplitudeReader(lines: Lines, quantity: string, unit: string): (value: number) => number {
  const isPower = unit === "" ? /dir|gain|grlz/.test(quantity) : /^w/.test(unit);
  if (unit.startsWith("db"))
    return (value) =>
      value < GREATEST_LEVEL_DB ? 10 ** (value / 20) : lines.fail(`${value} dB is not a usable level; correct it`);
  return (value) => {
    if (value < 0) lines.fail(`a magnitude of ${value} is negative, but the header's unit is not dB; check the header`);
    return isPower ? Math.sqrt(value) : value;
  };
}

/** Left and Right may be built on Ludwig's axes or on θ and φ. Only the first kind is constant round the axis. */
function circularBasis(lines: Lines, rows: readonly Row[]): "ludwig" | "spherical" {
  const onAxis = rows.filter((row) => row.a === 0);
  const coherence = (turn: number): number => {
    const total = (pick: (row: Row) => Complex): number => power(onAxis.map(pick).reduce(add, ZERO));
    return (
      total((row) => multiply(row.first, polar(1, -turn * radians(row.b)))) +
      total((row) => multiply(row.second, polar(1, turn * radians(row.b))))
    );
  };
  const ludwig = coherence(0);
  const spherical = coherence(1);
  const level = sum(rows.map((row) => power(row.first) + power(row.second))) / rows.length;
  if (Math.abs(ludwig - spherical) > LEAST_CONTRAST * level * onAxis.length ** 2 && onAxis.length > 1)
    return ludwig > spherical ? "ludwig" : "spherical";
  return lines.fail(
    "Left and Right could be built on Ludwig's axes or on θ and φ, and the field at θ = 0 does not show which; export Theta and Phi components",
  );
}

function onThetaPhi(lines: Lines, rows: readonly Row[], component: string, warnings: string[]): PatternSample[] {
  if (component === "cross") warnings.push("it does not state its co-polar axis, which is taken as y");
  const basis = component === "left" ? circularBasis(lines, rows) : component === "theta" ? "spherical" : "ludwig";
  return rows.map(({ a, b, first, second }) => {
    const { x, y } = component === "left" ? fromCircular(second, first) : { x: first, y: second };
    return foldedSample(a, b, basis === "spherical" ? toLudwig({ theta: x, phi: y }, b) : { x, y });
  });
}

/** Ludwig's second definition: components along rising azimuth and elevation, with the poles on the y axis. */
function onElevationAzimuth(
  rows: readonly Row[],
  elevations: number[],
  azimuths: number[],
): Omit<SampledPattern, "frequencyHz"> {
  const projection = elevationOverAzimuth(1);
  const cells: PatternSample[] = [];
  const samples = rows.map(({ a: elevation, b: azimuth, first, second }) => {
    const [thetaDeg, phiDeg] = anglesOf(projection.toDirection(azimuth, elevation) as Vector);
    const [az, theta, phi] = [azimuth, thetaDeg, phiDeg].map(radians);
    // The azimuth vector (cos az, 0, −sin az) in terms of θ̂ and φ̂; the elevation vector is a quarter turn on.
    const cosine = Math.cos(az) * Math.cos(theta) * Math.cos(phi) + Math.sin(az) * Math.sin(theta);
    const sine = -Math.cos(az) * Math.sin(phi);
    const field = {
      theta: subtract(scale(first, cosine), scale(second, sine)),
      phi: add(scale(first, sine), scale(second, cosine)),
    };
    const sample = foldedSample(thetaDeg, phiDeg, toLudwig(field, phiDeg));
    cells[elevations.indexOf(elevation) * azimuths.length + azimuths.indexOf(azimuth)] = sample;
    return sample;
  });
  const [xAxis, yAxis] = [azimuths, elevations].map((axis) => ({
    first: axis[0],
    step: (axis[1] ?? axis[0]) - axis[0],
    count: axis.length,
  }));
  return { samples, offGrid: offGridOf(projection, xAxis, yAxis, cells) };
}

const SECOND_COMPONENT: Record<string, string> = {
  theta: "phi",
  horiz: "verti",
  cross: "copol",
  left: "right",
  azimu: "eleva",
};

/** CST's ASCII export. The frequency is only in the file's name, in the project's units, so it is not read. */
export function readCstText(text: string): PatternContents {
  const lines = new Lines(text, /#.*|^\s*-{5,}\s*$/);
  const cells = lines
    .take("the header")
    .toLowerCase()
    .replace(/\s/g, "")
    .split("]")
    .slice(0, -1)
    .map((cell) => cell.replace(/^[,;]/, "").split("["));
  if (cells.length !== 8 || cells.some((cell) => cell.length !== 2))
    lines.fail("this is not CST's header of eight columns such as Theta [deg.]; check the file's format");
  const [component, other] = [3, 5].map(
    (column) => /^abs\((.{0,5})/.exec(cells[column][0])?.[1].replace(")", "") ?? "",
  );
  const isSpherical = cells[0][0].startsWith("theta") && cells[1][0].startsWith("phi");
  if (
    SECOND_COMPONENT[component] !== other ||
    (component === "azimu" ? !cells[0][0].startsWith("elev") : !isSpherical) ||
    !cells[0][1].startsWith("deg")
  ) {
    lines.fail("these axes or components are not supported; export Theta and Phi in degrees");
  }
  const amplitude = amplitudeReader(lines, cells[2][0], cells[3][1]);
  const rows: Row[] = [];
  do {
    lines.claim(1);
    const [a, b, , level1, phase1, level2, phase2] = lines.numbers(8, "a row of field values");
    rows.push({
      a,
      b,
      first: polar(amplitude(level1), radians(phase1)),
      second: polar(amplitude(level2), radians(phase2)),
    });
  } while (lines.peek() !== undefined);
  const [as, bs] = (["a", "b"] as const).map((angle) =>
    [...new Set(rows.map((row) => row[angle]))].sort((x, y) => x - y),
  );
  if (as.length * bs.length !== rows.length)
    lines.fail(
      `${rows.length} rows do not fill a grid of ${as.length} × ${bs.length} angles; the file is cut short or edited, so export it again`,
    );
  const warnings: string[] = [];
  const set = isSpherical
    ? { samples: onThetaPhi(lines, rows, component, warnings) }
    : onElevationAzimuth(rows, as, bs);
  return { sets: [{ frequencyHz: null, ...set }], warnings };
}
