import { MODE_NAMES, type ModeName, type ModePattern } from "../../../antenna/feeds/feed.js";
import { fitHarmonics, HIGHEST_ORDER, tabulatedMode } from "../../../antenna/feeds/harmonics.js";
import { peakPower, regridded, type SphericalField, toLudwig } from "../../../antenna/patterns/sampled-pattern.js";
import { complex, isFiniteComplex, power, scale, subtract } from "../../../math/complex.js";
import { maximum, PERCENT, radians, significant, toDb } from "../../../math/scalar.js";
import { checkArgument, describeValue, isObject, refuseOptions } from "../../../support/arguments.js";
import { InputError } from "../../../support/input-error.js";
import type { AntennaScenario } from "./build-dish.js";
import { checkResolvedAntenna } from "../../../scenario/recheck.js";
import { AXIAL_NULL_DB, encodeTable, FUNCTION_SOURCE, type ModeTable, NOTABLE_MISFIT } from "./imported-feed.js";

/** A feed of your own, as the far field of each mode. */
export interface FeedModes {
  /** The plain beam, along +z. Its polarisation on the axis defines co-polar. */
  te11: ModePattern;
  /** The mode that moves the phase centre, with a null on the axis. DPCA with one dish needs it. */
  te21?: ModePattern;
  /** The mode that `antenna.tm11` drives. It needs `te21` too. */
  tm11?: ModePattern;
}

/** Between the rings of θ, from pole to pole. */
const STEP_DEG = 0.5;

/** Azimuths at which the table is tried between each pair of rings. */
const PROBES = 7;

/** Degrees in φ from each probe to the next. The golden angle keeps them out of step with every harmonic. */
const PROBE_STEP_DEG = 180 * (3 - Math.sqrt(5));

/** A table that misses more than this share of the power is not that feed. */
const GREATEST_MISFIT = 0.1;

type FieldAt = (thetaDeg: number, phiDeg: number) => SphericalField;

/** The caller's function in degrees, with each value checked and copied, in case it reuses one object. */
function checked(pattern: ModePattern, key: string): FieldAt {
  return (thetaDeg, phiDeg) => {
    const field = pattern(radians(thetaDeg), radians(phiDeg));
    const refuse = (what: string, fix: string): never => {
      throw new InputError(`at θ = ${thetaDeg}°, φ = ${significant(phiDeg)}° it gave ${what}; ${fix}`, { key });
    };
    const shape = "return { theta: { re, im }, phi: { re, im } }";
    if (!isObject(field)) refuse(describeValue(field), shape);
    for (const name of ["theta", "phi"] as const) {
      const part: unknown = field[name];
      if (isFiniteComplex(part)) continue;
      if (!isObject(part)) return refuse(`${describeValue(part)} for \`${name}\``, shape);
      refuse(
        `{ re: ${describeValue(part.re)}, im: ${describeValue(part.im)} } for \`${name}\``,
        "return finite numbers for every θ from 0 to π, and zeros where the feed does not radiate",
      );
    }
    return { theta: complex(field.theta.re, field.theta.im), phi: complex(field.phi.re, field.phi.im) };
  };
}

/** ∫|E − table|² dΩ / ∫|E|² dΩ, taken between the samples so that aliasing shows. `peak` is the table's unit. */
function misfitBetweenSamples(fieldAt: FieldAt, table: ModePattern, peak: number): number {
  let missed = 0;
  let total = 0;
  for (let gap = 0; gap < 180 / STEP_DEG; gap++) {
    const thetaDeg = (gap + 0.5) * STEP_DEG;
    const weight = Math.sin(radians(thetaDeg));
    for (let probe = 0; probe < PROBES; probe++) {
      const phiDeg = ((gap * PROBES + probe) * PROBE_STEP_DEG) % 360;
      const given = fieldAt(thetaDeg, phiDeg);
      const held = table(radians(thetaDeg), radians(phiDeg));
      for (const name of ["theta", "phi"] as const) {
        const wanted = scale(given[name], 1 / peak);
        missed += weight * power(subtract(wanted, held[name]));
        total += weight * power(wanted);
      }
    }
  }
  return missed / total;
}

