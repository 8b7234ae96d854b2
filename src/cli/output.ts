import { join, parse } from "node:path";
import type { Table } from "../report/words/words.js";
import { type FileContents, makeFolder, writeAtomically } from "../node/files/files.js";
import { inputAt, refuseInputs } from "../node/files/inputs.js";
import { inputWarnings } from "../node/files/input-warnings.js";
import { print } from "../node/standard-output.js";
import { formatTable, printable, warn } from "../node/terminal.js";

const RESULTS = "results.json";

export interface OutputOptions {
  json?: boolean;
  out?: string;
}

/** What a command found. */
export interface Outcome {
  result: object;
  /** The result was read from a file. If that file is the folder's own results.json, it is left as it is. */
  isSaved?: boolean;
  warnings?: readonly string[];
  /** Paragraphs and tables for the terminal. */
  summary: (string | Table | false | undefined)[];
  /** Beside results.json. Called only if there is a folder to write to, with the name of the command's input. */
  files?(source?: string): FileContents;
}

function toJson(result: object): string {
  const checked = (key: string, value: unknown): unknown => {
    if (typeof value === "number" && !Number.isFinite(value))
      throw new Error(`the result's ${key} is not a finite number; please report this scenario`);
    return value;
  };
  return `${JSON.stringify(result, checked, 2)}\n`;
}

interface WarnedResult {
  warnings?: string[];
  /** An antenna's design keeps its warnings here. */
  antenna?: { warnings?: string[] };
}

/** In place, since the report is drawn from the same list. */
function addWarnings(result: WarnedResult, warnings: readonly string[]): void {
  const list = result.warnings ?? result.antenna?.warnings;
  list?.unshift(...warnings);
}

/** Where a command's results go: the terminal or JSON, and a folder. */
export class Output {
  readonly folder?: string;

  /** Without `--out` or `--json`, a command that names its `input` writes to a folder named after it. */
  constructor(
    private readonly options: OutputOptions,
    private readonly input?: string,
    suffix = "",
  ) {
    if (options.out !== undefined) this.folder = options.out;
    else if (!options.json && input !== undefined) this.folder = join("dpca-out", parse(input).name + suffix);
  }

  /** Refuses a folder in which results.json, or one of these files, is an input. `deliver` checks every file again. */
  spareInputs(...names: string[]): void {
    this.refuseInputsAmong([RESULTS, ...names]);
  }

  /** Finds a bad folder before the work, not after it. `names` are files that will be written beside results.json. */
  prepare(...names: string[]): void {
    this.spareInputs(...names);
    if (this.folder !== undefined) makeFolder(this.folder);
  }

  async deliver({ result, isSaved, warnings = [], summary, files }: Outcome): Promise<void> {
    const aboutInputs = inputWarnings();
    [...aboutInputs, ...warnings].forEach(warn);
    addWarnings(result, aboutInputs);
    const json = toJson(result);
    const paragraphs = summary
      .filter((part) => !!part)
      .map((part) => (typeof part === "string" ? part : formatTable(part as Table)));
    if (this.folder !== undefined) {
      const contents: FileContents = { [RESULTS]: json, ...files?.(this.input) };
      if (isSaved && inputAt(join(this.folder, RESULTS)) !== undefined) delete contents[RESULTS];
      this.refuseInputsAmong(Object.keys(contents));
      writeAtomically(contents, this.folder);
      paragraphs.push(
        "report.html" in contents ? `Report: ${join(this.folder, "report.html")}` : `Written to ${this.folder}`,
      );
    }
    print(this.options.json ? json : `${printable(paragraphs.join("\n\n"))}\n`);
  }

  private refuseInputsAmong(names: readonly string[]): void {
    const { folder } = this;
    if (folder === undefined) return;
    const paths = names.map((name) => join(folder, name));
    refuseInputs(paths, "choose another folder with --out");
  }
}
