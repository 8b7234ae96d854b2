// Reads what a `dpca` command offers. The tests apply it to this build, and scripts/release/record.ts to a release.
import { execFileSync } from "node:child_process";

/** Standard output of a command, which must succeed. */
export function printed(bin: string, args: string[], cwd?: string): string {
  return execFileSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: Infinity });
}

/** The flags in a command's help. One that needs a value is written `--seed <>`. */
export function flagsIn(help: string): string[] {
  const lines = [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( <)?/gm)];
  return lines.flatMap(([, short, long, value]) => {
    const names = short ? [short, long] : [long];
    return names.map((name) => (value ? `${name} <>` : name));
  });
}

function jsonType(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

/** The types found at each path, as in `"$.targets[].sinrDb": "null|number"`. A list's items share one path. */
export function fieldsIn(document: unknown): Record<string, string> {
  const types = new Map<string, Set<string>>();
  const visit = (value: unknown, path: string): void => {
    const found = types.get(path) ?? new Set();
    types.set(path, found.add(jsonType(value)));
    if (Array.isArray(value)) for (const item of value) visit(item, `${path}[]`);
    else if (value && typeof value === "object")
      for (const [key, child] of Object.entries(value)) visit(child, `${path}.${key}`);
  };
  visit(document, "$");
  return Object.fromEntries([...types].map(([path, found]) => [path, [...found].sort().join("|")]));
}

/** The items of a list have one shape for every processor. */
const isInList = (path: string): boolean => path.includes("[]");
const forAnyProcessor = (path: string): string => path.replace(/\.processors\.\w+/, ".processors.*");

/** The fields of one output, each with every type that it had in the others too: one output may never show a null. */
export function withTypesOf(fields: Record<string, string>, others: Record<string, string>[]): Record<string, string> {
  const seen = [fields, ...others].flatMap((output) => Object.entries(output));
  const typesAt = (path: string): string[] =>
    seen
      .filter(([other]) => other === path || (isInList(path) && forAnyProcessor(other) === forAnyProcessor(path)))
      .flatMap(([, types]) => types.split("|"));
  const widened = (path: string): string => (fields[path] === "null" ? "null" : [...new Set(typesAt(path))].join("|"));
  return Object.fromEntries(Object.keys(fields).map((path) => [path, widened(path)]));
}

/** Each released field that has gone, or has a type that it did not have. */
export function brokenFields(released: Record<string, string>, current: Record<string, string>): string[] {
  return Object.entries(released).flatMap(([path, types]) => {
    // Whether there is anything to warn of is no promise.
    if (!(path in current)) return path.endsWith(".warnings[]") ? [] : [`${path} has gone`];
    // A field that was only ever null had no type to keep.
    if (types === "null") return [];
    const before = types.split("|");
    const isKept = current[path] !== "null" && current[path].split("|").every((type) => before.includes(type));
    return isKept ? [] : [`${path} was ${types}, and is ${current[path]}`];
  });
}