function tabulate(pattern: ModePattern, mode: ModeName, frequencyHz: number): ModeTable {
  const key = `modes.${mode}`;
  const fieldAt = checked(pattern, key);
  const rings = regridded({ stepDeg: STEP_DEG, fieldAt: (theta, phi) => toLudwig(fieldAt(theta, phi), phi) });
  const levels = rings.map((ring) => peakPower(ring.samples));
  const highest = maximum(levels);
  if (highest === 0)
    throw new InputError("its field is zero everywhere; return the mode's pattern, with θ and φ in radians", { key });
  if (highest === Infinity) throw new InputError("its field is too large to square; scale it to about 1", { key });
  if (mode === "te11" && toDb(levels[0] / highest) < AXIAL_NULL_DB)
    throw new InputError(
      "TE11 must have its beam along θ = 0, but it has a null there; check that the modes are not swapped",
      { key },
    );

  const { table, scale: peak } = fitHarmonics(rings, mode === "te21" ? 2 : 1);
  const misfit = misfitBetweenSamples(fieldAt, tabulatedMode(table), peak);
  const limits = `a table of ${STEP_DEG}° steps in θ and ${HIGHEST_ORDER} harmonics in φ`;
  if (!(misfit <= GREATEST_MISFIT))
    throw new InputError(`it varies too fast for ${limits}; smooth it, and check that it takes radians`, { key });
  const note = `${limits} misses ${significant(PERCENT * misfit, 2)}% of the power of ${mode.toUpperCase()}; smooth its pattern`;
  const notes = misfit > NOTABLE_MISFIT ? [note] : [];
  return { file: FUNCTION_SOURCE, index: 0, frequencyHz, notes, ...encodeTable(table) };
}

function checkModes(modes: FeedModes): void {
  checkArgument(isObject(modes as unknown), "modes", modes, "give { te11, te21 }, each a function of θ and φ");
  const unknown = Object.keys(modes).find((name) => !MODE_NAMES.includes(name as ModeName));
  if (unknown !== undefined)
    throw new InputError(`there is no such mode; use ${MODE_NAMES.join(", ")}`, { key: `modes.${unknown}` });
  for (const mode of MODE_NAMES) {
    const pattern = modes[mode];
    if (pattern === undefined && mode !== "te11") continue;
    const fix = "give a function of θ and φ in radians that returns { theta: { re, im }, phi: { re, im } }";
    checkArgument(typeof pattern === "function", `modes.${mode}`, pattern, fix);
  }
  if (modes.tm11 && !modes.te21) throw new InputError("a TM11 needs a TE21 too; add it", { key: "modes.te21" });
}

/**
 * Gives a scenario a feed of your own. Each mode is sampled once, every 0.5° in θ and to the 24th harmonic in φ,
 * into a `table` feed. The result is plain data, so it can be analysed, run, predicted, recorded, swept and saved.
 *
 * As with pattern files, each mode is scaled to unit power and keeps its own phase and orientation. So the feed is
 * te11 + c2·te21 + c3·tm11 where |c2|² is a ratio of powers, and `antenna.case` and `antenna.orientation` turn
 * nothing. The origin of the patterns' phase is put at the focus. `embedFeed` does the same for files.
 *
 * @param scenario - A resolved scenario with a reflector. It is not changed.
 * @param modes - The far field of each mode, finite for every θ from 0 to π. What a function throws passes through.
 * @returns A copy of the scenario with that feed. If a table misses over 0.1% of a mode's power, its results warn.
 * @throws `InputError` if the scenario is not resolved or has no dish, or if a mode is not a function, is not
 *   finite, is zero everywhere or varies too fast to tabulate, or if TE11 has a null on its axis.
 * @example
 * ```ts
 * import { analyseAntenna, type ModePattern, planScenario, predict, withFeed } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const mode =
 *   (order: number, turn: number): ModePattern =>
 *   (theta, phi) => {
 *     const level = Math.sin(theta) ** (order - 1) * Math.exp(-2.5 * theta ** 2);
 *     const angle = order * (phi - turn);
 *     return { theta: { re: level * Math.sin(angle), im: 0 }, phi: { re: level * Math.cos(angle), im: 0 } };
 *   };
 *
 * const scenario = withFeed(loadScenario("slow-movers"), { te11: mode(1, 0), te21: mode(2, Math.PI / 4) });
 * console.log(analyseAntenna(scenario).gainDbi, predict(planScenario(scenario)).processors.dpca?.clutterAttenuationDb);
 * ```
 */
export function withFeed<S extends AntennaScenario>(scenario: S, modes: FeedModes): S {
  refuseOptions(arguments[2]);
  checkResolvedAntenna(scenario);
  if (!scenario.antenna.reflector)
    throw new InputError("this antenna has no dish for a feed to light; add a reflector", { key: "antenna.reflector" });
  checkModes(modes);
  const tables = MODE_NAMES.flatMap((mode) => {
    const pattern = modes[mode];
    return pattern ? [[mode, tabulate(pattern, mode, scenario.frequency)]] : [];
  });
  return { ...scenario, antenna: { ...scenario.antenna, feed: { model: "table", ...Object.fromEntries(tables) } } };
}
