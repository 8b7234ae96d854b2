import { expect } from "vitest";
import { strongestSample, totalPower } from "../../src/antenna/patterns/sampled-pattern.js";
import { subtract } from "../../src/math/complex.js";

/** The greatest difference between two patterns in the directions that they share, below the first one's peak. */
export function fieldDifferenceDb(a, b) {
  const key = ({ thetaDeg, phiDeg }) => `${thetaDeg.toFixed(3)} ${phiDeg.toFixed(3)}`;
  const others = new Map(b.samples.map((sample) => [key(sample), sample]));
  const shared = a.samples.filter((sample) => others.has(key(sample)));
  expect(shared.length).toBeGreaterThan(8);
  const errors = shared.map((sample) =>
    totalPower({ x: subtract(sample.x, others.get(key(sample)).x), y: subtract(sample.y, others.get(key(sample)).y) }),
  );
  return 10 * Math.log10(Math.max(...errors) / totalPower(strongestSample(a)));
}

const RADIAN = Math.PI / 180;
const steps = (first, step, count) => Array.from({ length: count }, (_, i) => first + i * step);

/** A crossed dipole off the origin, along a unit vector of the far field: smooth, complex and with no symmetry. */
function dipoleAlong(unit, [x, y, z]) {
  const [re, im] = [unit[0] + 0.3 * unit[2], 0.4 * unit[1]];
  const [cosine, sine] = [Math.cos(0.3 * x - 0.2 * y + 0.5 * z), Math.sin(0.3 * x - 0.2 * y + 0.5 * z)];
  return [re * cosine - im * sine, re * sine + im * cosine];
}

const sineAndCosine = (angleDeg) => [Math.sin(angleDeg * RADIAN), Math.cos(angleDeg * RADIAN)];

function frameAt(thetaDeg, phiDeg) {
  const [st, ct, sp, cp] = [thetaDeg, phiDeg].flatMap(sineAndCosine);
  const [theta, phi] = [
    [ct * cp, ct * sp, -st],
    [-sp, cp, 0],
  ];
  return {
    out: [st * cp, st * sp, ct],
    theta,
    phi,
    x: theta.map((t, i) => t * cp - phi[i] * sp),
    y: theta.map((t, i) => t * sp + phi[i] * cp),
  };
}

const parts = (thetaDeg, phiDeg, ...axes) =>
  axes.flatMap((axis) => dipoleAlong(frameAt(thetaDeg, phiDeg)[axis], frameAt(thetaDeg, phiDeg).out));
const spherical = (theta, phi) => parts(theta, phi, "theta", "phi");
const ludwig = (theta, phi) => parts(theta, phi, "x", "y");
const circular = ([a, b, c, d]) => [a - d, b + c, a + d, b - c].map((value) => value / Math.SQRT2);

export function dipoleAt(thetaDeg, phiDeg) {
  const [a, b, c, d] = ludwig(thetaDeg, phiDeg);
  return { x: { re: a, im: b }, y: { re: c, im: d } };
}

export const patternFrom = (fieldAt) => ({
  frequencyHz: null,
  samples: steps(0, 5, 17).flatMap((theta) =>
    steps(0, 30, 12).map((phi) => ({ thetaDeg: theta, phiDeg: phi, ...fieldAt(theta, phi) })),
  ),
});

const row = (...values) =>
  values
    .flat()
    .map((value) => value.toExponential(8).replace(/e([-+])(\d)$/, "e$10$2"))
    .join(" ");
const lines = (...nested) => `${nested.flat(Infinity).join("\n")}\n`;
const [THETAS, PHIS] = [steps(0, 30, 7), steps(0, 45, 9)];
const thetaFastest = (make) => PHIS.map((phi) => THETAS.map((theta) => make(theta, phi)));
const inPolarForm = ([a, b, c, d], level = (value) => value) => [
  1,
  level(Math.hypot(a, b)),
  Math.atan2(b, a) / RADIAN,
  level(Math.hypot(c, d)),
  Math.atan2(d, c) / RADIAN,
  1,
];
const cstHeader = (axes, unit, first, second) => [
  `${axes} Abs(E   )[${unit}] Abs(${first})[${unit}] Phase(${first})[deg.] Abs(${second})[${unit}] Phase(${second})[deg.] Ax.Ratio[  ]`,
  "-".repeat(40),
];
const cst = (unit, first, second, make) =>
  lines(
    cstHeader("Theta [deg.]  Phi   [deg.]", unit, first, second),
    thetaFastest((theta, phi) => row(theta, phi, make(theta, phi))),
  );
const leftFirst = ([a, b, c, d]) => [c, d, a, b];
const anglesOf = (x, y, z) => [Math.atan2(Math.hypot(x, y), z) / RADIAN, Math.atan2(y, x) / RADIAN];

function azimuthElevation(elevation, azimuth) {
  const [se, ce, sa, ca] = [elevation, azimuth].flatMap(sineAndCosine);
  return [
    [ca, 0, -sa],
    [-se * sa, ce, -se * ca],
  ].flatMap((unit) => dipoleAlong(unit, [ce * sa, se, ce * ca]));
}

