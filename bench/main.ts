// Neighbours on a shared machine only ever add time, so comparisons take turns and keep the best of each side.
// `npm run bench` runs every part; `npm run bench -- start` runs the ones named.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";

const PARTS = ["start", "antenna", "replay", "speed", "earlier", "scaling", "flight", "lab"];
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !PARTS.includes(name));
if (unknown) throw new Error(`there is no benchmark "${unknown}"; choose from ${PARTS.join(", ")}`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of asked.length > 0 ? asked : PARTS) {
  console.log(`\n${name}`);
  const scratch = mkdtempSync(join(tmpdir(), "dpca-bench-"));
  try {
    await (await import(`./${name}.js`)).default(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
