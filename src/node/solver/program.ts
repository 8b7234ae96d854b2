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
}

/** Runs one of the solver's programs from the PATH, with no shell, and gives the end of what it printed and its status. */
export function runProgram(
  name: string,
  args: string[],
  { folder, signal, onOutput }: ProgramOptions,
): Promise<{ output: string; failure?: string }> {
  return new Promise((resolve, reject) => {
    const child = spawn(name, args, { cwd: folder, signal, killSignal: "SIGKILL", stdio: ["ignore", "pipe", "pipe"] });
    let output = "";
    const hear = (text: string): void => {
      output = (output + text).slice(-KEPT.characters);
      onOutput?.(text);
    };
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", hear);
    child.on("error", (error) => {
      if (errorCode(error) === "ENOENT")
        reject(
          new InputError(
            `solving a feed needs openEMS, and ${name} is not on the PATH; install it with \`sudo apt install openems\`, or from openems.de`,
          ),
        );
      else if (!signal.aborted) reject(error);
    });
    child.on("close", (status, killedBy) => {
      if (signal.aborted) return reject(signal.reason);
      const said = output.trim().split("\n").slice(-KEPT.lines).join(" ");
      resolve({
        output,
        failure: status === 0 ? undefined : `${name} ended with ${killedBy ?? `status ${status}`}: ${said}`,
      });
    });
  });
}
