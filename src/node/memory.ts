import { readFileSync } from "node:fs";
import { totalmem } from "node:os";
import { clamp } from "../math/scalar.js";
import { InputError } from "../support/input-error.js";
import { estimateMemory, gigabytes, SHRINK_ADVICE } from "../scenario/limits.js";
import { requireRadar } from "../scenario/resolve.js";
import type { Scenario } from "../scenario/scenario.js";

const BYTES_PER_KIB = 1024;
/** Each cap's label in /proc/self/limits, in bytes, and that of its use in /proc/self/status, in kibibytes. */
const CAPS = [
  { limit: "Max address space", used: "VmSize:" },
  { limit: "Max data size", used: "VmData:" },
];

/** What `ulimit -v` and `ulimit -d` still allow, where Linux tells. The estimate includes what is resident now. */
function ulimitRoom(): number[] {
  try {
    const limits = readFileSync("/proc/self/limits", "utf8");
    const status = readFileSync("/proc/self/status", "utf8");
    const number = (text: string, label: string): number =>
      Number(new RegExp(`^${label}\\s+(\\d+)`, "m").exec(text)?.[1] ?? Infinity);
    const rooms = CAPS.map(({ limit, used }) => number(limits, limit) - BYTES_PER_KIB * number(status, used));
    return rooms.filter(Number.isFinite).map((room) => room + process.memoryUsage.rss());
  } catch {
    return [];
  }
}

/** The machine's memory, or less under a container's or a shell's cap. */
const memoryAllowed = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity, ...ulimitRoom());

/** How many threads fit in memory, up to the number wanted, if each needs so many bytes. */
export const threadsThatFit = (bytesEach: number, wanted: number): number =>
  clamp(Math.floor(memoryAllowed() / bytesEach), 1, wanted);

/** Refuses a scenario that will not fit here, before it starts. */
export function requireMemory(scenario: Scenario): void {
  const needed = estimateMemory(requireRadar(scenario));
  const allowed = memoryAllowed();
  if (needed <= allowed) return;
  throw new InputError(
    `this needs about ${gigabytes(needed)} of memory, but only ${gigabytes(allowed)} is allowed here; ${SHRINK_ADVICE}`,
    { key: "radar.rangeWindow" },
  );
}
