import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readPattern } from "../../src/formats/patterns/read.js";
import { writePattern } from "../../src/formats/patterns/write.js";
import { fieldDifferenceDb, PATTERN_FILES } from "../helpers/patterns.js";
import { expectWithin } from "../helpers/scenarios.js";

const read = (...lines) => readPattern(`${lines.join("\n")}\n`, "a.csv");
const HEADER = "Theta [deg],Phi [deg],re(Etheta),im(Etheta),re(Ephi),im(Ephi)";

// Each is Eθ = 0.1j and Eφ = −1, at θ = 30° and φ = 0°.
test.each([
  [HEADER, "30,0,0,0.1,-1,0"],
  ["THETA;PHI;ETHETARE;ETHETAIM;EPHIRE;EPHIIM", "30;0;0;0,1;-1;0"],
  ["Range 2, 14 March\nsep=,\n\nphi,theta,Eph_im,Eph_re,Eth_im,Eth_re,,", '0,30,0,-1,"0,1",0,,'],
  ["# theta_rad phi_rad Re_Etheta Im_Etheta Re_Ephi Im_Ephi", `${Math.PI / 6}  0   0 0.1 -1 0`],
  ["θ,φ,Eθ,∠Eθ,Eφ,∠Eφ\n°,°,dB,°,dB,°", "30,0,-20,90,0,180"],
  ["Theta,Phi,rETheta [mV],ang_rad(rETheta) [rad],rEPhi [V],ang_deg(rEPhi) [deg]", `30,0,100,${Math.PI / 2},1,180`],
  ["Theta,Phi,dB10(rETheta),Phase(rETheta),dB10(rEPhi),Phase(rEPhi)", "30,0,-10,90,0,180"],
  [
    "Theta,Phi,dB(GainTotal),Gain Theta (dBi),Phase Theta,Gain Phi (dBi),Phase Phi,AxialRatio",
    "30,0,0,-20,90,0,180,n/a",
  ],
  [
    "Phi [deg.];Theta [deg.];Abs(Dir.)[ ];Abs(Theta)[ ];Phase(Theta)[deg.];Abs(Phi  )[ ];Phase(Phi  )[deg.];Ax.Ratio[ ]",
    "0;30;1,01;0,01;90;1;180;1",
  ],
])("%j is understood", (header, row) => {
  const { format, sets, warnings } = read(header, row);
  expect([format, warnings]).toEqual(["csv", []]);
  expect(readPattern(`${header}\n${row}\n`).sets).toEqual(sets);
  const [{ thetaDeg, phiDeg, x, y }] = sets[0].samples;
  [thetaDeg - 30, phiDeg, x.re, x.im - 0.1, y.re + 1, y.im].forEach((error) => expectWithin(error, 0, 1e-12));
});

