// Each part of a folder may import only those before it. "*" stands for whatever is not named.
const ORDERS = {
  src: "generated support math geometry antenna radar scenario formats sim studies report node cli lab *",
  "src/math": "* kernels/rules linear numerics windows kernels",
  "src/antenna": "patterns feeds reflector measures metal array *",
  "src/radar": "stream compression compensation doppler clutter-filter detection estimation tracking *",
  "src/scenario": "types quantities sections scenario reading *",
  "src/formats": "bytes arrays * patterns openems recordings sigmf open-recorded-file",
  "src/sim": "world echoes plan scoring *",
  "src/studies": "* theory warnings antenna feed predict compare design run replay sweep",
  "src/report": "units words * views figures pages exports index",
  "src/node": "files * threads solver sweep index",
  "src/cli": "* commands main dpca",
  "src/lab": "* engine controls lessons worker report-worker page main",
};

function orderRules(folder, order) {
  const parts = order.split(" ");
  const named = parts.filter((part) => part !== "*");
  const pattern = (names) => `(?:${names.join("|")})(?:/|\\.ts$)`;
  const pathOf = (part) => `^${folder}/${part === "*" ? `(?!${pattern(named)})` : pattern([part])}`;
  return parts.map((part, place) => ({
    name: `${folder}/${part} imports only earlier parts`,
    severity: "error",
    from: { path: pathOf(part) },
    to: { path: `^${folder}/`, pathNot: parts.slice(0, place + 1).map(pathOf) },
  }));
}

module.exports = {
  forbidden: [
    ...Object.entries(ORDERS).flatMap(([folder, order]) => orderRules(folder, order)),
    {
      name: "radar-is-given-its-patterns",
      severity: "error",
      from: { path: "^src/radar/" },
      to: { path: "^src/antenna/" },
    },
    {
      name: "node-apis-only-in-node-and-cli",
      severity: "error",
      from: { path: "^src/", pathNot: "^src/(node|cli)/" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "main-entry-is-portable",
      severity: "error",
      from: { path: "^src/index\\.ts" },
      to: { path: "^src/(node|cli|lab)/" },
    },
    { name: "lab-is-portable", severity: "error", from: { path: "^src/lab/" }, to: { path: "^src/(node|cli)/" } },
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
  ],
  options: { doNotFollow: { path: "node_modules" }, exclude: "^src/math/kernels/assembly", tsPreCompilationDeps: true },
};
