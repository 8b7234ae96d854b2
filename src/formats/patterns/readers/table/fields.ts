import { ludwigFieldOf } from "../../../../antenna/patterns/field-vector.js";
import { totalPower } from "../../../../antenna/patterns/sampled-pattern.js";
import { type Complex, complex, polar, power } from "../../../../math/complex.js";
import { radians, sum } from "../../../../math/scalar.js";
import type { FieldRow } from "../../components.js";
import { GREATEST_LEVEL_DB } from "../../lines.js";
import type { Column, Columns } from "./columns.js";
import { CARTESIAN, type Component, type Part, VOLTS } from "./heading.js";

/** A far field has no power along its direction. Rounding and meshing may leave this share there. */
const MOST_RADIAL_SHARE = 1e-2;

/** The decibels of an exact null. */
const MINUS_INFINITY = /^-(inf(inity)?|∞|1\.#inf)$/i;

/** Decibels in a factor of ten, by the heading's word, where that fixes them whatever the quantity. */
const DECIBELS_PER_DECADE: Record<string, number> = { db10: 10, db20: 20 };

/** Headings that a message quotes. */
const MOST_QUOTED = 8;

/** A column for each component, on one scale: a gain is never paired with a field, nor dBm with dBi. A field is preferred. */
function findSet(columns: Columns, components: readonly Component[], part: Part): Column[] | undefined {
  const candidates = components.map((component) =>
    columns.all.filter((column) => column.component === component && column.part === part),
  );
  const scaleOf = ({ quantity, decibels, unit }: Column): string =>
    part === "phase" ? "" : [quantity, decibels, unit === undefined].join();
  const sets = candidates[0]
    .map((first) => candidates.flatMap((others) => others.find((other) => scaleOf(other) === scaleOf(first)) ?? []))
    .filter((set) => set.length === components.length);
  const chosen = sets.find(([{ quantity }]) => quantity === "field") ?? sets[0];
  for (const [side, column] of (chosen ?? []).entries()) {
    const formOf = (each: Column): string => [scaleOf(each), each.unit, each.quantity].join();
    const twin = candidates[side].find((other) => other !== column && formOf(other) === formOf(column));
    if (twin)
      columns.fail(
        `"${column.text}" and "${twin.text}" name the same thing; keep one, or give each pattern its own rows and a Port column`,
      );
  }
  return chosen;
}

function voltsPerUnit(columns: Columns, { unit, text }: Column): number {
  return unit === undefined ? 1 : (VOLTS[unit] ?? columns.fail(`"${text}" cannot be in ${unit}; give it in V or mV`));
}

function fromParts(columns: Columns, real: Column, imaginary: Column): Complex[] {
  const [re, im] = [real, imaginary].map((column) => {
    if (column.decibels || (column.quantity ?? "field") !== "field")
      columns.fail(
        `"${column.text}" is not a part of a linear field; export real and imaginary parts of E, or magnitude and phase`,
      );
    const volts = voltsPerUnit(columns, column);
    return columns.numbers(column).map((value) => value * volts);
  });
  return re.map((value, row) => complex(value, im[row]));
}

/** A field is an amplitude already; a gain or directivity is a power. A bare magnitude is whatever the total is. */
function amplitudes(columns: Columns, column: Column): number[] {
  const isPower = (column.quantity ?? columns.withRole("total")[0]?.quantity ?? "field") !== "field";
  const volts = voltsPerUnit(columns, column);
  const perDecade = DECIBELS_PER_DECADE[column.decibels ?? ""] ?? (isPower ? 10 : 20);
  return columns.cells(column).map((cell, row) => {
    if (column.decibels && MINUS_INFINITY.test(cell)) return 0;
    const value = columns.number(cell, column, row);
    if (column.decibels && value >= GREATEST_LEVEL_DB)
      columns.fail(`${value} dB is not a usable level; correct it`, row);
    if (!column.decibels && value < 0)
      columns.fail(`a magnitude of ${value} is negative; if "${column.text}" is in decibels, add [dB] to it`, row);
    const linear = column.decibels ? 10 ** (value / perDecade) : value;
    return volts * (isPower ? Math.sqrt(linear) : linear);
  });
}

function readBasis(columns: Columns, components: readonly Component[]): Complex[][] | undefined {
  const real = findSet(columns, components, "real");
  const imaginary = findSet(columns, components, "imaginary");
  if (real && imaginary) return real.map((column, side) => fromParts(columns, column, imaginary[side]));
  const magnitude = findSet(columns, components, "magnitude");
  const phase = findSet(columns, components, "phase");
  if (!magnitude || !phase) return undefined;
  const phasesDeg = columns.anglesDeg(phase);
  return magnitude.map((column, side) =>
    amplitudes(columns, column).map((amplitude, row) => polar(amplitude, radians(phasesDeg[side][row]))),
  );
}

function quoted(columns: Column[]): string {
  const headings = columns.slice(0, MOST_QUOTED).map(({ text }) => `"${text}"`);
  return headings.join(", ");
}

/** Why no pair of complex components could be made. */
function shortfall(columns: Columns): string {
  const fix = "export the real and imaginary parts, or the magnitude and phase, of both Eθ and Eφ, or of Ex, Ey and Ez";
  if (columns.withRole("normalised").length > 0)
    return `its components are each normalised to their own peak, which loses their ratio; ${fix}`;
  const unknown = columns.withRole("other");
  const aside = unknown.length > 0 ? ` (not understood: ${quoted(unknown)})` : "";
  const fields = columns.withRole("field", "total");
  if (fields.length === 0) return `no column holds Eθ or Eφ${aside}; ${fix}, with names such as re(Etheta)`;
  const hasPhase = fields.some((column) => column.role === "field" && column.part !== "magnitude");
  return hasPhase
    ? `the columns ${quoted(fields)} do not make two complex components on one scale${aside}; ${fix}`
    : `the table has ${quoted(fields)} but no phase, so it is not a complex field${aside}; ${fix}`;
}

/** Ludwig's components, from the field along x, y and z. */
function fromCartesian(columns: Columns, cartesian: Complex[][], [thetasDeg, phisDeg]: number[][]): Complex[][] {
  const vectorAt = (row: number): Complex[] => cartesian.map((values) => values[row]);
  const fields = thetasDeg.map((thetaDeg, row) => ludwigFieldOf(vectorAt(row), thetaDeg, phisDeg[row]));
  if (sum(fields.map(totalPower)) < (1 - MOST_RADIAL_SHARE) * sum(cartesian.flat().map(power)))
    columns.fail(
      "its Ex, Ey and Ez have a part along the direction θ, φ, so this is no far field; export the far field, with θ from +z",
    );
  return [fields.map(({ x }) => x), fields.map(({ y }) => y)];
}

/** Each row's direction and two complex components. A table that has lost their phase is refused. */
export function readField(columns: Columns, angles: readonly Column[]): FieldRow[] {
  for (const column of columns.withRole("radial"))
    if (columns.numbers(column).some((value) => value !== 0))
      columns.fail(`this is a near field, since "${column.text}" is not zero; export the far field`);
  const spherical = readBasis(columns, ["theta", "phi"]);
  const components = spherical ?? readBasis(columns, ["x", "y"]) ?? readBasis(columns, CARTESIAN);
  if (!components) return columns.fail(shortfall(columns));
  const [thetasDeg, phisDeg] = columns.anglesDeg(angles);
  const [firsts, seconds] = components[2] ? fromCartesian(columns, components, [thetasDeg, phisDeg]) : components;
  const basis = spherical ? "spherical" : "ludwig";
  return thetasDeg.map((thetaDeg, i) => ({
    thetaDeg,
    phiDeg: phisDeg[i],
    basis,
    first: firsts[i],
    second: seconds[i],
  }));
}
