import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import * as z from "zod";
import { InputError } from "../../support/input-error.js";
import { atPath, type FileContents, makeFolder, writeAtomically } from "./files.js";
import { inputAt, refuseInputs } from "./inputs.js";
import { lock } from "./lock.js";
import { unlistedOutput } from "./unlisted.js";

/** The SHA-256 of each file that a command wrote in the folder, by name. */
const MANIFEST = ".dpca-files.json";
const manifestSchema = z.record(z.string(), z.string());

const sha256 = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

/** A folder that this process alone writes until it exits, and in which people's files are safe without `force`. */
export class OutputFolder {
  private readonly digests: Record<string, string | undefined>;

  constructor(
    readonly path: string,
    private readonly force = false,
  ) {
    const created = makeFolder(path);
    process.once("exit", lock(path));
    if (created !== undefined) process.once("exit", () => this.removeIfEmpty(resolve(created)));
    this.digests = this.readManifest();
  }

  /** Refuses names that are inputs, or files that a person wrote or edited. A file that would not change may stay. */
  check(names: readonly string[], files: FileContents = {}): void {
    const paths = names.map((name) => join(this.path, name));
    refuseInputs(paths, "choose another folder with --out");
    for (const name of names) {
      const found = this.digestOf(name);
      if (this.force || found === undefined || found === this.digests[name]) continue;
      if (name in files && found === sha256(files[name])) continue;
      throw new InputError(
        "this file was edited, or dpca did not write it; move it, choose another folder, or add --force to replace it",
        { file: join(this.path, name) },
      );
    }
  }

  /** Writes the files, and removes our own earlier ones that match `optional` and are not among them. */
  write(files: FileContents, optional?: RegExp): void {
    const { digests, path } = this;
    this.check(Object.keys(files), files);
    const stale = readdirSync(path)
      .filter((name) => optional?.test(name) && name in digests && !(name in files))
      .filter((name) => this.digestOf(name) === digests[name] && inputAt(join(path, name)) === undefined);
    for (const name of stale) delete digests[name];
    for (const [name, content] of Object.entries(files)) digests[name] = sha256(content);
    writeAtomically({ ...files, [MANIFEST]: JSON.stringify(digests, Object.keys(digests).sort(), 2) }, path);
    for (const name of stale) rmSync(join(path, name), { force: true });
  }

  private digestOf(name: string): string | undefined {
    const path = join(this.path, name);
    return existsSync(path) ? atPath(path, () => sha256(readFileSync(path))) : undefined;
  }

  private readManifest(): Record<string, string | undefined> {
    try {
      return manifestSchema.parse(JSON.parse(readFileSync(join(this.path, MANIFEST), "utf8")));
    } catch {
      const names = atPath(this.path, () => unlistedOutput(this.path));
      return Object.fromEntries(names.map((name) => [name, this.digestOf(name)]));
    }
  }

  /** A command that fails leaves none of the folders that it made, up to `outermost`. */
  private removeIfEmpty(outermost: string): void {
    try {
      for (let folder = resolve(this.path); folder.startsWith(outermost); folder = dirname(folder)) rmdirSync(folder);
    } catch {
      // It holds results.
    }
  }
}
