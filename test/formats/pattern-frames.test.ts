import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { differencePower, fieldVectorOf, sphericalBasis } from "../../src/antenna/patterns/field-vector.js";
import { ringsOf } from "../../src/antenna/patterns/sampled-pattern.js";
import { readyFor } from "../../src/formats/arrays/open.js";
import { vectorOf } from "../../src/formats/patterns/off-grid.js";
import { readPattern } from "../../src/formats/patterns/read.js";
import { polar } from "../../src/math/complex.js";
import { maximum, sequence, sum } from "../../src/math/scalar.js";
import { sourceOf } from "../helpers/arrays.js";
import { fieldDifferenceDb } from "../helpers/patterns.js";

const WAVENUMBER = (2 * Math.PI * 1e10) / 299_792_458;
const dot = (a, b) => sum(a.map((part, i) => part * b[i]));
const GRID = sequence(13, (i) => sequence(19, (k) => [10 * k, 30 * i])).flat();
const DIPOLE = [0.6, 0.48, 0.64];

/** The far field of a short dipole at a position. */
function dipoleField(position, theta, phi) {
  const direction = vectorOf(theta, phi);
  return DIPOLE.map((part, i) =>
    polar(part - dot(DIPOLE, direction) * direction[i], WAVENUMBER * dot(direction, position)),
  );
}
const worstError = (samples, position) =>
  Math.sqrt(
    maximum(
      samples.map((sample) =>
        differencePower(fieldVectorOf(sample), dipoleField(position, sample.thetaDeg, sample.phiDeg)),
      ),
    ),
  );

/** That dipole at the origin of a frame, in the frame's own angles and components. */
function files(position, axes) {
  const own = axes.map((axis) => dot(axis, DIPOLE));
  const fields = GRID.map(([theta, phi]) =>
    sphericalBasis(theta, phi)
      .flatMap((unit) => [dot(unit, own), 0])
      .join(" "),
  );
  const ffe = [
    "#Frequency: 1e10",
    `#Origin: (${position})\n#U-Vector: (${axes[0]})\n#V-Vector: (${axes[1]})`,
    "#No. of Theta Samples: 19\n#No. of Phi Samples: 13",
    '#"Theta" "Phi" "Re(Etheta)" "Im(Etheta)" "Re(Ephi)" "Im(Ephi)"',
    ...GRID.map(([theta, phi], i) => `${theta} ${phi} ${fields[i]}`),
  ];
  const ffs = [
    "3.0\nFarfield\n1",
    ...[position, axes[2], axes[0]].map((vector) => vector.join(" ")),
    "1\n1\n1\n1e10\n13 19",
    ...GRID.map(([theta, phi], i) => `${phi} ${theta} ${fields[i]}`),
  ];
  return Object.entries({ "a.ffe": ffe, "a.ffs": ffs }).map(([name, lines]) =>
    readPattern(`${lines.join("\n")}\n`, name),
  );
}

test.each([
  [
    "raised",
    [0, 0, 0.06],
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  ],
  [
    "rolled",
    [0, 0, 0],
    [
      [0.6, 0.8, 0],
      [-0.8, 0.6, 0],
      [0, 0, 1],
    ],
  ],
  [
    "upside down",
    [0, 0, -0.01],
    [
      [1, 0, 0],
      [0, -1, 0],
      [0, 0, -1],
    ],
  ],
  [
    "tilted and moved aside",
    [0.02, -0.01, 0.03],
    [
      [0.8, 0, -0.6],
      [0, 1, 0],
      [0.6, 0, 0.8],
    ],
  ],
])("a frame that is %s is applied", (_, position, axes) => {
  for (const { sets, warnings } of files(position, axes)) {
    expect(warnings).toEqual([]);
    expect(worstError(sets[0].samples, position)).toBeLessThan(1e-5);
    const rings = ringsOf(sets[0]);
    expect(rings).toHaveLength(19);
    expect(
      worstError(
        rings.flatMap(({ samples }) => samples),
        position,
      ),
    ).toBeLessThan(1e-3);
  }
});

test("axes that are not at right angles are refused", () => {
  expect(() =>
    files(
      [0, 0, 0],
      [
        [1, 0, 0],
        [1, 0, 0],
        [0, 0, 1],
      ],
    ),
  ).toThrow(/not at right angles/);
});

test("openEMS's two layouts give one pattern", async () => {
  const contents = ["036", "037"].map((version) => readFileSync(`test/fixtures/patterns/openems-${version}.h5`));
  await readyFor(sourceOf(contents[0]));
  const [older, newer] = contents.map((content) => readPattern(content).sets[0]);
  expect(fieldDifferenceDb(older, newer)).toBeLessThan(-200);
});

const POSITION = [0.01, 0, 0.02];
const ROWS = GRID.map(([theta, phi]) =>
  ["Sum", 10, theta, phi, ...dipoleField(POSITION, theta, phi).flatMap(({ re, im }) => [re, im])].join(),
);
const table = (heading, rows) =>
  readPattern(
    `Port,f (GHz),theta (deg.),phi (deg.),${[..."xyz"].map((axis) => heading.replaceAll("?", axis))}\n${rows.join("\n")}\n`,
    "a.csv",
  );

test.each(["r*Re{E_?} (V),r*Im{E_?} (V)", "re(rE?) [V],im(rE?) [V]", "E?_real,E?_imag"])(
  "Cartesian columns %s are read",
  (heading) => {
    expect(worstError(table(heading, ROWS).sets[0].samples, POSITION)).toBeLessThan(1e-9);
    expect(() => table(heading, ["1,10,0,0,1,0,0,0,1,0"])).toThrow(/no far field/);
  },
);

test.each([
  ["Total,2470,22230,44460,1,1,1,1,1,1", 0],
  [",Mean,90,180,0,0,0,0,0,0", 0],
  ["Max,10", 0],
  ["Sum,2470,90,180,0,0,0,0,0,0", 1],
])("the summary row %s is no block", (row, warningCount) => {
  const { sets, warnings } = table("re(E?),im(E?)", [...ROWS, row]);
  expect(sets.map(({ name, frequencyHz, samples }) => [name, frequencyHz, samples.length])).toEqual([
    ["Sum", 1e10, GRID.length],
  ]);
  expect(warnings).toHaveLength(warningCount);
});
