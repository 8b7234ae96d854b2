// TypeDoc's model of what the entry points export, and what a user would find missing there.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import * as td from "typedoc";
import { load as markdownPlugin } from "typedoc-plugin-markdown";

export interface Surface {
  app: td.Application;
  project: td.ProjectReflection;
  /** Missing comments, types that cannot be imported, and broken links. */
  faults: string[];
}

interface Block {
  title: string;
  text: string;
}

class FaultList extends td.Logger {
  readonly faults: string[] = [];

  override log(message: string, level: td.LogLevel): void {
    if (level >= td.LogLevel.Warn) this.faults.push(message);
  }
}

/** In an entry point, a block of exports starts with a comment of a few words, such as `// Operators`. */
const BLOCK_START = /\n\n\/\/ (?=[^\n.]+\n)/;

export const isValue = (exported: td.Reflection): boolean =>
  exported.kindOf(td.ReflectionKind.SomeValue | td.ReflectionKind.Class);

/** An entry point's blocks of exports, each under the title of its group on the page. */
function blocksOf(specifier: string, source: string): Block[] {
  const [opening, ...headed] = readFileSync(source, "utf8").split(BLOCK_START);
  if (headed.length === 0) return [{ title: specifier, text: opening }];
  return headed.map((text) => ({ title: `${specifier}: ${text.split("\n")[0]}`, text }));
}

/** The block that names an export, or else the one that has an `export *`. */
function blockOf(name: string, blocks: Block[]): Block {
  const naming = blocks.find(({ text }) => new RegExp(`\\b${name}(,| })`).test(text));
  return naming ?? blocks.find(({ text }) => text.includes("* from")) ?? blocks[0];
}

/** Moves every export to the top level, so that all share one page. Gives groups that say where to import them from. */
function mergeEntryPoints(project: td.ProjectReflection, blocksByEntry: Block[][]): td.ReflectionGroup[] {
  return project.getChildrenByKind(td.ReflectionKind.Module).flatMap((module, i) => {
    const exported = [...(module.children ?? [])];
    project.mergeReflections(module, project);
    return blocksByEntry[i].map((block) => {
      const group = new td.ReflectionGroup(block.title, project);
      const members = exported.filter(({ name }) => blockOf(name, blocksByEntry[i]) === block);
      group.children = members.toSorted((a, b) => Number(isValue(b)) - Number(isValue(a)));
      return group;
    });
  });
}

/** TypeDoc's own check passes over the fields of a parameter's inline type. */
function bareOptions(project: td.ProjectReflection): string[] {
  const isInParameter = ({ parent }: td.Reflection): boolean =>
    parent !== undefined && (parent.kindOf(td.ReflectionKind.Parameter) || isInParameter(parent));
  return project
    .getReflectionsByKind(td.ReflectionKind.Property)
    .filter((field) => isInParameter(field) && !field.hasComment())
    .map((field) => `${field.getFriendlyFullName()} does not have any documentation`);
}

/** `entries` gives each entry point's source file, by the name that users import. */
export async function readSurface(entries: Record<string, string>, root = "."): Promise<Surface> {
  const sources = Object.values(entries).map((path) => resolve(root, path));
  const blocksByEntry = Object.keys(entries).map((specifier, i) => blocksOf(specifier, sources[i]));
  const app = await td.Application.bootstrapWithPlugins(
    {
      plugin: [markdownPlugin],
      entryPoints: sources,
      tsconfig: resolve(root, "tsconfig.build.json"),
      alwaysCreateEntryPointModule: true,
      sortEntryPoints: false,
      // `tsc` reports these.
      skipErrorChecking: true,
      disableSources: true,
      excludeExternals: true,
      readme: "none",
      sort: ["kind", "source-order"],
      // Anchors are given out in this order, so `#track` is the function and not the type.
      kindSortOrder: ["Function", "Class"],
      // A comment's relative links start from docs, and not from its source file.
      validation: { notDocumented: true, invalidPath: false },
      logLevel: "Warn",
    },
    [new td.TSConfigReader()],
  );
  const logger = new FaultList();
  app.logger = logger;
  let groups: td.ReflectionGroup[] = [];
  // Before links are resolved, so that one entry point's comments may link to another's exports.
  app.converter.on(
    td.Converter.EVENT_RESOLVE_BEGIN,
    ({ project }) => (groups = mergeEntryPoints(project, blocksByEntry)),
  );
  const project = await app.convert();
  if (!project) throw new Error(logger.faults.join("\n"));
  project.groups = groups;
  app.validate(project);
  return { app, project, faults: [...logger.faults, ...bareOptions(project)] };
}