/** The one dipole in every format and basis. */
export const PATTERN_FILES = {
  "polar.cut": lines(
    [0, 1].map(() =>
      steps(0, 15, 12).map((phi) => [
        "",
        `-90 30 7 ${phi} 1 1 2`,
        steps(-90, 30, 7).map((theta) => row(spherical(theta, phi))),
      ]),
    ),
  ),
  "conical.cut": lines(
    [0, 20, 40].map((theta) => [
      "Field data in cuts",
      `0 45 9 ${theta} 1 2 2`,
      PHIS.map((phi) => row(spherical(theta, theta && phi))),
    ]),
  ),
  "circular.grd": lines(
    "FREQUENCIES [GHz]:",
    " 0.1E+02",
    "++++",
    1,
    "1 2 2 7",
    "0 0",
    "0 0 360 180",
    "9 7 0",
    THETAS.map((theta) => PHIS.map((phi) => row(circular(ludwig(theta, phi))))),
  ),
  "uv.grd": lines(
    "FREQUENCY: 10 GHz,",
    "++++",
    1,
    "1 3 2 1",
    "0 0",
    "-0.6 -0.6 0.6 0.6",
    "9 9 0",
    steps(-0.6, 0.15, 9).map((v) =>
      steps(-0.6, 0.15, 9).map((u) => row(ludwig(...anglesOf(u, v, Math.sqrt(1 - u * u - v * v))))),
    ),
  ),
  "ragged.grd": lines(
    "++++",
    1,
    "1 3 2 4",
    "1 0",
    "-20 -20 20 20",
    "5 5 1",
    steps(-20, 10, 5).map((el) => [
      "2 3",
      steps(0, 10, 3).map((az) =>
        row(
          ludwig(
            ...anglesOf(
              -Math.sin(az * RADIAN) * Math.cos(el * RADIAN),
              Math.sin(el * RADIAN),
              Math.cos(az * RADIAN) * Math.cos(el * RADIAN),
            ),
          ),
        ),
      ),
    ]),
  ),
  "dipole.ffd": lines(
    "0 180 7",
    "0 360 9",
    "Frequencies 2",
    [9e9, 1e10].map((frequency) => [
      `Frequency ${frequency}`,
      THETAS.map((theta) => PHIS.map((phi) => row(spherical(theta, phi)))),
    ]),
  ),
  "dipole.ffs": lines(
    "// CST Farfield Source File",
    "3.0",
    "Farfield",
    1,
    "0 0 0",
    "0 0 1",
    "1 0 0",
    "0.5",
    "0.5",
    "0.5",
    "1e10",
    "// counts",
    "9 7",
    thetaFastest((theta, phi) => row(phi, theta, spherical(theta, phi))),
  ),
  "dipole.ffe": lines(
    "##File Type: Far field",
    "** a comment",
    "#Frequency: 1.0E+10",
    "#No. of Theta Samples: 7",
    "#No. of Phi Samples: 9",
    '# "Theta" "Phi" "Re(Etheta)""Im(Etheta)" "Re(Ephi)" "Im(Ephi)"',
    thetaFastest((theta, phi) => row(theta, phi, spherical(theta, phi))),
  ),
  "decibels.txt": cst("dBi   ", "Theta", "Phi  ", (theta, phi) =>
    inPolarForm(spherical(theta, phi), (value) => 20 * Math.log10(value + 1e-12)),
  ),
  "ludwig.txt": cst("V", "Horiz", "Verti", (theta, phi) => inPolarForm(ludwig(theta, phi))),
  "circular-ludwig.txt": cst("V", "Left ", "Right", (theta, phi) =>
    inPolarForm(leftFirst(circular(ludwig(theta, phi)))),
  ),
  "circular-spherical.txt": cst("V", "Left ", "Right", (theta, phi) =>
    inPolarForm(leftFirst(circular(spherical(theta, phi)))),
  ),
  "table.csv": lines(
    '"Phi [deg]","Theta [deg]","re(rETheta) [V]","im(rETheta) [V]","re(rEPhi) [V]","im(rEPhi) [V]"',
    thetaFastest((theta, phi) => row(phi, theta, spherical(theta, phi)).replaceAll(" ", ",")),
  ),
  "azel.txt": lines(
    cstHeader("Elev. [deg.]  Azim. [deg.]", "V", "Azimu", "Eleva"),
    steps(0, 20, 18).map((az) => steps(-60, 20, 7).map((el) => row(el, az, inPolarForm(azimuthElevation(el, az))))),
  ),
};

/** Text as bytes, the way that other programs save it. */
export function asFile(text, encoding) {
  if (encoding === "utf8-bom") return Buffer.from(`\uFEFF${text}`);
  if (encoding === "latin1") return Buffer.from(text, "latin1");
  const little = Buffer.from(`\uFEFF${text}`, "utf16le");
  return encoding === "utf16be" ? little.swap16() : little;
}
