import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { untilPrinted } from "../../test/helpers/servers.js";

const PYTHON =
  ["python3", "/usr/bin/python3"].find((python) => spawnSync(python, ["-c", "import numpy"]).status === 0) ?? "python3";

/** Its `typescript` blocks are signatures and fragments. Its whole programs are `ts`, and run like any others. */
export const API_PAGE = "docs/api.md";

const COMPILER = resolve("node_modules/typescript/lib/tsc.js");
const STRICT_MODULES = ["--strict", "--module", "nodenext", "--target", "es2022"];

const stemOf = (code: string): string => `example-${createHash("sha1").update(code).digest("hex")}`;

/** The README and the manual of the project in a folder. */
export function pagesOf(folder: string): string[] {
  const manual = readdirSync(join(folder, "docs")).filter((name) => name.endsWith(".md"));
  return [join(folder, "README.md"), ...manual.map((name) => join(folder, "docs", name))];
}

export function blocksOf(page: string): { language: string; code: string }[] {
  const blocks = readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```$/gms);
  return [...blocks].map(([, language, code]) => ({ language, code }));
}

export const programsOf = (page: string): string[] =>
  blocksOf(page).flatMap(({ language, code }) => (language === "ts" ? [code] : []));

/** Runs a page's examples in order, in a folder of a project that has dpca installed. */
export class Examples {
  private readonly env: NodeJS.ProcessEnv;
  private readonly background: ChildProcess[] = [];
  /** The standard output of the last block of commands. */
  private printed = "";

  constructor(
    project: string,
    private readonly redisUrl: string,
    private readonly folder = project,
  ) {
    mkdirSync(folder, { recursive: true });
    const PATH = `${join(project, "node_modules/.bin")}:${process.env.PATH}`;
    this.env = { ...process.env, PATH, DPCA_CACHE: join(project, "cache") };
  }

  async runPage(path: string): Promise<void> {
    this.compile(programsOf(path));
    try {
      for (const { language, code } of blocksOf(path)) {
        if (language === "sh") await this.script(code);
        else if (language === "text") this.expectPrinted(code, path);
        else if (language === "yaml") writeFileSync(join(this.folder, /^# (\S+)/.exec(code)?.[1] ?? ""), code);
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
    if (line === "npm start") execFileSync("npm", ["start", "--", "--out", join(this.folder, "start")]);
    else if (line.endsWith("&")) await untilPrinted(this.start(local.slice(0, -1)).stderr, /Taking trials/);
    else if (/dpca lab(?! --export)/.test(line)) await this.visitLab(local.replace("npx ", ""));
    else this.execute("sh", "-c", local);
  }

  /** Type-checks whole programs against the installed package, together because the compiler is slow to start. */
  compile(programs: readonly string[]): void {
    for (const code of programs) writeFileSync(join(this.folder, `${stemOf(code)}.mts`), code);
    // The package's own types must not need Node's, so only the programs that import from Node are given them.
    const usesNode = (code: string): boolean => code.includes('from "node:');
    this.typeCheck(programs.filter((code) => !usesNode(code)));
    this.typeCheck(programs.filter(usesNode), "--types", "node");
  }

  /** Runs a compiled program. One that reads what a command writes names that command in its first line. */
  async program(code: string): Promise<void> {
    const [, command] = /^\/\/ After: (.+)/.exec(code) ?? [];
    if (command) await this.command(command);
    this.execute(process.execPath, `${stemOf(code)}.mjs`);
  }

  private async script(code: string): Promise<void> {
    this.printed = "";
    for (const line of code.trim().split("\n")) await this.command(line.replace(/\s+#.*/, ""));
  }

  /** A `text` block quotes paragraphs of what the commands before it print. Its lines may be broken differently. */
  private expectPrinted(quoted: string, path: string): void {
    const inOneLine = (text: string): string => text.trim().replace(/\s+/g, " ");
    const missing = quoted.split("\n\n").find((paragraph) => !inOneLine(this.printed).includes(inOneLine(paragraph)));
    if (missing) throw new Error(`${path} quotes\n${missing}\nbut its commands print\n${this.printed}`);
  }

  private typeCheck(programs: readonly string[], ...flags: string[]): void {
    const files = programs.map((code) => `${stemOf(code)}.mts`);
    if (files.length > 0) this.execute(process.execPath, COMPILER, ...STRICT_MODULES, ...flags, ...files);
  }

  private async visitLab(line: string): Promise<void> {
    const [url] = /http:\S+/.exec(String(await untilPrinted(this.start(line).stdout, /http:\S+ /))) ?? [""];
    for (const file of ["", "lab.js", "worker.js"])
      if (!(await fetch(url + file)).ok) throw new Error(`the lab does not serve /${file}`);
  }

  private start(line: string): ChildProcess {
    this.background.push(spawn("sh", ["-c", `exec ${line}`], { cwd: this.folder, env: this.env }));
    return this.background[this.background.length - 1];
  }

  private execute(program: string, ...args: string[]): void {
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd: this.folder,
      env: this.env,
      encoding: "utf8",
      timeout: 300_000,
    });
    if (status !== 0) throw new Error(`${args.at(-1)}\n${stdout}${stderr}`);
    this.printed += stdout;
  }
}
