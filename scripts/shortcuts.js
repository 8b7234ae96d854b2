// Work that every start of the command or the lab would repeat, and that a bundle can do without.
import { build } from "esbuild";

/** The scenario's JSON Schema as text. zod takes about 15 ms to derive it. */
async function schemaText() {
  const contents = `import { jsonSchema } from "./src/scenario/reading/json-schema.ts";
    export default JSON.stringify(jsonSchema());`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "esm",
    write: false,
  });
  const module = await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`);
  return module.default;
}

/** Options for esbuild. */
export async function shortcuts() {
  return {
    inject: ["scripts/lazy-number-format.js"],
    define: { BUNDLED_SCHEMA: JSON.stringify(await schemaText()) },
  };
}
