import { PLANES } from "../../antenna/measures/analyse.js";
import { FLOOR_DB } from "../../math/scalar.js";
import type { AntennaResult, ModeRatio } from "../../studies/antenna/result.js";
import { fixed, type Table } from "./words.js";
import { centimetres, gigahertz, percent } from "../units.js";

export const level = (value: number): string => (value <= FLOOR_DB ? "none" : fixed(value, 1, "dB"));

function arrayVerdict({ gainDbi, beamwidthDeg, sidelobeDb, gratingLobes: [first] = [] }: AntennaResult): string {
  const beam = `Along track its beam is ${fixed(beamwidthDeg[90], 2, "°")} wide, and its highest sidelobe is ${level(sidelobeDb[90])}.`;
  const grating = first
    ? `Its first grating lobes are at ±${fixed(first.angleDeg, 2, "°")}, at ${level(first.levelDb)}.`
    : "It has no grating lobes.";
  return `The whole array's gain is ${fixed(gainDbi, 2, "dBi")}. ${beam} ${grating}`;
}

export function antennaVerdict(result: AntennaResult): string {
  if (result.gratingLobes) return arrayVerdict(result);
  const {
    gainDbi,
    phaseCentreM: { x, y },
  } = result;
  const place = `x = ${fixed(centimetres(x), 2, "cm")}, y = ${fixed(centimetres(y), 2, "cm")}`;
  return `The gain is ${fixed(gainDbi, 2, "dBi")}, and the phase centre is at ${place} from the centre of the aperture.`;
}

/** The offset alone puts the cross-polar peak at 90°, but TE21 can put a higher one elsewhere. */
export function crossPolarSentence({ crossPolDb }: AntennaResult): string {
  const [highest] = [...PLANES].sort((a, b) => crossPolDb[b] - crossPolDb[a]);
  if (crossPolDb[highest] <= FLOOR_DB) return "None of these cuts has any cross-polar field.";
  return `Of these cuts, φ = ${highest}° has the most cross-polar field, at ${fixed(crossPolDb[highest], 1, "dB")} from the peak.`;
}

export function planeTable(result: AntennaResult): Table {
  return [
    ["Plane", "Beamwidth", "Sidelobe", "Cross-polar"],
    ...PLANES.map((plane) => [
      `φ = ${plane}°`,
      fixed(result.beamwidthDeg[plane], 2, "°"),
      level(result.sidelobeDb[plane]),
      level(result.crossPolDb[plane]),
    ]),
  ];
}

export function antennaTable(result: AntennaResult): Table {
  const { feedTiltDeg, efficiency, beamDirectionDeg, phaseResidualDeg, geometry } = result;
  const mode = (name: string, ratio: ModeRatio | null): Table => {
    if (!ratio) return [];
    const sizes = [ratio.amplitude, ratio.amplitudeSquared, ratio.power].map((value) => fixed(value, 3));
    return [[`${name} amplitude, its square, power`, `${sizes.join(", ")} at ${fixed(ratio.phaseDeg, 0, "°")}`]];
  };
  return [
    ["Quantity", "Value"],
    ...result.importedModes.map(({ mode: name, file, index, name: block = index, frequencyHz }) => [
      `${name.toUpperCase()} pattern`,
      `${file}, block ${block}${frequencyHz === null ? "" : `, ${gigahertz(frequencyHz)} GHz`}`,
    ]),
    ...mode("TE21", result.te21),
    ...mode("TM11", result.tm11),
    ...(result.gratingLobes ?? []).map(({ angleDeg, levelDb }) => [
      `Grating lobes at ±${fixed(angleDeg, 2, "°")}`,
      level(levelDb),
    ]),
    ...(geometry
      ? [
          ["Feed tilt", fixed(feedTiltDeg, 2, "°")],
          [
            "Offset angle, rim half-angle",
            `${fixed(geometry.offsetAngleDeg, 2, "°")}, ${fixed(geometry.halfAngleDeg, 2, "°")}`,
          ],
          ["Feed level at the rim", fixed(geometry.edgeIlluminationDb, 1, "dB")],
          ["Spillover efficiency", fixed(percent(efficiency.spillover), 1, "%")],
          ["Illumination efficiency", fixed(percent(efficiency.illumination), 1, "%")],
        ]
      : []),
    ["Beam direction toward x, y", `${fixed(beamDirectionDeg.x, 3, "°")}, ${fixed(beamDirectionDeg.y, 3, "°")}`],
    ["Phase left by the fit in x, y", `${fixed(phaseResidualDeg.x, 2, "°")}, ${fixed(phaseResidualDeg.y, 2, "°")} rms`],
    ["Aperture efficiency", fixed(percent(efficiency.aperture), 1, "%")],
  ];
}