test.each([
  ["Theta,Phi,dB(GainTheta),dB(GainPhi)", "30,0,1,2", /line 1: .*no phase/],
  ["Theta,Phi,dB(RealizedGainTotal)", "30,0,1", /no phase/],
  ["Theta,Phi,re(Etheta),re(Ephi)", "30,0,1,2", /do not make two complex components/],
  ["Theta,Phi,GainTheta,ang_deg(rETheta),mag(rEPhi),ang_deg(rEPhi)", "30,0,1,0,1,0", /on one scale/],
  [
    "Theta,Phi,dB20normalize(rETheta),ang_deg(rETheta),dB20normalize(rEPhi),ang_deg(rEPhi)",
    "30,0,0,0,0,0",
    /normalised/,
  ],
  ["Theta,Phi,re(rELHCP),im(rELHCP),re(rERHCP),im(rERHCP)", "30,0,1,0,0,0", /not understood: "re\(rELHCP\)"/],
  ["Theta,re(Etheta),im(Etheta),re(Ephi),im(Ephi)", "30,1,0,0,0", /no column holds the angle phi/],
  ["Theta,Phi,re(Etheta),im(Etheta),re(Ephi),im(Ephi)", "0.5,3.14,1,0,0,0", /degrees or radians/],
  ["Theta,Phi,mag Etheta,phase Etheta,mag Ephi,phase Ephi", "30,0,1,1.57,1,-3.14", /degrees or radians/],
  ["Theta,Phi,mag Etheta,phase Etheta,mag Ephi,phase Ephi", "30,0,-3,90,1,0", /line 2: .*add \[dB\]/],
  [`Freq,${HEADER}`, "10,30,0,1,0,0,0", /has no unit/],
  [`${HEADER},re(Etheta)`, "30,0,1,0,0,0,2", /name the same thing/],
  [`Freq [GHz],${HEADER}`, "10,30,0,1,0,0,0\n,40,0,1,0,0,0", /line 3: .*nothing under "Freq/],
  [`set,${HEADER}`, "0,30,0,1,0,0,0\nn/a,40,0,1,0,0,0", /line 3: "n\/a" under "set"/],
  [HEADER, "# a note\n#DIV/0!,0,1,0,0,0", /line 3: "#DIV/],
  [`${HEADER},re(Er)`, "30,0,1,0,0,0,2", /near field/],
  [HEADER, "30,0,1,5,0,0,0", /line 2: .*semicolons/],
  [HEADER, "30,0,1,0,0,0\n\n40,0,1,nan,0,0", /line 4: "nan" under "im\(Etheta\)"/],
  [HEADER, "30,0,1,,0,0", /"" under/],
  [HEADER, '30,0,1,0,0,0\n40,0,"1,0,0,0', /line 3: a quotation mark/],
  [HEADER.replaceAll(",", ";"), "30;0;1.234;0,5;0;0", /different decimal marks/],
  [HEADER, "", /no rows/],
  ["range,velocity", "1,2", /no line names the columns/],
])("%j over %j is refused with the reason", (header, row, reason) => expect(() => read(header, row)).toThrow(reason));

test("frequencies, ports and swept variables part the blocks, and results do not", () => {
  const rows = [9, 10].flatMap((frequency) =>
    [1, 2].flatMap((port) =>
      [5, 6].flatMap((length) =>
        [20, 30].map((theta) => `${frequency},${port},${length},${theta * port},${theta},0,1,0,0,0`),
      ),
    ),
  );
  const { sets } = read(`Freq [GHz],Port,len [mm],AxialRatio,${HEADER}`, ...rows);
  expect(sets.map(({ samples }) => samples.length)).toEqual(Array(8).fill(2));
  expect(sets[6]).toMatchObject({ frequencyHz: 1e10, name: "Port 2/len [mm] 5" });
});

test("an HFSS report with a column for each trace is read", () => {
  const headings = ["re(rETheta) [V]", "im(rETheta) [V]", "re(rEPhi) [mV]", "im(rEPhi) [V]"].flatMap((name) =>
    [0, 90].map((phi) => `"${name} - Freq='9.5GHz' Phi='${phi}deg'"`),
  );
  const [set] = read(`"Theta [deg]",${headings}`, "0,1,0,0,0,0,-1000,0,0", "20,0.5,0,0,0,0,-500,0,0").sets;
  expect(set.frequencyHz).toBe(9.5e9);
  expect(set.samples.map(({ thetaDeg, phiDeg, x }) => [thetaDeg, phiDeg, x.re])).toEqual([
    [0, 0, 1],
    [20, 0, 0.5],
    [0, 90, 1],
    [20, 90, 0.5],
  ]);
});

test("a fault far down a long table is given its own line", () => {
  const rows = Array.from({ length: 1200 }, (_, i) => (i % 250 === 249 ? "" : `${i / 10},0,1,0,0,0`));
  expect(() => read(HEADER, ...rows, "170,0,1,?,0,0")).toThrow(/line 1202: "\?"/);
});

test("a measured pole that does not turn with φ is mended through its noise", () => {
  const rows = Array.from(
    { length: 36 },
    (_, i) => `0,${10 * i},${1 + 0.01 * Math.sin(i * i)},0,${0.01 * Math.cos(i * i)},0`,
  );
  const { sets, warnings } = read(HEADER, ...rows);
  expect(warnings).toEqual([expect.stringMatching(/do not turn with φ/)]);
  for (const { x } of sets[0].samples) expectWithin(x.re, 1, 0.01);
});

test("missing rows, patterns run together and phases left at zero get warnings", () => {
  const warningsOf = (...rows) => read(HEADER, ...rows).warnings.join();
  expect(warningsOf("20,0,1,0,0,0", "40,0,1,0,0,0", "20,90,0,0,1,0")).toMatch(/do not fill a grid/);
  expect(warningsOf("20,0,1,0,0,0", "20,0,0,0,1,0")).toMatch(/more than once/);
  expect(warningsOf("0,0,1,0,0,0", "0,90,0,0,1,0")).toMatch(/more than once/);
});

test.each(["polar.cut", "dipole.ffd", "two-configs.ffe"])("%s comes back from its own CSV with its blocks", (name) => {
  const { sets } = readPattern(PATTERN_FILES[name] ?? readFileSync(`test/fixtures/patterns/${name}`), name);
  const again = readPattern(writePattern(sets, "csv"));
  const labels = (blocks) => blocks.map((block) => [block.name, block.frequencyHz]);
  expect([labels(again.sets), again.warnings]).toEqual([labels(sets), []]);
  sets.forEach((set, i) => expect(fieldDifferenceDb(set, again.sets[i])).toBeLessThan(-250));
});
