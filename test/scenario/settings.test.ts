import { describe, expect, test } from "vitest";
import { writeScenarioFile } from "../../src/formats/scenario-file.js";
import { BUNDLED_SCENARIOS } from "../../src/generated/bundled.js";
import { analyseAntenna, embedFeed, parseScenario, predict, resolveScenario } from "../../src/index.js";
import { edited } from "../../src/lab/edit.js";
import { sequence } from "../../src/math/scalar.js";
import { sweepOrigin } from "../../src/report/pages/origin.js";
import { valueAt } from "../../src/scenario/recheck.js";
import { idleKeyWarnings } from "../../src/scenario/unused-keys.js";
import { planOf, SMALL } from "../helpers/scenarios.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";

const DISH = "frequency: 10 GHz\nantenna: { reflector: { focalLength: 36 cm, diameter: 60 cm } }\n";
const RADAR = `${DISH}platform: { speed: 176, altitude: 3 km, depression: 12 }\n`;
const ROUTE = {
  route: [
    [0, 14000],
    [0, 15000],
  ],
  groundSpeed: 9,
};
/** A file that has these keys. */
const fileWith = (keys) => Object.entries(keys).reduce((text, [key, value]) => edited(text, { [key]: value }), RADAR);

describe("a key with no effect", () => {
  const array = { "antenna.array.elements": 2 };
  const single = { "antenna.array.elements": 1, "dpca.scheme": "simultaneous" };
  test.each([
    ["processing.sidelobeDb", 80, {}, { "processing.rangeTaper": "taylor" }],
    ["processing.taylorTerms", 5, { "processing.window": "chebyshev" }, { "processing.window": "taylor" }],
    ["processing.adaptive.censor", false, {}, { "processing.processors": "stap" }],
    ["processing.adaptive.bins", 5, { "processing.processors": "adaptive" }, { "processing.processors": "stap" }],
    ["platform.sectorStep", 1, {}, { "platform.sector": [-5, 5] }],
    ["platform.squint", 3, { "platform.sector": [-5, 5] }, {}],
    ["errors.modeLeakagePhase", 90, {}, { "errors.modeLeakageDb": -30 }],
    ["errors.modePhase", 5, array, {}],
    ["errors.channelPhase", 5, single, array],
    ["dpca.mix", 0.3, array, {}],
    ["antenna.array.spacing", 0.1, single, array],
    ["antenna.te21", { power: 0.1 }, {}, array],
    ["antenna.feed", { taper: 3 }, { "antenna.array": {}, "antenna.reflector": null }, {}],
    [
      "antenna.feed.frequency",
      9e9,
      { "antenna.feed": { model: "preset", name: "shorted-ring" } },
      { "antenna.feed": { model: "preset", name: "solved-ring" } },
    ],
    ["antenna.case", "I", { "antenna.array": {}, "antenna.reflector": null }, {}],
    ["clutter.crossPolDb", -10, { "antenna.array": {}, "antenna.reflector": null }, array],
    ["clutter.terrain", "mountains", { "clutter.gammaDb": -12 }, {}],
    ["simulation.clutter", "direct", {}, { clutter: {} }],
    ["tracking.coast", 30, {}, { "tracking.revisit": 40 }],
    ["requirements.processor", "dpca", {}, { "requirements.gainLossDb": 2 }],
    [
      "recording.burstInterval",
      1,
      { "recording.axes": ["pulse", "sample"] },
      { "recording.axes": [["cpi", "pulse"], "sample"] },
    ],
    ["dpca", { lag: 3 }, { platform: null }, {}],
  ])("%s is warned of only where it is idle", (key, value, idle, used) => {
    const warnings = (others) => idleKeyWarnings(parseScenario(RADAR, { ...others, [key]: value }));
    expect(warnings(idle)).toEqual([expect.stringContaining(`${key} has no effect`)]);
    expect(warnings(used)).toEqual([]);
  });

  test.each([
    ["index", { index: 0, block: { te11: 0 } }, { index: 0 }],
    ["frequency", { frequency: 1e10, index: 0 }, { frequency: 1e10 }],
  ])("a pattern file's %s is warned of once the file is embedded", (name, idle, used) => {
    const beam = (thetaDeg) => ({ re: Math.exp(-((thetaDeg / 40) ** 2)), im: 0 });
    const samples = sequence(37 * 12, (i) => {
      const thetaDeg = 5 * (i % 37);
      return { thetaDeg, phiDeg: 30 * Math.floor(i / 37), x: { re: 0, im: 0 }, y: beam(thetaDeg) };
    });
    const file = { format: "csv", sets: [{ frequencyHz: 1e10, samples }], warnings: [] };
    const notes = (keys) =>
      embedFeed(
        parseScenario(DISH, { "antenna.feed": { model: "file", te11: "horn.cut", ...keys } }),
        () => file,
      ).antenna.feed.te11.notes.join();
    expect(notes(idle)).toContain(`antenna.feed.${name} has no effect`);
    expect(notes(used)).not.toContain("no effect");
  });

  test("reaches a radar's result and an antenna's", () => {
    const { warnings } = predict(planOf({ ...SMALL, "processing.sidelobeDb": 80 }), { velocities: [] });
    expect(warnings).toEqual([expect.stringMatching(/^processing.sidelobeDb has no effect/)]);
    expect(analyseAntenna(parseScenario(`${DISH}dpca: { mix: 0.3 }`)).warnings).toEqual([
      expect.stringMatching(/^dpca has no effect/),
    ]);
  });

  test.each(Object.keys(BUNDLED_SCENARIOS))("%s has none, and opens unchanged once it is saved", (name) => {
    const scenario = loadScenario(name);
    // A feed to be solved may give TE21 for `dpca feed`, and have a radar too.
    if (!scenario.antenna.metal) expect(idleKeyWarnings(scenario)).toEqual([]);
    expect(parseScenario(writeScenarioFile(scenario))).toEqual(scenario);
  });
});

