import { SOLVED_FEEDS } from "../../src/antenna/feeds/solved-tables.js";
import { analyseAntenna } from "../../src/index.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { fixed } from "../../src/report/words/words.js";
import { c2Of, onPrototype, peakDbi, preset, radarWith, worstReflectionDb } from "../../test/helpers/solved-feeds.js";
import { table } from "./markdown.js";

const c2Text = (name: string): string => `${fixed(c2Of(name).amplitude, 3)} at ${fixed(c2Of(name).phaseDeg, 0, "°")}`;
const worst = (name: string): string => `Under ${fixed(worstReflectionDb(name), 1, "dB")}`;

const solved = { "antenna.feed": preset("solved-guide") };
const matched = radarWith("slow-movers", solved);
const analytic = radarWith("slow-movers", { "antenna.feed": { model: "waveguide", radius: 0.018 } });
const borrowed = radarWith("slow-movers", { ...solved, "dpca.mix": analytic.mix });
const choke = onPrototype(preset("solved-choke"), 9e9);
const plain = onPrototype(preset("solved-guide"), 9e9);
const stepped = onPrototype(preset("stepped"), 8.3e9);
const ring = SOLVED_FEEDS["solved-ring"];
const atDesign = (values: number[] = []): string => fixed(values[ring.frequencies.indexOf(ring.designHz)], 1, "dB");

/** With the minus sign that the published figures have. */
const tableOf = (rows: string[][]): string =>
  table(rows.map((row) => row.map((cell) => cell.replace(/-(?=\d)/g, "−"))));

export const feedTable = tableOf([
  ["Quantity", "Thesis", "A separate openEMS model", "Ours", "Held to"],
  [
    "Open guide: TE11 and TE21 peaks",
    "About 10 and 5 dBi, on the ring feed",
    "11.51 and 6.13 dBi",
    `${fixed(peakDbi("solved-guide", 0), 2)} and ${fixed(peakDbi("solved-guide", 1), 2, "dBi")}`,
    "0.2 dB",
  ],
  [
    "That guide in `slow-movers`: matched mix, attenuation",
    "",
    "0.291, 25.2 dB",
    `${fixed(matched.mix, 3)}, ${fixed(matched.attenuationDb, 1, "dB")}`,
    "0.01, 0.7 dB",
  ],
  [
    "The same at the analytic guide's mix",
    "",
    "0.315, 22.7 dB",
    `${fixed(analytic.mix, 3)}, ${fixed(borrowed.attenuationDb, 1, "dB")}`,
    "",
  ],
  ["Choke at 9 GHz: c2", "0.15 at −90°", "0.154 at −113°", c2Text("solved-choke"), "0.04 and 30° of the thesis"],
  ["Choke: dish gain", "35.45 dBi", "35.22 dBi", fixed(choke.gainDbi, 2, "dBi"), "0.3 dB of the thesis"],
  [
    "Choke: cross-polar at 90°, below an open guide's",
    "13 dB",
    "8.2 dB",
    fixed(plain.crossPolDb[90] - choke.crossPolDb[90], 1, "dB"),
    "6 dB or more",
  ],
  ["Choke: reflection, 7.1 to 9.2 GHz", "Under −10 dB", "Under −11.8 dB", worst("solved-choke"), "The thesis's"],
  ["Stepped at 8.3 GHz: c2", "At −90°", "0.166 at −92°", c2Text("stepped"), "10° of the thesis"],
  [
    "Stepped: dish cross-polar at 45° and 90°",
    "Under −35, −42 dB",
    "−31.8, −39.7 dB",
    `${fixed(stepped.crossPolDb[45])}, ${fixed(stepped.crossPolDb[90], 1, "dB")}`,
    "Under −30, −36 dB",
  ],
  ["Stepped: dish gain", "", "34.89 dBi", fixed(stepped.gainDbi, 2, "dBi"), ""],
  ["Stepped: reflection, 8 to 10 GHz", "Under −15 dB", "Under −20.8 dB", worst("stepped"), "The thesis's"],
  [
    "Ring at 10 GHz: TE11 and TE21 reflections",
    "Under −10 dB",
    "−5 to −6.5 dB",
    ring.ports.map(({ reflectionDb }) => atDesign(reflectionDb)).join(", "),
    "Not held",
  ],
  ["Ring: coupling into TE21's port", "−22 dB", "−20 dB", atDesign(ring.couplingDb), "Not held"],
  [
    "Ring: TE11 and TE21 peaks",
    "About 10 and 5 dBi",
    "",
    `${fixed(peakDbi("solved-ring", 0), 2)} and ${fixed(peakDbi("solved-ring", 1), 2, "dBi")}`,
    "Not held",
  ],
]);

const onRing = { "antenna.feed": preset("solved-ring") };
const { feedTiltDeg } = analyseAntenna(loadScenario("prototype", onRing));
const set = radarWith("prototype-flight", onRing);

export const ringDriftTable = tableOf([
  [
    "Frequency",
    "Measured y, cm",
    "Solved y, cm",
    "Beam squint in y",
    "Attenuation, drives held",
    "Mix and phase set afresh",
  ],
  ...[
    [9.5, 12.5],
    [10, 13],
    [10.25, 13.5],
  ].map(([gigahertz, measured]) => {
    const tuned = { ...onRing, frequency: 1e9 * gigahertz, "antenna.reflector.feedTilt": feedTiltDeg };
    const { phaseCentreM, beamDirectionDeg } = analyseAntenna(loadScenario("prototype", tuned));
    const held = radarWith("prototype-flight", { ...tuned, "dpca.mix": set.mix, "dpca.phase": set.phaseDeg });
    const afresh = radarWith("prototype-flight", tuned);
    return [
      `${gigahertz} GHz`,
      fixed(measured),
      fixed(100 * phaseCentreM.y),
      fixed(beamDirectionDeg.y, 2, "°"),
      fixed(held.attenuationDb, 1, "dB"),
      `${fixed(afresh.attenuationDb, 1, "dB")} at ${fixed(afresh.mix, 3)} and ${fixed(afresh.phaseDeg, 0, "°")}`,
    ];
  }),
]);
