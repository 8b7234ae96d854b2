import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, homedir } from "node:os";
import { join } from "node:path";
import { cellCount } from "../../antenna/metal/mesh.js";
import { estimatedSteps, type Model } from "../../antenna/metal/model.js";
import { loadLibrary } from "../../formats/arrays/hdf5-library.js";
import { inMemory } from "../../formats/bytes/source.js";
import { FAR_FIELD_FILE, farFieldXml, modelXml, probeNames } from "../../formats/openems/model-xml.js";
import { readProbe } from "../../formats/openems/probe.js";
import { readOpenEms } from "../../formats/patterns/readers/openems.js";
import { PERCENT, sum } from "../../math/scalar.js";
import type { Scenario } from "../../scenario/scenario.js";
import { feedModels } from "../../studies/feed/request.js";
import { type PortSolve, type Solution, solutionOf } from "../../studies/feed/solution.js";
import { atPath, makeFolder } from "../files/files.js";
import { clearAbandoned, processMark } from "../files/lock.js";
import { Progress } from "../terminal.js";
import { type ProgramOptions, runProgram } from "./program.js";

const FILES = { model: "model.xml", farField: "nf2ff.xml" };
const TIME_STEP = /timestep is: *([\d.e+-]+) *s/i;
const STOPPING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Starts the name of a folder whose solve is unfinished. */
const UNFINISHED = "solving-";
/** Hexadecimal digits of a finished solve's name. */
const NAME_LENGTH = 32;

/** Where finished solves are kept. */
function cacheFolder(): string {
  const { DPCA_CACHE, XDG_CACHE_HOME } = process.env;
  return DPCA_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "dpca");
}

function folderOf(model: Model): string {
  const hash = createHash("sha256").update([modelXml(model, 0), farFieldXml(model), model.durationS].join());
  return join(cacheFolder(), hash.digest("hex").slice(0, NAME_LENGTH));
}

/** openEMS ignores a limit in seconds, so its time step is asked for first. That run ends with a status of its own. */
async function stepsFor(model: Model, options: ProgramOptions): Promise<number> {
  writeFileSync(join(options.folder, FILES.model), modelXml(model, Math.ceil(estimatedSteps(model))));
  const output = await runProgram("openEMS", [FILES.model, "--no-simulation"], { ...options, success: TIME_STEP });
  const stepS = Number(TIME_STEP.exec(output)?.[1]);
  if (!(stepS > 0)) throw new Error("openEMS did not state its time step; use its version 0.0.35 or later");
  return Math.ceil(model.durationS / stepS);
}

/** Works in a folder of its own, which takes its lasting name only when it is whole. */
async function solve(
  model: Model,
  threads: number,
  signal: AbortSignal,
  onShare: (done: number) => void,
): Promise<void> {
  const folder = atPath(cacheFolder(), () => mkdtempSync(join(cacheFolder(), UNFINISHED + processMark())));
  try {
    const steps = await stepsFor(model, { folder, signal });
    writeFileSync(join(folder, FILES.model), modelXml(model, steps));
    writeFileSync(join(folder, FILES.farField), farFieldXml(model));
    const onOutput = (text: string): void => {
      for (const [, step] of text.matchAll(/Timestep: +(\d+)/g)) onShare(Number(step) / steps);
    };
    await runProgram("openEMS", [FILES.model, `--numThreads=${threads}`], { folder, signal, onOutput });
    await runProgram("nf2ff", [FILES.farField], { folder, signal });
    readSolve(model, folder);
    const kept = [FAR_FIELD_FILE, ...Object.values(FILES), ...probeNames(model)];
    for (const name of readdirSync(folder)) if (!kept.includes(name)) rmSync(join(folder, name));
    if (!existsSync(folderOf(model))) renameSync(folder, folderOf(model));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function readSolve(model: Model, folder: string): PortSolve {
  const signals = probeNames(model).map((name) => readProbe(readFileSync(join(folder, name), "utf8")));
  return { model, signals, patterns: readOpenEms(inMemory(readFileSync(join(folder, FAR_FIELD_FILE)))).sets };
}

/** A kept solve that cannot be read is thrown away. */
function isKept(model: Model): boolean {
  try {
    readSolve(model, folderOf(model));
    return true;
  } catch {
    rmSync(folderOf(model), { recursive: true, force: true });
    return false;
  }
}

/** Runs some work that a signal to this process, or the failure of any part, stops. The signal is then raised again. */
async function stoppable(parts: ((signal: AbortSignal) => Promise<void>)[]): Promise<void> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const stop = (name: NodeJS.Signals): void => {
    received = name;
    controller.abort(new Error(`stopped by ${name}`));
  };
  for (const name of STOPPING_SIGNALS) process.on(name, stop);
  await Promise.all(parts.map((part) => part(controller.signal).catch((error) => controller.abort(error))));
  for (const name of STOPPING_SIGNALS) process.off(name, stop);
  if (received) process.kill(process.pid, received);
  controller.signal.throwIfAborted();
}

/** Solves those of a feed's models that have not been solved before, side by side, and shows their progress. */
export async function solveFeed(scenario: Scenario, models = feedModels(scenario)): Promise<Solution> {
  await loadLibrary();
  makeFolder(cacheFolder());
  atPath(cacheFolder(), () => clearAbandoned(cacheFolder(), UNFINISHED));
  const wanted = models.filter((model) => !isKept(model));
  const work = wanted.map((model) => cellCount(model.mesh) * estimatedSteps(model));
  const shares = wanted.map(() => 0);
  using progress = new Progress("of the solve", PERCENT);
  const advance = (i: number, share: number): void => {
    shares[i] = share;
    progress.reach(Math.floor((PERCENT * sum(shares.map((each, k) => each * work[k]))) / sum(work)));
  };
  const threads = Math.max(1, Math.floor(availableParallelism() / wanted.length));
  const solves = wanted.map(
    (model, i) => (signal: AbortSignal) => solve(model, threads, signal, (share) => advance(i, share)),
  );
  await stoppable(solves);
  const ports = models.map((model) => readSolve(model, folderOf(model)));
  return solutionOf(scenario, ports);
}
