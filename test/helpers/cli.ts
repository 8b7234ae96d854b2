import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect } from "vitest";

export const BIN = resolve("dist/bin/dpca.js");

/** A folder that is removed after the file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "dpca-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const setFlags = (overrides) =>
  Object.entries(overrides).flatMap(([key, value]) => ["--set", `${key}=${JSON.stringify(value)}`]);

/** Runs the built command in a folder. */
export function commandIn(cwd, variables = {}) {
  const env = { ...process.env, ...variables };
  const dpca = (...args) =>
    spawnSync(process.execPath, [BIN, ...args], { cwd, env, encoding: "utf8", maxBuffer: 1 << 28 });
  dpca.json = (...args) => {
    const { status, stdout, stderr } = dpca(...args, "--json");
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  /** Expects exit 2 with one line and nothing on standard output, and returns the line. */
  dpca.refuses = (...args) => {
    const { status, stdout, stderr } = dpca(...args);
    expect([status, stdout, stderr.trim().split("\n").length], stderr).toEqual([2, "", 1]);
    return stderr;
  };
  return dpca;
}

/** A report must load nothing, run nothing and show no broken number. */
export function expectCleanPage(html) {
  expect(
    html.replace(/"data:[^"]*"/g, "").match(/.{0,40}((src|href)="|NaN|undefined|Infinity|<script).{0,40}/)?.[0],
  ).toBeUndefined();
}
