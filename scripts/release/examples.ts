import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { untilPrinted } from "../../test/helpers/servers.js";

const PYTHON =
  ["python3", "/usr/bin/python3"].find((python) => spawnSync(python, ["-c", "import numpy"]).status === 0) ?? "python3";

/** Its `typescript` blocks are signatures and fragments. Its whole programs are `ts`, and run like any others. */
const API_PAGE = "docs/api.md";

/** Runs a page's examples in order, in a project that has dpca installed. */
export class Examples {
  private readonly env: NodeJS.ProcessEnv;
  private readonly background: ChildProcess[] = [];

  constructor(
    private readonly project: string,
    private readonly redisUrl: string,
  ) {
    this.env = { ...process.env, PATH: `${join(project, "node_modules/.bin")}:${process.env.PATH}` };
  }

  async runPage(path: string): Promise<void> {
    try {
      for (const [, language, code] of readFileSync(path, "utf8").matchAll(/^```(\w*)\n(.*?)^```$/gms)) {
        if (language === "sh")
          for (const line of code.trim().split("\n")) await this.command(line.replace(/\s+#.*/, ""));
        else if (language === "yaml") writeFileSync(join(this.project, /^# (\S+)/.exec(code)?.[1] ?? ""), code);
        else if (language === "python") this.execute(PYTHON, "-c", code);
        else if (language === "ts") await this.program(code);
        else if (language === "typescript" && path === API_PAGE) continue;
        else throw new Error(`${path} has an example in "${language}", which nothing runs`);
      }
    } finally {
      for (const child of this.background.splice(0)) child.kill();
    }
  }

  async command(line: string): Promise<void> {
    // The npm lines are how .ci/run and this check themselves start.
    if (/^npm (ci|test|pack|install)\b/.test(line)) return;
    console.log(`  ${line}`);
    const local = line.replace("redis://localhost:6379", this.redisUrl);
    if (line === "npm start") execFileSync("npm", ["start", "--", "--out", join(this.project, "start")]);
    else if (line.endsWith("&")) await untilPrinted(this.start(local.slice(0, -1)).stderr, /Taking trials/);
    else if (/dpca lab(?! --export)/.test(line)) await this.visitLab(local.replace("npx ", ""));
    else this.execute("sh", "-c", local);
  }

  /** A program that reads what a command writes names that command in its first line. */
  private async program(code: string): Promise<void> {
    const [, command] = /^\/\/ After: (.+)/.exec(code) ?? [];
    if (command) await this.command(command);
    this.typescript(code);
  }

  /** Type-checks against the installed package, then runs. */
  typescript(code: string): void {
    writeFileSync(join(this.project, "example.mts"), code);
    this.execute(
      process.execPath,
      resolve("node_modules/typescript/lib/tsc.js"),
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      ...(code.includes('from "node:') ? ["--types", "node"] : []),
      "example.mts",
    );
    this.execute(process.execPath, "example.mjs");
  }

  private async visitLab(line: string): Promise<void> {
    const [url] = /http:\S+/.exec(String(await untilPrinted(this.start(line).stdout, /http:\S+ /))) ?? [""];
    for (const file of ["", "lab.js", "worker.js"])
      if (!(await fetch(url + file)).ok) throw new Error(`the lab does not serve /${file}`);
  }

  private start(line: string): ChildProcess {
    this.background.push(spawn("sh", ["-c", `exec ${line}`], { cwd: this.project, env: this.env }));
    return this.background[this.background.length - 1];
  }

  private execute(program: string, ...args: string[]): void {
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd: this.project,
      env: this.env,
      encoding: "utf8",
      timeout: 300_000,
    });
    if (status !== 0) throw new Error(`${args.at(-1)}\n${stdout}${stderr}`);
  }
}
