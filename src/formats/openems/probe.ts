import type { Signal } from "../../antenna/metal/ports.js";

/** A probe's file: comments that start with %, then a time in seconds and a value on each line. */
export function readProbe(content: string): Signal {
  const rows = content
    .split("\n")
    .filter((line) => line.trim() !== "" && !line.startsWith("%"))
    .map((line) => line.trim().split(/\s+/).map(Number));
  return { timesS: rows.map(([time]) => time), values: rows.map(([, value]) => value) };
}
