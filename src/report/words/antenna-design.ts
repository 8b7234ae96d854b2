import { PLANES } from "../../antenna/measures/analyse.js";
import type { HardwareDesign } from "../../antenna/feeds/hardware.js";
import type { AntennaResult } from "../../studies/antenna/result.js";
import type { AntennaDesign } from "../../studies/design/antenna.js";
import { fixed, type Table } from "./words.js";
import { centimetres, gigahertz, millimetres, percent } from "../units.js";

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
  const worst = (levels: AntennaResult["sidelobeDb"]): string =>
    fixed(Math.max(...PLANES.map((plane) => levels[plane])), 1, "dB");
  const rows: [string, (result: AntennaResult) => string][] = [
    [
      "Phase centre x, y",
      ({ phaseCentreM: { x, y } }) => `${fixed(centimetres(x), 2)}, ${fixed(centimetres(y), 2, "cm")}`,
    ],
    ["Beam toward x, y", ({ beamDirectionDeg: { x, y } }) => `${fixed(x, 3)}, ${fixed(y, 3, "°")}`],
    ["Gain", (result) => fixed(result.gainDbi, 2, "dBi")],
    ["Worst sidelobe", (result) => worst(result.sidelobeDb)],
    ["Worst cross-polar", (result) => worst(result.crossPolDb)],
  ];
  return [["Figure", "Before", "Designed"], ...rows.map(([name, show]) => [name, show(baseline), show(antenna)])];
}

export function hardwareTables({ cutoffs, rings, ports }: HardwareDesign): Table[] {
  return [
    [
      ["Mode", "Cut-off", "Propagates"],
      ...cutoffs.map(({ mode, frequencyHz, propagates }) => [
        mode,
        fixed(gigahertz(frequencyHz), 3, "GHz"),
        propagates ? "yes" : "no",
      ]),
    ],
    [
      ["Ring for", "Eigenvalue", "Outer radius", "Inner radius"],
      ...rings.map((ring) => [
        ring.mode,
        fixed(ring.eigenvalue, 3),
        fixed(millimetres(ring.outerRadiusM), 2, "mm"),
        fixed(millimetres(ring.innerRadiusM), 2, "mm"),
      ]),
    ],
    [
      ["Port", "Power", "Phase"],
      ...ports.map(({ port, powerFraction, phaseDeg }) => [
        String(port),
        fixed(percent(powerFraction), 1, "%"),
        powerFraction > 0 ? fixed(phaseDeg, 1, "°") : "matched load",
      ]),
    ],
  ];
}
