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

// The signal chain. Each stage may import those before it.
const STAGES = [
  "stream",
  "compression",
  "compensation",
  "doppler",
  "clutter-filter",
  "detection",
  "estimation",
  "tracking",
];

const stageRule = (stage, depth) => ({
  name: `radar-${stage}-imports`,
  severity: "error",
  from: { path: `^src/radar/${stage}/` },
  to: { path: "^src/radar/", pathNot: `^src/radar/(${STAGES.slice(0, depth + 1).join("|")})/` },
});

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
    ...STAGES.map(stageRule),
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
