import { loadScenario } from "../../src/node/files/load-scenario.js";
import { cfarRule, thresholdFactor } from "../../src/radar/detection/cfar-rules.js";
import { type Detector, detectionProbability, requiredSnrDb } from "../../src/radar/detection/detection-theory.js";
import { fixed } from "../../src/report/words/words.js";
import { planScenario } from "../../src/sim/plan/plan.js";
import { predict } from "../../src/studies/predict/predict.js";
import type { PredictedName } from "../../src/studies/theory/responses.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { table } from "./markdown.js";
import { compared, reference } from "./validate-antenna.js";

const predicted = (overrides: Record<string, unknown>, velocities: number[] = []) =>
  predict(planScenario(loadScenario("slow-movers", overrides)), { velocities }).processors;
const { detection, crossPolar, ward } = reference("radar");

export const outsideTable = table([
  ["Quantity", "Source", "Published", "Ours", "Difference"],
  ...detection.map((row: Detector & { snrDb: number; pd: number }) => [
    `Pd, Swerling ${row.swerling}, ${row.pulses} × ${row.snrDb} dB`,
    "RadarSimPy tests",
    ...compared(
      row.pd,
      detectionProbability(row.snrDb, { pfa: row.pfa, swerling: row.swerling, pulses: row.pulses }),
      4,
    ),
  ]),
  ["SNR for Pd 0.9 at Pfa 1e-6, dB", "`sdr` package", ...compared(13.18349, requiredSnrDb(0.9, { pfa: 1e-6 }), 5)],
  [
    "OS-CFAR factor, 18th of 32",
    "RadarSimPy tests",
    ...compared(26.127, thresholdFactor(cfarRule("os", 32, 18), 1e-6), 3),
  ],
]);

interface ModelRow {
  dpca: { scheme: string; lag: number; mix: number };
  velocitiesMps: number[];
  clutterAttenuationDb: { dpca: number };
  sinrLossDb: Record<string, number[]>;
}

export const modelTable = table([
  ["Scheme, lag, mix", "Their attenuation, dB", "Ours", "Difference", "Worst difference in SINR loss, dB"],
  ...reference("slow-movers.expected").map((row: ModelRow) => {
    const ours = predicted(
      { dpca: row.dpca, "processing.processors": ["doppler", "dpca", "adaptive"] },
      row.velocitiesMps,
    );
    const misses = Object.entries(row.sinrLossDb).flatMap(([name, losses]) =>
      losses.map((loss, i) => Math.abs(loss - Number(ours[name as PredictedName]?.sinrLossDb[i]))),
    );
    return [
      Object.values(row.dpca).join(", "),
      ...compared(row.clutterAttenuationDb.dpca, Number(ours.dpca?.clutterAttenuationDb)),
      fixed(Math.max(...misses), 2),
    ];
  }),
]);

export const wardTable = table([
  ["Platform, m/s", "Their `mdvMps`", "Ours", "Difference", "Tolerance"],
  ...ward.optimum.map(({ speedMps, mdvMps }: { speedMps: number; mdvMps: number }) => {
    const plan = planScenario(resolveScenario(ward.scenario, { "platform.speed": speedMps }));
    const { optimum } = predict(plan, { velocities: [] }).processors;
    return [String(speedMps), ...compared(mdvMps, Number(optimum?.mdvMps), 3), String(ward.toleranceMps)];
  }),
]);

export const crossPolarTable = table([
  ["Cross-polar clutter at mix 0.19", "Their attenuation, dB", "Ours", "Difference"],
  ...crossPolar.map(({ crossPolDb, attenuationDb }: { crossPolDb: number | null; attenuationDb: number }) => [
    crossPolDb === null ? "None" : `${crossPolDb} dB`,
    ...compared(
      attenuationDb,
      Number(predicted({ "dpca.mix": 0.19, "clutter.crossPolDb": crossPolDb }).dpca?.clutterAttenuationDb),
    ),
  ]),
]);
