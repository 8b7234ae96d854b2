// Each folder may import those before it, less the exceptions.
const LAYERS = [
  "support",
  "math",
  "antenna",
  "radar",
  "scenario",
  "sim",
  "studies",
  "formats",
  "report",
  "node",
  "cli",
  "lab",
];
const EXCEPT = { radar: ["antenna"], lab: ["node", "cli"] };

const layerRule = (folder, depth) => {
  const allowed = LAYERS.slice(0, depth + 1).filter((other) => !EXCEPT[folder]?.includes(other));
  return {
    name: `${folder}-imports`,
    severity: "error",
    from: { path: `^src/${folder}/` },
    to: { path: "^src/", pathNot: `^src/(${["generated", ...allowed].join("|")})/` },
  };
};

module.exports = {
  forbidden: [
    ...LAYERS.map(layerRule),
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
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
  ],
  options: { doNotFollow: { path: "node_modules" }, exclude: "^src/math/kernels/assembly", tsPreCompilationDeps: true },
};
