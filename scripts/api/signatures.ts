// Every export's signature with no comments, so that a change to one shows in review. TypeDoc prints the types.
import { type DeclarationReflection, ReflectionKind, type SignatureReflection } from "typedoc";
import type { Surface } from "./surface.js";

const INTRODUCTION = `# Pinned signatures

\`npm run docs\` writes this file, and \`npm run lint\` fails if it is stale. A change here must leave every program that
compiled before still compiling.`;

const byName = (a: DeclarationReflection, b: DeclarationReflection): number => a.name.localeCompare(b.name, "en");

function generics({ typeParameters }: DeclarationReflection | SignatureReflection): string {
  const each = typeParameters?.map(({ name, type, default: fallback }) =>
    [name, type && `extends ${type}`, fallback && `= ${fallback}`].filter(Boolean).join(" "),
  );
  return each?.length ? `<${each.join(", ")}>` : "";
}

function call(signature: SignatureReflection): string {
  const parameters = (signature.parameters ?? []).map(({ name, flags, defaultValue, type }) => {
    const isOptional = flags.isOptional || defaultValue !== undefined;
    return `${flags.isRest ? "..." : ""}${name}${isOptional ? "?" : ""}: ${type}`;
  });
  return `${generics(signature)}(${parameters.join(", ")}): ${signature.type}`;
}

/** A line for each overload or type of a declaration, and then its members, indented. */
function linesOf(declaration: DeclarationReflection): string[] {
  const { kind, name, flags, type, extendedTypes, children = [] } = declaration;
  const modifiers = flags.getFlagStrings().filter((flag) => !["Inherited", "Public"].includes(flag));
  const head = [...modifiers, ReflectionKind[kind]].join(" ").toLowerCase() + ` ${name}${generics(declaration)}`;
  const calls = declaration.getAllSignatures().map((signature) => head + call(signature));
  const own = [head, extendedTypes && ` extends ${extendedTypes.join(", ")}`, type && `: ${type}`].join("");
  const members = children.toSorted(byName).flatMap(linesOf);
  return [
    ...(declaration.kindOf(ReflectionKind.SignatureContainer) ? [] : [own]),
    ...calls,
    ...members.map((line) => `  ${line}`),
  ];
}

export function signatures({ project }: Surface): string {
  const sections = (project.groups ?? []).map(({ title, children }) => {
    const lines = (children as DeclarationReflection[]).toSorted(byName).flatMap(linesOf);
    return `## ${title}\n\n\`\`\`text\n${lines.join("\n")}\n\`\`\``;
  });
  return [INTRODUCTION, ...sections].join("\n\n");
}
