// What the entry points export, and what a user would find missing there.
// API Extractor takes one entry point, and does not look for comments inside the inline types of options and results.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { compileDeclarations, type Declarations, type EntryPoint, type Fault } from "./declarations.js";

export interface Export {
  name: string;
  specifier: string;
  /** The comment over its block of the entry point, such as `// Operators`. */
  group: string;
  /** Its source file. */
  file: string;
  declarations: ts.Declaration[];
}

export interface Surface {
  checker: ts.TypeChecker;
  exports: Export[];
  /** Declarations that signatures mention, but that no entry point exports. */
  unexported: ts.Declaration[];
  /** Each is `file:line: what is missing`. */
  faults: string[];
}

/** A comment of a few words, with no full stop, that follows a blank line. */
const GROUP_HEADING = /(?<=\n\n\/\/ )[^\n.]+(?=\n)/g;

function original(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function exportsOf({ specifier, source, declarations }: EntryPoint, compiled: Declarations): Export[] {
  const { checker, origin } = compiled;
  const text = readFileSync(source, "utf8");
  const lines = text.split("\n");
  const module = checker.getSymbolAtLocation(declarations) as ts.Symbol;
  const placed = checker.getExportsOfModule(module).map((symbol) => {
    const [own] = symbol.declarations ?? [];
    const target = original(symbol, checker).declarations ?? [];
    if (target.length === 0) throw new Error(`${specifier} exports ${symbol.name}, which is internal or missing`);
    const file = origin(target[0]).file;
    // What `export *` brings has no statement of its own.
    const isStarred = own.getSourceFile() !== declarations;
    const line = isStarred ? starLine(lines, file) : origin(own).line;
    const group = lines.slice(0, line).join("\n").match(GROUP_HEADING)?.at(-1) ?? "";
    return { line, entry: { name: symbol.name, specifier, group, file, declarations: target } };
  });
  return placed.sort((a, b) => a.line - b.line).map(({ entry }) => entry);
}

/** The line of the `export *` that names a file, or else the last line. */
function starLine(lines: string[], file: string): number {
  const module = file.replace(/\.ts$/, ".js");
  const index = lines.findIndex((line) => {
    const from = /\* from "[./]*(.+)"/.exec(line)?.[1];
    return from !== undefined && module.endsWith(from);
  });
  return index < 0 ? lines.length : index + 1;
}

/** The name by which a node refers to another declaration, if it does. */
function referenceIn(node: ts.Node): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  return ts.isImportTypeNode(node) ? node.qualifier : undefined;
}

const isMember = (node: ts.Node): node is ts.NamedDeclaration =>
  ts.isPropertySignature(node) ||
  ts.isMethodSignature(node) ||
  ts.isPropertyDeclaration(node) ||
  ts.isMethodDeclaration(node) ||
  ts.isAccessor(node) ||
  ts.isEnumMember(node);

export function isPrivate(node: ts.Node): boolean {
  if (!isMember(node)) return false;
  const hasModifier = (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;
  return hasModifier || (node.name !== undefined && ts.isPrivateIdentifier(node.name));
}

/** The choices that `(typeof NAMES)[number]` or `keyof typeof TABLE` stands for. An editor shows these in its place. */
export function literalChoices(node: ts.Node, checker: ts.TypeChecker): string[] | undefined {
  if (!ts.isIndexedAccessTypeNode(node) && !ts.isTypeOperatorNode(node)) return undefined;
  if (!/\btypeof\b/.test(node.getText())) return undefined;
  const type = checker.getTypeFromTypeNode(node);
  const choices = type.isUnion() ? type.types : [type];
  if (!choices.every((choice) => choice.isLiteral())) return undefined;
  return choices.map((choice) => checker.typeToString(choice)).sort();
}

/** Follows every signature to the types that it mentions. */
class Audit {
  readonly unexported = new Set<ts.Declaration>();
  readonly faults: Fault[] = [];
  private readonly exported: Set<ts.Declaration>;

  constructor(
    private readonly compiled: Declarations,
    exports: Export[],
  ) {
    this.exported = new Set(exports.flatMap((entry) => entry.declarations));
    for (const declaration of this.exported) if (compiled.isOwn(declaration)) this.visitNamed(declaration, "");
  }

  private report(node: ts.Node, text: string): void {
    this.faults.push({ ...this.compiled.origin(node), text });
  }

  private visitNamed(node: ts.NamedDeclaration, owner: string): void {
    const { checker } = this.compiled;
    const name = node.name ?? node;
    const path = owner ? `${owner}.${name.getText()}` : name.getText();
    const comment = checker.getSymbolAtLocation(name)?.getDocumentationComment(checker) ?? [];
    if (comment.length === 0) this.report(name, `${path} has no doc comment`);
    node.forEachChild((child) => this.visit(child, path));
  }

  private visit(node: ts.Node, owner: string): void {
    if (isPrivate(node) || literalChoices(node, this.compiled.checker)) return;
    if (isMember(node)) return this.visitNamed(node, owner);
    const reference = referenceIn(node);
    if (reference) this.follow(reference, owner);
    node.forEachChild((child) => this.visit(child, owner));
  }

  private follow(reference: ts.Node, owner: string): void {
    const { checker, isOwn } = this.compiled;
    const symbol = checker.getSymbolAtLocation(reference);
    const declarations = (symbol && original(symbol, checker).declarations) ?? [];
    const name = reference.getText();
    if (declarations.length === 0) this.report(reference, `${owner} mentions ${name}, which is internal or missing`);
    for (const declaration of declarations) {
      const isLocal = ts.isTypeParameterDeclaration(declaration) || ts.isParameter(declaration);
      if (isLocal || !isOwn(declaration)) continue;
      if (this.exported.has(declaration) || this.unexported.has(declaration)) continue;
      this.unexported.add(declaration);
      if (ts.isTypeQueryNode(reference.parent)) {
        this.report(reference, `${owner} mentions typeof ${name}, which cannot be imported; write the type out`);
        continue;
      }
      this.report(declaration, `${name} cannot be imported, but ${owner} mentions it`);
      this.visitNamed(declaration, "");
    }
  }
}

export function readSurface(root = "."): Surface {
  const compiled = compileDeclarations(root);
  const exports = compiled.entryPoints.flatMap((entryPoint) => exportsOf(entryPoint, compiled));
  const audit = new Audit(compiled, exports);
  const faults = [...compiled.errors, ...audit.faults];
  faults.sort((a, b) => a.file.localeCompare(b.file, "en") || a.line - b.line);
  return {
    checker: compiled.checker,
    exports,
    unexported: [...audit.unexported],
    faults: faults.map(({ file, line, text }) => `${file}:${line}: ${text}`),
  };
}
