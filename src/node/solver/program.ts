import { spawn } from "node:child_process";
import { InputError } from "../../support/input-error.js";
import { errorCode } from "../files/files.js";

/** Characters of a program's output that are kept, and lines of them that a failure quotes. */
const KEPT = { characters: 20_000, lines: 3 };

export interface ProgramOptions {
  folder: string;
  /** Kills it. */
  signal: AbortSignal;
  onOutput?: (text: string) => void;
  /** Output that counts as success, whatever its status. */
  success?: RegExp;
}

/** Runs one of the solver's programs from the PATH, with no shell, and gives the end of what it printed. */
export async function runProgram(name: string, args: string[], options: ProgramOptions): Promise<string> {
  const { folder, signal, onOutput, success } = options;
  const child = spawn(name, args, { cwd: folder, signal, killSignal: "SIGKILL", stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  const hear = (text: string): void => {
    output = (output + text).slice(-KEPT.characters);
    onOutput?.(text);
  };
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", hear);
  const missing = `solving a feed needs openEMS, and ${name} is not on the PATH; install it with \`sudo apt install openems\`, or from openems.de`;
  // A program that is killed must have ended before its folder is removed.
  await new Promise((resolve, reject) => {
    child.on("close", resolve);
    child.on("error", (error) => {
      if (!signal.aborted) reject(errorCode(error) === "ENOENT" ? new InputError(missing) : error);
    });
  });
  signal.throwIfAborted();
  if (child.exitCode === 0 || success?.test(output)) return output;
  const said = output.trim().split("\n").slice(-KEPT.lines).join(" ");
  throw new Error(`${name} ended with ${child.signalCode ?? `status ${child.exitCode}`}: ${said}`);
}
