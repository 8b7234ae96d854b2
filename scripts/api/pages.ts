// The reference page and the pinned signatures.
import ts from "typescript";
import { type Export, isPrivate, literalChoices, type Surface } from "./surface.js";

/** docs/scenario.md explains these types' keys, so the page gives only their shape. */
const SCENARIO_TYPES = "src/scenario/types.ts";

const TAG_LABELS: Record<string, string> = {
  returns: "Returns",
  throws: "Throws",
  see: "See",
  defaultValue: "Default",
  deprecated: "Deprecated",
};

/** The release check runs `ts` blocks, and passes over `typescript` ones. */
const runnable = (code: string): string => `\`\`\`ts\n${code}\n\`\`\``;
const listing = (code: string): string => `\`\`\`typescript\n${code}\n\`\`\``;

const statementOf = (node: ts.Node): ts.Node => (ts.isVariableDeclaration(node) ? node.parent.parent : node);

function signature(
  declaration: ts.Declaration,
  checker: ts.TypeChecker,
  { removeComments }: ts.PrinterOptions,
): string {
  const substituteNode = (_hint: ts.EmitHint, node: ts.Node): ts.Node => {
    const choices = literalChoices(node, checker);
    return choices ? ts.factory.createTypeReferenceNode(`(${choices.join(" | ")})`) : node;
  };
  const statement = statementOf(declaration);
  const printed = ts
    .createPrinter({ removeComments }, { substituteNode })
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile());
  let text = printed.replace(/^(\/\*\*.*?\*\/\s*)*(export )?(declare )?/s, "");
  // Where a type lives, and what a class keeps to itself, are no part of a signature.
  text = text.replace(/import\("\.[^"]*"\)\./g, "");
  if (ts.isClassDeclaration(declaration) && declaration.members.some(isPrivate))
    text = text.replace(/^\s*(private (?!constructor)|#private).*\n/gm, "");
  // The printer breaks every inline type over lines. Prettier joins what fits, unless a break follows the brace.
  return text.replace(/\{\n\s*(?=[^\s/])/g, "{ ");
}

/** The text of a declaration's doc comment, without its marks. */
function commentOn(declaration: ts.Declaration): string {
  const comment = ts.getJSDocCommentsAndTags(declaration).findLast(ts.isJSDoc)?.getText() ?? "";
  return comment
    .replace(/^\/\*\*|\*\/$/g, "")
    .replace(/^ *\* ?/gm, "")
    .trim();
}

function example(body: string): string {
  const [, caption = "", code = body, after = ""] = /^(.*?)```\w*\n(.*?)\n```(.*)$/s.exec(body) ?? [];
  const isWholeProgram = /^import /m.test(code);
  return [caption, isWholeProgram ? runnable(code) : listing(code), after].join("\n\n");
}

const anchor = (name: string): string => `[\`${name}\`](#${name.toLowerCase()})`;

function withLinks(text: string, names: Set<string>): string {
  return text.replace(/\{@link\s+([^\s|}]+)[^}]*\}/g, (_, name) => (names.has(name) ? anchor(name) : `\`${name}\``));
}

function section({ name, file, declarations }: Export, names: Set<string>, checker: ts.TypeChecker): string[] {
  const removeComments = file === SCENARIO_TYPES;
  const code = declarations.map((declaration) => signature(declaration, checker, { removeComments })).join("\n");
  const comment = withLinks(declarations.map(commentOn).find(Boolean) ?? "", names);
  const [summary, ...tags] = `\n${comment}`.split(/\n\s*@(?=\w)/);
  const prose = [summary];
  const notes: string[] = [];
  const examples: string[] = [];
  for (const tag of tags) {
    const [, kind, body] = /^(\w+)\s*(.*)$/s.exec(tag) ?? [];
    const line = body.replace(/\s+/g, " ");
    if (kind === "example") examples.push(example(body));
    else if (kind === "remarks") prose.push(body);
    else if (kind === "param" || kind === "typeParam") notes.push(line.replace(/^(\S+)( -)?/, "- `$1`:"));
    else notes.push(`- ${TAG_LABELS[kind] ?? kind}: ${line}`);
  }
  return [`### \`${name}\``, ...prose, listing(code), notes.join("\n"), ...examples];
}

function grouped(exports: Export[], keyOf: (entry: Export) => string): [string, Export[]][] {
  const keys = [...new Set(exports.map(keyOf))];
  return keys.map((key) => [key, exports.filter((entry) => keyOf(entry) === key)]);
}

const isType = ({ declarations }: Export): boolean =>
  declarations.every((node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node));

export function referencePage({ checker, exports }: Surface): string {
  const names = new Set(exports.map(({ name }) => name));
  const groups = grouped(exports, ({ specifier, group }) => `\`${specifier}\`${group && `: ${group}`}`);
  const contents = groups.map(([title, entries]) => {
    const values = entries.filter((entry) => !isType(entry));
    const listed = values.length > 0 ? values : entries;
    return `- ${title}. ${listed.map(({ name }) => anchor(name)).join(", ")}`;
  });
  const sections = groups.flatMap(([title, entries]) => {
    const valuesFirst = entries.toSorted((a, b) => Number(isType(a)) - Number(isType(b)));
    return [`## ${title}`, ...valuesFirst.flatMap((entry) => section(entry, names, checker))];
  });
  return [
    "# API reference",
    "`npm run docs` writes this page from the published types. [Library](library.md) shows the exports at work together,\n" +
      "and the [scenario reference](scenario.md) explains each key of a scenario. In each group, types follow functions.",
    contents.join("\n"),
    ...sections,
  ].join("\n\n");
}

export function signatures({ checker, exports, unexported }: Surface): string {
  const bare = (declaration: ts.Declaration): string => signature(declaration, checker, { removeComments: true });
  const byName = (a: Export, b: Export): number => a.name.localeCompare(b.name, "en");
  const pinned = ({ name, declarations }: Export): string => {
    const declared = ts.getNameOfDeclaration(declarations[0])?.getText();
    const note = declared === name ? [] : [`// Exported as ${name}`];
    return [...note, ...declarations.map(bare)].join("\n");
  };
  const sections = grouped(exports, ({ specifier }) => specifier).flatMap(([specifier, entries]) => [
    `## \`${specifier}\``,
    listing(entries.toSorted(byName).map(pinned).join("\n")),
  ]);
  if (unexported.length > 0)
    sections.push("## Mentioned, but not exported", listing(unexported.map(bare).sort().join("\n")));
  return [
    "# Pinned signatures",
    "`npm run docs` writes this file, and `npm run lint` fails if it is stale. A change here must leave every program that\n" +
      "compiled before still compiling.",
    ...sections,
  ].join("\n\n");
}
