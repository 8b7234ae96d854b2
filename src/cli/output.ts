import { join, parse } from "node:path";
import { type Optional, present, type Table } from "../report/words/words.js";
import type { FileContents } from "../node/files/files.js";
import { inputAt } from "../node/files/inputs.js";
import { OutputFolder } from "../node/files/output-folder.js";
import type { RequirementResult } from "../studies/predict/requirements.js";
import { print } from "../node/standard-output.js";
import { formatTable, printable, warn } from "../node/terminal.js";

const RESULTS = "results.json";
/** The exit status with `--check`. */
const REQUIREMENT_FAILED = 3;

export type OutputOptions = { json?: boolean; out?: string; force?: boolean; check?: boolean };

/** What any result may hold. `--check` gates on the requirements. */
type Judged = { warnings?: readonly string[]; requirements?: readonly RequirementResult[] };

/** What a command found. */
export interface Outcome {
  result: object;
  /** The result was read from a file. If that file is the folder's own results.json, it is left as it is. */
  isSaved?: boolean;
  /** The result's own by default. */
  warnings?: readonly string[];
  /** Paragraphs and tables for the terminal. */
  summary: Optional<string | Table>[];
  /** Beside results.json. Called only if there is a folder to write to, with the name of the command's input. */
  files?(source?: string): FileContents;
  /** Files that it writes only sometimes. Those of an earlier run are removed, so that they are not taken for its own. */
  optional?: RegExp;
}

function toJson(result: object): string {
  const checked = (key: string, value: unknown): unknown => {
    if (typeof value === "number" && !Number.isFinite(value))
      throw new Error(`the result's ${key} is not a finite number; please report this scenario`);
    return value;
  };
  return `${JSON.stringify(result, checked, 2)}\n`;
}

function gate(requirements: readonly RequirementResult[] = []): void {
  for (const { key, isMet, basis } of requirements) {
    if (isMet === null) warn(`--check passes over requirements.${key}: ${basis}.`);
    if (isMet === false) process.exitCode = REQUIREMENT_FAILED;
  }
}

/** Where a command's results go: the terminal or JSON, and a folder. */
export class Output {
  readonly folder?: OutputFolder;

  /**
   * Takes the folder, so it is made before the work. Without `--out` or `--json`, a command that names its `input`
   * writes to a folder named after it.
   */
  constructor(
    private readonly options: OutputOptions,
    private readonly input?: string,
    suffix = "",
  ) {
    const isNamed = !options.json && input !== undefined;
    const path = options.out ?? (isNamed ? join("dpca-out", parse(input).name + suffix) : undefined);
    if (path !== undefined) this.folder = new OutputFolder(path, options.force);
  }

  /** Refuses before the work if results.json, or one of these files, may not be replaced. `deliver` checks again. */
  prepare(...names: string[]): void {
    this.folder?.check([RESULTS, ...names]);
  }

  deliver({ result, isSaved, warnings, summary, files, optional }: Outcome): void {
    const judged: Judged = result;
    (warnings ?? judged.warnings)?.forEach(warn);
    const json = toJson(result);
    const paragraphs = present(summary).map((part) => (typeof part === "string" ? part : formatTable(part)));
    if (this.folder !== undefined) {
      const contents: FileContents = { [RESULTS]: json, ...files?.(this.input) };
      const { path } = this.folder;
      if (isSaved && inputAt(join(path, RESULTS)) !== undefined) delete contents[RESULTS];
      this.folder.write(contents, optional);
      paragraphs.push("report.html" in contents ? `Report: ${join(path, "report.html")}` : `Written to ${path}`);
    }
    if (this.options.check) gate(judged.requirements);
    print(this.options.json ? json : `${printable(paragraphs.join("\n\n"))}\n`);
  }
}
