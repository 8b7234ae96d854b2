import { readFileSync } from "node:fs";
import { totalmem } from "node:os";
import { InputError } from "../support/input-error.js";
import { estimateMemory, gigabytes, SHRINK_ADVICE } from "../scenario/limits.js";
import { requireRadar } from "../scenario/resolve.js";
import type { Scenario } from "../scenario/scenario.js";

/** What `ulimit -v` and `ulimit -d` still allow, where Linux tells. The estimate includes what is resident now. */
function ulimitRoom(): number[] {
  try {
    const [limits, status] = ["limits", "status"].map((name) => readFileSync(`/proc/self/${name}`, "utf8"));
    const number = (text: string, label: string): number =>
      Number(new RegExp(`^${label}\\s+(\\d+)`, "m").exec(text)?.[1] ?? Infinity);
    const rooms = [
      ["Max address space", "VmSize:"],
      ["Max data size", "VmData:"],
    ].map(([limit, used]) => number(limits, limit) - 1024 * number(status, used));
    return rooms.filter(Number.isFinite).map((room) => room + process.memoryUsage.rss());
  } catch {
    return [];
  }
}

/** The machine's memory, or less under a container's or a shell's cap. */
export const memoryAllowed = (): number =>
  Math.min(totalmem(), process.constrainedMemory() || Infinity, ...ulimitRoom());

/** Refuses a scenario that will not fit here, before it starts. */
export function requireMemory(scenario: Scenario): void {
  const [needed, allowed] = [estimateMemory(requireRadar(scenario)), memoryAllowed()];
  if (needed <= allowed) return;
  throw new InputError(
    `this needs about ${gigabytes(needed)} of memory, but only ${gigabytes(allowed)} is allowed here; ${SHRINK_ADVICE}`,
    { key: "radar.rangeWindow" },
  );
}
