import type { HardwareDesign } from "../../antenna/feeds/hardware.js";
import type { AntennaDesign } from "../../studies/design/antenna.js";
import { gigahertz, millimetres, percent } from "../units.js";
import { centreText, highest } from "./antenna.js";
import { fixed, type Table, tableOf, transposed } from "./words.js";

export function settingsSentence({ reachable, settings: { te21, tm11, orientation, feed } }: AntennaDesign): string {
  const drive = (mode: string, ratio: typeof te21): string | undefined =>
    ratio && `${mode} at amplitude ${fixed(ratio.amplitude, 4)} and phase ${fixed(ratio.phase, 1, "°")}`;
  const parts = [
    drive("TE21", te21),
    orientation && `turned ${fixed(orientation.te21, 2, "°")}`,
    drive("TM11", tm11),
    feed?.model === "trigonometric" && `with taper [${feed.taper}]`.replace(",", ", "),
  ];
  return `${reachable ? "Drive" : "The dish cannot reach that. Its limit is"} ${parts.filter(Boolean).join(", ")}.`;
}

export function costTable({ antenna, baseline }: AntennaDesign): Table {
  const table = tableOf(
    [baseline, antenna],
    ["Figure", (_, i) => ["Before", "Designed"][i]],
    ["Phase centre x, y", centreText],
    ["Beam toward x, y", ({ beamDirectionDeg: { x, y } }) => `${fixed(x, 3)}, ${fixed(y, 3, "°")}`],
    ["Gain", ({ gainDbi }) => fixed(gainDbi, 2, "dBi")],
    ["Worst sidelobe", ({ sidelobeDb }) => fixed(highest(sidelobeDb), 1, "dB")],
    ["Worst cross-polar", ({ crossPolDb }) => fixed(highest(crossPolDb), 1, "dB")],
  );
  return transposed(table);
}

export const hardwareTables = ({ cutoffs, rings, ports }: HardwareDesign): Table[] => [
  tableOf(
    cutoffs,
    ["Mode", ({ mode }) => mode],
    ["Cut-off", ({ frequencyHz }) => fixed(gigahertz(frequencyHz), 3, "GHz")],
    ["Propagates", ({ propagates }) => (propagates ? "yes" : "no")],
  ),
  tableOf(
    rings,
    ["Ring for", ({ mode }) => mode],
    ["Eigenvalue", ({ eigenvalue }) => fixed(eigenvalue, 3)],
    ["Outer radius", ({ outerRadiusM }) => fixed(millimetres(outerRadiusM), 2, "mm")],
    ["Inner radius", ({ innerRadiusM }) => fixed(millimetres(innerRadiusM), 2, "mm")],
  ),
  tableOf(
    ports,
    ["Port", ({ port }) => port],
    ["Power", ({ powerFraction }) => fixed(percent(powerFraction), 1, "%")],
    ["Phase", ({ powerFraction, phaseDeg }) => (powerFraction > 0 ? fixed(phaseDeg, 1, "°") : "matched load")],
  ),
];