describe("keys that contradict", () => {
  test.each([
    ["radar: { prf: 8 kHz, stagger: [4 kHz, 3.6 kHz] }", /line 4: radar.prf: `stagger` also sets/],
    ["radar: { pri: 125 us, stagger: [4 kHz, 3.6 kHz] }", /line 4: radar.prf: `stagger` also sets/],
    ["targets: [{ range: 9 km, route: [[0, 14 km]] }]", /line 4: targets\[0\].range: `route` also sets/],
    ["targets: [{ azimuth: 2, route: [[0, 14 km]] }]", /line 4: targets\[0\].azimuth: `route` also sets/],
  ])("%s is refused", (line, message) => expect(() => parseScenario(RADAR + line)).toThrow(message));

  test("two overrides are judged as a file is, in either order", () => {
    const both = Object.entries({ "radar.prf": 8000, "radar.stagger": [4000, 3600] });
    for (const order of [both, both.toReversed()])
      expect(() => parseScenario(RADAR, Object.fromEntries(order))).toThrow(/`stagger` also sets/);
  });

  test("a sweep that saved both opens with the one that it used", () => {
    const saved = resolveScenario(parseScenario(RADAR));
    const document = { ...saved, radar: { prf: 8000, stagger: [4000, 3600] } };
    expect(sweepOrigin({ origin: { document }, axes: [] }).scenario.radar.prf).toBe(4000);
  });
});

test.each([
  [{ "clutter.gammaDb": -12 }, "clutter.terrain", "mountains", "clutter.gammaDb"],
  [{ "radar.stagger": [4000, 3600] }, "radar.prf", 5000, "radar.stagger"],
  [{ "platform.squint": 5 }, "platform.sector", [-3, 3], "platform.squint"],
  [{ "platform.sector": [-3, 3], "platform.sectorStep": 1 }, "platform.squint", 5, "platform.sectorStep"],
  [{ targets: [{ range: 14000, radialVelocity: 3 }] }, "targets.0.groundSpeed", 9, "targets.0.radialVelocity"],
  [{ targets: [{ range: 14000, groundSpeed: 3, heading: 9 }] }, "targets.0.radialVelocity", 9, "targets.0.heading"],
  [{ targets: [{ ...ROUTE, waits: [1] }] }, "targets.0.range", 9000, "targets.0.route"],
  [{ "antenna.te21.power": 0.1 }, "antenna.te21.amplitude", 0.5, "antenna.te21.power"],
  [{ "antenna.orientation.te21": 10 }, "antenna.case", "III", "antenna.orientation"],
  [
    { "antenna.phaseCentreWindow.levelDb": -6 },
    "antenna.phaseCentreWindow.halfAngle",
    1,
    "antenna.phaseCentreWindow.levelDb",
  ],
])("over %j, an override of %s wins, as does the lab's edit", (keys, key, value, gone) => {
  const file = fileWith(keys);
  const scenario = parseScenario(file, { [key]: value });
  expect(valueAt(parseScenario(file), gone)).toBeDefined();
  expect([valueAt(scenario, key), valueAt(scenario, gone)]).toEqual([value, undefined]);
  expect(parseScenario(edited(file, { [key]: value }))).toEqual(scenario);
});

