import { expect, test } from "vitest";
import * as main from "../../src/index.js";
import * as node from "../../src/node/index.js";
import * as report from "../../src/report/index.js";
import { planOf, SMALL } from "../helpers/scenarios.js";

const library = { ...main, ...node, ...report };
const RECORDING = "test/fixtures/v1/recording";
const plan = planOf(SMALL);
const { scenario, settings } = plan;
const recording = node.openRecording(RECORDING);

/** For each function: the arguments before its options, a wrong option, and the one that is meant. */
const MISSPELT = {
  cancelDpca: [[], "lagg", "lag"],
  cancelMti: [[], "beams", "beam"],
  cfar: [[], "type", "kind"],
  compare: [[[plan, plan]], "name", "names"],
  compress: [[settings.waveform], "taper", "rangeTaper"],
  designRadar: [[scenario], "lag", "lags"],
  detect: [[settings], "ondrop", "onDrop"],
  detectionProbability: [[13], "swerlling", "swerling"],
  dopplerFilter: [[], "taper", "window"],
  farField: [[scenario], "point", "points"],
  filterClutter: [["dpca", settings], "drop", "onDrop"],
  loadScenario: [["slow-movers"], "sead", "seed"],
  lockToGround: [[settings], "onDropped", "onDrop"],
  openRecording: [[RECORDING], "override", "overrides"],
  openRecordingAsync: [[RECORDING], "ignoreChecksums", "ignoreChecksum"],
  parseScenario: [[JSON.stringify(scenario)], "sead", "seed"],
  planScenario: [[scenario], "processor", "processors"],
  predict: [[plan], "velocity", "velocities"],
  predictSweep: [[scenario, { "dpca.lag": [1] }], "processor", "processors"],
  pulses: [[plan], "realtime", "realTime"],
  readGeoTiff: [[new Uint8Array(), {}, "file"], "verbose"],
  readNavigationLog: [["", "file"], "verbose"],
  readRoads: [["", "file"], "verbose"],
  record: [[plan, "never-written"], "forced", "force"],
  replay: [[recording], "onCPI", "onCpi"],
  replayAsync: [[recording], "pulses", "source"],
  reportComparison: [[[plan, plan]], "name", "names"],
  reportRun: [[plan], "sources", "source"],
  requiredSnrDb: [[0.9], "Pfa", "pfa"],
  resolveScenario: [[scenario], "sead", "seed"],
  run: [[plan], "sources", "source"],
  runAsync: [[plan], "sources", "source"],
  track: [[], "maxspeed", "maxSpeed"],
};

/** They take numbers alone, or are no functions of the user's data. */
const EXEMPT = ["beamTaps", "rangeAt", "velocityAt", "InputError"];

test.each(Object.keys(library).filter((name) => !EXEMPT.includes(name)))(
  "%s refuses an unknown option",
  async (name) => {
    const [leading, wrong = "verbose", meant] = MISSPELT[name] ?? [];
    const optional = ["fitFeed", "readPattern"].includes(name) ? 1 : 0;
    const before = leading ?? Array(library[name].length + optional);
    const error = await (async () => library[name](...before, { [wrong]: 1 }))().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(main.InputError);
    expect(error.key).toBe(wrong);
    expect(error.reason).toContain(meant ? `did you mean \`${meant}\`?` : "takes none");
  },
);

test.each([
  ["a taper", () => main.compress(settings.waveform, { rangeTaper: { windows: "hann" } }), "window"],
  ["settings", () => main.detect({ ...settings, calibrated: true }), "calibrate"],
  ["settings as options", () => main.cancelDpca({ ...settings, lagg: 3 }), "lag"],
  ["a span", () => recording.pulses({ last: 1 }), "count"],
  ["a search's hooks", () => main.designRadar(scenario, {}, { progress() {} }), "onProgress"],
  ["a processor", () => main.planScenario(scenario, { processors: { own: { filter() {}, plane: true } } }), "plain"],
])("an unknown key in %s is refused", (_, call, meant) => expect(call).toThrow(`did you mean \`${meant}\`?`));

test("a plan's settings, and their parts, serve as options", () => {
  const { tracking } = planOf({ ...SMALL, tracking: {} }).settings;
  const operators = [
    main.compress(settings.waveform, settings),
    main.cancelDpca(settings),
    main.cancelDpca({ ...settings, ...settings.beams, onDrop() {} }),
    main.dopplerFilter(settings.taper),
    main.cfar(settings.cfar),
    main.track(tracking),
  ];
  for (const operator of operators) expect(operator).toBeTypeOf("function");
});
