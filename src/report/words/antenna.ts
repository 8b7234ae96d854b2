import { PLANES } from "../../antenna/measures/analyse.js";
import { FLOOR_DB, maximum } from "../../math/scalar.js";
import type { AntennaResult, ModeRatio } from "../../studies/antenna/result.js";
import { centimetres, gigahertz, percent } from "../units.js";
import { fixed, present, type Table, tableOf } from "./words.js";

export const level = (value: number): string => (value <= FLOOR_DB ? "none" : fixed(value, 1, "dB"));

export const highest = (byPlane: Record<string, number>): number => maximum(Object.values(byPlane));

export const centreText = ({ phaseCentreM: { x, y } }: Pick<AntennaResult, "phaseCentreM">): string =>
  `${fixed(centimetres(x), 2)}, ${fixed(centimetres(y), 2, "cm")}`;

function arrayVerdict({ gainDbi, beamwidthDeg, sidelobeDb, gratingLobes: [first] = [] }: AntennaResult): string {
  const beam = `Along track its beam is ${fixed(beamwidthDeg[90], 2, "°")} wide, and its highest sidelobe is ${level(sidelobeDb[90])}.`;
  const grating = first
    ? `Its first grating lobes are at ±${fixed(first.angleDeg, 2, "°")}, at ${level(first.levelDb)}.`
    : "It has no grating lobes.";
  return `The whole array's gain is ${fixed(gainDbi, 2, "dBi")}. ${beam} ${grating}`;
}

export function antennaVerdict(result: AntennaResult): string {
  if (result.gratingLobes) return arrayVerdict(result);
  const { x, y } = result.phaseCentreM;
  const place = `x = ${fixed(centimetres(x), 2, "cm")}, y = ${fixed(centimetres(y), 2, "cm")}`;
  return `The gain is ${fixed(result.gainDbi, 2, "dBi")}, and the phase centre is at ${place} from the centre of the aperture.`;
}

/** The offset alone puts the cross-polar peak at 90°, but TE21 can put a higher one elsewhere. */
export function crossPolarSentence({ crossPolDb }: AntennaResult): string {
  const [worst] = [...PLANES].sort((a, b) => crossPolDb[b] - crossPolDb[a]);
  if (crossPolDb[worst] <= FLOOR_DB) return "None of these cuts has any cross-polar field.";
  return `Of these cuts, φ = ${worst}° has the most cross-polar field, at ${fixed(crossPolDb[worst], 1, "dB")} from the peak.`;
}

export const planeTable = ({ beamwidthDeg, sidelobeDb, crossPolDb }: AntennaResult): Table =>
  tableOf(
    PLANES,
    ["Plane", (plane) => `φ = ${plane}°`],
    ["Beamwidth", (plane) => fixed(beamwidthDeg[plane], 2, "°")],
    ["Sidelobe", (plane) => level(sidelobeDb[plane])],
    ["Cross-polar", (plane) => level(crossPolDb[plane])],
  );

function modeRow(name: string, { amplitude, amplitudeSquared, power, phaseDeg }: ModeRatio): string[] {
  const sizes = [amplitude, amplitudeSquared, power].map((value) => fixed(value, 3));
  return [`${name} amplitude, its square, power`, `${sizes.join(", ")} at ${fixed(phaseDeg, 0, "°")}`];
}

export function antennaTable(result: AntennaResult): Table {
  const { feedTiltDeg, efficiency, beamDirectionDeg, phaseResidualDeg, geometry, gratingLobes = [] } = result;
  const angles = (decimals: number, ...values: number[]): string =>
    values.map((value) => fixed(value, decimals, "°")).join(", ");
  return present([
    ["Quantity", "Value"],
    ...result.importedModes.map(({ mode, file, index, name: block = index, frequencyHz }) => [
      `${mode.toUpperCase()} pattern`,
      `${file}, block ${block}${frequencyHz === null ? "" : `, ${gigahertz(frequencyHz)} GHz`}`,
    ]),
    result.te21 && modeRow("TE21", result.te21),
    result.tm11 && modeRow("TM11", result.tm11),
    ...gratingLobes.map(({ angleDeg, levelDb }) => [`Grating lobes at ±${angles(2, angleDeg)}`, level(levelDb)]),
    geometry && ["Feed tilt", fixed(feedTiltDeg, 2, "°")],
    geometry && ["Offset angle, rim half-angle", angles(2, geometry.offsetAngleDeg, geometry.halfAngleDeg)],
    geometry && ["Feed level at the rim", fixed(geometry.edgeIlluminationDb, 1, "dB")],
    geometry && ["Spillover efficiency", fixed(percent(efficiency.spillover), 1, "%")],
    geometry && ["Illumination efficiency", fixed(percent(efficiency.illumination), 1, "%")],
    ["Beam direction toward x, y", angles(3, beamDirectionDeg.x, beamDirectionDeg.y)],
    ["Phase left by the fit in x, y", `${angles(2, phaseResidualDeg.x, phaseResidualDeg.y)} rms`],
    ["Aperture efficiency", fixed(percent(efficiency.aperture), 1, "%")],
  ]);
}