test("a stagger replaces the file's PRF, and a duty cycle is of its first", () => {
  const { radar } = parseScenario(`${RADAR}radar: { prf: 8 kHz, dutyCycle: 5% }`, { "radar.stagger": [5000, 5500] });
  expect([radar.prf, radar.pulseWidth]).toEqual([5000, 1e-5]);
});

describe("an empty section", () => {
  test.each(["clutter", "Tracking", "requirements", "recording", "sweep"])(
    "%s has its defaults, and null is none",
    (name) => {
      const key = name.toLowerCase();
      const empty = `${RADAR}${name}: # to come\nseed: 1`;
      expect(parseScenario(empty)).toEqual(parseScenario(RADAR, { [key]: {} }));
      expect(parseScenario(empty, { [key]: null })[key]).toBeUndefined();
      expect(parseScenario(`${RADAR}${name}: null`)[key]).toBeUndefined();
    },
  );

  test("that has no defaults is absent", () => {
    const text =
      "frequency: 10 GHz\nplatform:\nantenna:\n  te21:\n  feed:\n  reflector: { focalLength: 0.36, diameter: 0.6 }";
    expect(parseScenario(text)).toEqual(parseScenario(DISH));
  });
});

describe("a value as people type it", () => {
  const [LATITUDE, LONGITUDE, HEADING] = ["latitude", "longitude", "heading"].map((name) => `platform.origin.${name}`);
  const read = (key, text) => valueAt(parseScenario(RADAR, { [LATITUDE]: 0, [LONGITUDE]: 0, [key]: text }), key);

  test.each([
    [
      LONGITUDE,
      -97.6,
      ["97.6 W", "97.6°W", "97.6w", "W 97.6", "W097°36'", "97.6 degrees west", "-97°36′", "97 36 W", "97.6 deg W"],
    ],
    [LONGITUDE, 1.5, ["1.5E", "1.5 East", "E1:30", "1°30'00\"E"]],
    [LATITUDE, 52.1, ["52.1° N", "52°06’N", "N 52° 6.0'", "52.1 north"]],
    [
      LATITUDE,
      52.1075,
      ["52°06′27″N", "52 06 27 N", "52:06:27", "52d06m27s", "52d06m27sN", "52° 06' 27'' N", "52-06-27N"],
    ],
    [LATITUDE, -33, ["33 S", "33S", "33 s", "33° South", "−33°"]],
    [LATITUDE, -0.5075, ["-0°30'27\"", "0d30m27s S", "0°30'27\"S"]],
    [HEADING, 225, ["SW", "south-west", "225°T", "225 true"]],
    ["platform.depression", 12.5, ["12°30'", "750 arcmin", "12.5 degrees", "12 deg 30 min"]],
    ["platform.altitude", 3000, ["3 kilometres", "3 Kilometers", "3000 metre"]],
    ["platform.speed", 100, ["360 km/hr", "100 m/sec", "100 m s-1"]],
    ["radar.pulseWidth", 2e-5, ["20 microseconds", "20 µsec", "20 μs", "0.02 msec"]],
    ["radar.peakPower", 1e-3, ["1 milliwatt"]],
    ["radar.prf", 5000, ["5 kilohertz", "5000 pps"]],
    ["tracking.revisit", 120, ["2 min", "120 seconds"]],
    ["antenna.array.spacing", 0.0149896229, ["λ/2", "lambda / 2"]],
    ["prediction.pd", 0.9, ["90%"]],
  ])("%s of %d", (key, value, texts) => {
    for (const text of texts) expect(read(key, text) / value, text).toBeCloseTo(1, 12);
  });

  test.each([
    [LONGITUDE, "-97.6 W", /sign and the letter/],
    [LONGITUDE, "52.1 N", /other coordinate; use E or W/],
    [LATITUDE, "52°61'N", /below 60/],
    [LATITUDE, "52.5°30'N", /only the last part/],
    [LATITUDE, "95 N", /from -90 to 90/],
    [LATITUDE, "N 52 S", /not a coordinate/],
    [HEADING, "45°M", /not a known unit/],
    ["platform.depression", "12 m", /unit of length/],
    ["platform.depression", "12 S", /not of angle/],
    ["radar.prf", "5 millihertz", /not a known unit/],
  ])("%s: %s is refused", (key, text, message) => expect(() => read(key, text)).toThrow(message));
});
