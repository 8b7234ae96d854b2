// The package's .d.ts files as a user's editor reads them, compiled in memory.
import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

export interface EntryPoint {
  /** What a user imports, such as `dpca/node`. */
  specifier: string;
  source: string;
  declarations: ts.SourceFile;
}

export interface Place {
  file: string;
  line: number;
}

export interface Fault extends Place {
  text: string;
}

export interface Declarations {
  checker: ts.TypeChecker;
  entryPoints: EntryPoint[];
  /** Whether a node is this package's, and not a dependency's. */
  isOwn(node: ts.Node): boolean;
  /** Where a node was written. */
  origin(node: ts.Node): Place;
  /** What a user's compiler would find wrong in these files, such as the use of an internal member. */
  errors: Fault[];
}

interface Manifest {
  name: string;
  exports: Record<string, string | { types: string }>;
}

function emitDeclarations({ fileNames, options }: ts.ParsedCommandLine): Map<string, string> {
  const emitted = new Map<string, string>();
  const program = ts.createProgram(fileNames, {
    ...options,
    emitDeclarationOnly: true,
    declarationMap: true,
    // `tsc` reports errors; leaving them out here halves the time.
    noCheck: true,
  });
  program.emit(undefined, (path, text) => emitted.set(resolve(path), text));
  return emitted;
}

function hostWith(files: Map<string, string>, options: ts.CompilerOptions): ts.CompilerHost {
  const host = ts.createCompilerHost(options, true);
  // What an earlier build left on disk must not be read.
  const isOutput = (path: string): boolean => resolve(path).startsWith(resolve(options.outDir ?? ""));
  host.fileExists = (path) => (isOutput(path) ? files.has(resolve(path)) : ts.sys.fileExists(path));
  host.readFile = (path) => (isOutput(path) ? files.get(resolve(path)) : ts.sys.readFile(path));
  host.directoryExists = (path) => isOutput(path) || ts.sys.directoryExists(path);
  return host;
}

/** Compiles the package in a folder. An entry point of its package.json that has no source is left out. */
export function compileDeclarations(root: string): Declarations {
  const { config } = ts.readConfigFile(resolve(root, "tsconfig.build.json"), ts.sys.readFile);
  const project = ts.parseJsonConfigFileContent(config, ts.sys, resolve(root));
  const emitted = emitDeclarations(project);
  const mapOf = (path: string): SourceMap => new SourceMap(JSON.parse(emitted.get(`${resolve(path)}.map`) ?? ""));
  const sourceOf = (path: string): string => resolve(dirname(path), mapOf(path).payload.sources[0]);

  const manifest: Manifest = JSON.parse(readFileSync(resolve(root, "package.json"), "utf8"));
  const specifiers = new Map<string, string>();
  for (const [subpath, target] of Object.entries(manifest.exports)) {
    if (typeof target === "string") continue;
    const path = resolve(root, target.types);
    if (emitted.has(path)) specifiers.set(path, subpath.replace(".", manifest.name));
  }

  const placeOf = (file: ts.SourceFile, position: number): Place => {
    const { line, character } = file.getLineAndCharacterOfPosition(position);
    const entry = mapOf(file.fileName).findEntry(line, character);
    const originalLine = "originalLine" in entry ? entry.originalLine : 0;
    return { file: relative(root, sourceOf(file.fileName)), line: originalLine + 1 };
  };
  const isOwn = (node: ts.Node): boolean => emitted.has(resolve(node.getSourceFile().fileName));

  const options = { ...project.options, skipLibCheck: false };
  const program = ts.createProgram([...specifiers.keys()], options, hostWith(emitted, options));
  const errorsIn = (file: ts.SourceFile): Fault[] =>
    program.getSemanticDiagnostics(file).map(({ start = 0, messageText }) => ({
      ...placeOf(file, start),
      text: `the published types do not compile: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    }));
  return {
    checker: program.getTypeChecker(),
    entryPoints: [...specifiers].map(([path, specifier]) => ({
      specifier,
      source: sourceOf(path),
      declarations: program.getSourceFile(path) as ts.SourceFile,
    })),
    isOwn,
    origin: (node) => placeOf(node.getSourceFile(), node.getStart()),
    errors: program.getSourceFiles().filter(isOwn).flatMap(errorsIn),
  };
}
