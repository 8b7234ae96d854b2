// Prints figures, and judges none. `npm run bench` runs every part, and `npm run bench -- speed` the ones named.
// `--turns 1 --cpis 5` tries them cheaply.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

const PARTS = [
  "speed",
  "fan",
  "library",
  "sweep",
  "start",
  "antenna",
  "replay",
  "scaling",
  "chirp",
  "trade",
  "flight",
  "site",
  "lab",
];

const { values, positionals } = parseArgs({
  options: { turns: { type: "string", default: "5" }, cpis: { type: "string", default: "600" } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !PARTS.includes(name));
if (unknown) throw new Error(`there is no benchmark "${unknown}"; choose from ${PARTS.join(", ")}`);
for (const [flag, text] of Object.entries(values))
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${flag} must be a whole number above zero, not "${text}"`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
console.log(`Turns: ${values.turns}. Each figure is their median, with the least and the greatest in brackets.`);
for (const name of positionals.length > 0 ? positionals : PARTS) {
  console.log(`\n${name}`);
  const scratch = mkdtempSync(join(tmpdir(), "dpca-bench-"));
  try {
    const { default: part } = await import(`./${name}.js`);
    await part({ scratch, turns: Number(values.turns), cpis: Number(values.cpis) });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
