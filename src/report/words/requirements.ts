import { type RequirementResult, UPPER_LIMITS } from "../../studies/predict/requirements.js";
import { briefly, counted, fixed, labelOf, type Table } from "./words.js";

/** Each requirement's name, unit and decimals, and what its having no figure means. */
const WORDS: Record<RequirementResult["key"], { name: string; unit: string; decimals: number; none?: string }> = {
  slowestDetected: { name: "Slowest detected speed", unit: "m/s", decimals: 2, none: "sees nothing" },
  firstBlindSpeed: { name: "First blind speed", unit: "m/s", decimals: 2, none: "none" },
  clutterAttenuationDb: { name: "Clutter attenuation", unit: "dB", decimals: 2 },
  gainLossDb: { name: "Gain given up", unit: "dB", decimals: 2 },
  detectionProbability: { name: "Least probability of detection", unit: "", decimals: 3 },
  falseAlarmsPerCpi: { name: "False alarms in a CPI", unit: "", decimals: 3 },
};

export const requirementName = (key: RequirementResult["key"]): string => WORDS[key].name;

const OUTCOMES = { met: "Pass", failed: "FAIL", unjudged: "Not judged" };

/** The style of each cell that gives an outcome. */
export const OUTCOME_CLASSES = { [OUTCOMES.met]: "good", [OUTCOMES.failed]: "bad" };

export function requirementTable(requirements: readonly RequirementResult[] = []): Table | undefined {
  if (requirements.length === 0) return undefined;
  const rows = requirements.map(({ key, required, achieved, isMet, basis }) => {
    const { name, unit, decimals, none = "–" } = WORDS[key];
    const limit = `${UPPER_LIMITS.includes(key) ? "at most" : "at least"} ${briefly(required)} ${unit}`.trim();
    if (isMet === null) return [name, limit, basis, OUTCOMES.unjudged];
    const figure = achieved === null ? none : fixed(achieved, decimals, unit);
    return [name, limit, `${figure}, ${basis}`, isMet ? OUTCOMES.met : OUTCOMES.failed];
  });
  return [["Requirement", "Limit", labelOf(requirements[0].processor), "Result"], ...rows];
}

export function requirementVerdict(requirements: readonly RequirementResult[] = []): string | undefined {
  if (requirements.length === 0) return undefined;
  const count = (outcome: boolean | null): number => requirements.filter(({ isMet }) => isMet === outcome).length;
  const failed = count(false) > 0 ? `, and fails ${count(false)}` : "";
  const unjudged = count(null) > 0 ? `; ${count(null)} could not be judged` : "";
  const total = counted(requirements.length, "requirement");
  return `${labelOf(requirements[0].processor)} meets ${count(true)} of ${total}${failed}${unjudged}.`;
}
