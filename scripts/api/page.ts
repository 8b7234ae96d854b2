// The reference page, as typedoc-plugin-markdown writes it.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isValue, type Surface } from "./surface.js";

const LAYOUT = {
  router: "module",
  hidePageHeader: true,
  hidePageTitle: true,
  useHTMLAnchors: true,
  useCodeBlocks: true,
  expandParameters: true,
  expandObjects: true,
  parametersFormat: "table",
  classPropertiesFormat: "table",
  interfacePropertiesFormat: "table",
  typeAliasPropertiesFormat: "table",
  typeDeclarationFormat: "table",
  propertyMembersFormat: "table",
  tableColumnSettings: { hideDefaults: true, hideInherited: true, hideOverrides: true },
};

const INTRODUCTION = `# API reference

\`npm run docs\` writes this page from the source's comments. [Library](library.md) shows the exports at work together,
and the [scenario reference](scenario.md) explains each key of a scenario. In each group, types follow functions.`;

async function render({ app, project }: Surface): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "dpca-api-"));
  try {
    for (const [name, value] of Object.entries(LAYOUT)) app.options.setValue(name, value);
    await app.outputs.writeOutput({ name: "markdown", path: folder }, project);
    return readFileSync(join(folder, "README.md"), "utf8");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A line for each group, with links to its functions and classes. */
function contents({ project }: Surface): string {
  const lines = (project.groups ?? []).flatMap(({ title, children }) => {
    const links = children.filter(isValue).map((value) => `[\`${value.name}\`](#${value.name.toLowerCase()})`);
    return links.length > 0 ? [`- ${title}. ${links.join(", ")}`] : [];
  });
  return lines.join("\n");
}

/** The package check runs `ts` blocks, so whatever is not a whole program is marked `typescript`. */
function markListings(page: string): string {
  return page.replace(/^```ts\n(.*?)^```$/gms, (block, code) =>
    /^import /m.test(code) ? block : block.replace("ts", "typescript"),
  );
}

/** Fields' anchors are numbered through the page, so one new field would otherwise change many lines. */
function dropUnusedAnchors(page: string): string {
  return page
    .replace(/<a id="([^"]*)"><\/a> ?/g, (anchor, id) => (page.includes(`(#${id})`) ? anchor : ""))
    .replace(/\n{3,}/g, "\n\n");
}

export async function referencePage(surface: Surface): Promise<string> {
  const body = dropUnusedAnchors(markListings(await render(surface)));
  // Prettier would pad every row of a table to the length of its longest.
  const unpadded = ["<!-- prettier-ignore-start -->", body.trim(), "<!-- prettier-ignore-end -->"];
  return [INTRODUCTION, contents(surface), ...unpadded].join("\n\n");
}
