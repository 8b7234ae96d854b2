const mayImport = {
  math: [],
  antenna: ["math"],
  radar: ["math"],
  sim: ["math", "antenna", "radar"],
  formats: ["math", "antenna", "radar", "sim"],
  report: ["math", "antenna", "radar", "sim", "formats"],
  cli: ["math", "antenna", "radar", "sim", "formats", "report"],
  lab: ["math", "antenna", "radar", "sim", "formats", "report"],
};

module.exports = {
  forbidden: [
    ...Object.entries(mayImport).map(([folder, allowed]) => ({
      name: `${folder}-imports`,
      severity: "error",
      from: { path: `^src/${folder}/` },
      to: { path: "^src/", pathNot: `^src/(${[folder, "generated", ...allowed].join("|")})/` },
    })),
    {
      name: "node-apis-only-in-cli",
      severity: "error",
      from: { path: "^src/", pathNot: "^src/(cli/|node\\.ts)" },
      to: { dependencyTypes: ["core"] },
    },
    { name: "main-entry-is-portable", severity: "error", from: { path: "^src/index\\.ts" }, to: { path: "^src/cli/" } },
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
