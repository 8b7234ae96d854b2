// Writes a field in each format by projecting its x, y and z on unit vectors. Nothing here comes from the readers.
const RADIAN = Math.PI / 180;
const sin = (angleDeg) => Math.sin(angleDeg * RADIAN);
const cos = (angleDeg) => Math.cos(angleDeg * RADIAN);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const span = ([first, last, step]) => Array.from({ length: (last - first) / step + 1 }, (_, i) => first + i * step);
const text = (...nested) => `${nested.flat(Infinity).join("\n")}\n`;
const numbers = (...values) => values.flat().map((value) => value.toExponential(11));
const row = (...values) => numbers(...values).join(" ");

/** Directions from a file's two angles. */
export const onSphere = (theta, phi) => [sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)];
const onElevationAzimuth = (el, az) => [sin(az) * cos(el), sin(el), cos(az) * cos(el)];
const onAlphaEpsilon = (alpha, epsilon) => [sin(alpha), cos(alpha) * sin(epsilon), cos(alpha) * cos(epsilon)];

/** On the axis, φ is 0. */
const anglesOf = ([x, y, z]) => [
  Math.atan2(Math.hypot(x, y), z) / RADIAN,
  Math.hypot(x, y) < 1e-9 ? 0 : Math.atan2(y, x) / RADIAN,
];

// Along a great circle the tangent is the point a quarter turn on; along a parallel it is that of the equator.
const thetaPhiUnits = (theta, phi) => [onSphere(theta + 90, phi), onSphere(90, phi + 90)];
const azimuthElevationUnits = (el, az) => [onElevationAzimuth(0, az + 90), onElevationAzimuth(el + 90, az)];
const alphaEpsilonUnits = (alpha, epsilon) => [onAlphaEpsilon(alpha + 90, epsilon), onAlphaEpsilon(0, epsilon + 90)];

/** Ludwig's third definition: x̂ and ŷ, turned by θ about the normal to the plane of φ (Rodrigues's formula). */
export function ludwigUnits(theta, phi) {
  const [kx, ky] = [-sin(phi), cos(phi)];
  const fold = 1 - cos(theta);
  return [
    [cos(theta) + kx * kx * fold, kx * ky * fold, -ky * sin(theta)],
    [kx * ky * fold, cos(theta) + ky * ky * fold, kx * sin(theta)],
  ];
}

/** Re and Im of a complex dipole's field along each unit vector. Its offset from the origin is in radians of phase. */
export function project({ real, imaginary, offset }, direction, units) {
  const delay = dot(offset, direction);
  return units.flatMap((unit) => {
    const [re, im] = [dot(real, unit), dot(imaginary, unit)];
    return [re * Math.cos(delay) - im * Math.sin(delay), re * Math.sin(delay) + im * Math.cos(delay)];
  });
}

const rightLeft = ([a, b, c, d]) => [a - d, b + c, a + d, b - c].map((value) => value / Math.SQRT2);
const swapped = ([a, b, c, d]) => [c, d, a, b];
const polarForm = ([a, b, c, d], level = (value) => value, angle = (value) => value / RADIAN) => [
  level(Math.hypot(a, b)),
  angle(Math.atan2(b, a)),
  level(Math.hypot(c, d)),
  angle(Math.atan2(d, c)),
];
const decibels = (amplitude) => 20 * Math.log10(amplitude + 1e-15);

/** Eθ and Eφ as a writer with these habits gives them. `freezes` picks the azimuths at which a pole keeps φ = 0. */
const thetaPhi =
  (source, { folds, freezes }) =>
  (theta, phi) => {
    let angles = [theta, phi];
    if (theta % 180 === 0 && freezes(phi)) angles = [theta, 0];
    else if (folds && (theta < 0 || (theta > 180 && theta < 360))) angles = [-theta, phi + 180];
    return project(source, onSphere(theta, phi), thetaPhiUnits(...angles));
  };
const ludwig = (source) => (theta, phi) => project(source, onSphere(theta, phi), ludwigUnits(theta, phi));

/** First, last and step of θ and of φ. */
const RANGES = {
  "θ 0…180, φ 0…360": [
    [0, 180, 20],
    [0, 360, 45],
  ],
  "θ 0…180, φ −180…135": [
    [0, 180, 20],
    [-180, 135, 45],
  ],
  "θ −180…180, φ −90…90": [
    [-180, 180, 20],
    [-90, 90, 45],
  ],
  "θ 0…340, φ 0…180": [
    [0, 340, 20],
    [0, 180, 45],
  ],
  "θ −180…180, φ −180…180": [
    [-180, 180, 20],
    [-180, 180, 90],
  ],
  "θ −60…60, φ 15…165": [
    [-60, 60, 20],
    [15, 165, 30],
  ],
};

const thetaFastest = ([thetas, phis], make) =>
  span(phis).flatMap((phi) => span(thetas).map((theta) => make(theta, phi)));
const phiFastest = ([thetas, phis], make) => span(thetas).flatMap((theta) => span(phis).map((phi) => make(theta, phi)));
const countOf = (axis) => span(axis).length;

const grid = (icomp, igrid, [ys, xs], make) =>
  text(
    "++++",
    1,
    `1 ${icomp} 2 ${igrid}`,
    "0 0",
    `${xs[0]} ${ys[0]} ${xs[1]} ${ys[1]}`,
    `${countOf(xs)} ${countOf(ys)} 0`,
    phiFastest([ys, xs], (y, x) => row(make(y, x))),
  );

const cuts = (icomp, icut, along, constants, make) =>
  text(
    span(constants).map((constant) => [
      "Field data in cuts",
      `${along[0]} ${along[2]} ${countOf(along)} ${constant} ${icomp} ${icut} 2`,
      span(along).map((angle) => row(make(angle, constant))),
    ]),
  );

const CST_SCALES = {
  volts: ["V", "V", (amplitude) => amplitude],
  dBi: ["Dir.", "dBi", decibels],
  directivity: ["Dir.", "", (amplitude) => amplitude ** 2],
};

function cst([a, b], [first, second], scale, range, make) {
  const [quantity, unit, level] = CST_SCALES[scale];
  const pair = (name) => `Abs(${name.padEnd(5)})[${unit.padEnd(6)}] Phase(${name.padEnd(5)})[deg.]`;
  return text(
    `${a} [deg.] ${b} [deg.] Abs(${quantity})[${unit}] ${pair(first)} ${pair(second)} Ax.Ratio[ ]`,
    "-".repeat(40),
    thetaFastest(range, (x, y) => row(x, y, 1, polarForm(make(x, y), level), 1)),
  );
}

/** Headings of four columns, and their values from Re and Im of two components. */
const TABLE_FORMS = [
  [
    ["re(rETheta) [mV]", "im(rETheta) [V]", "re(rEPhi) [V]", "im(rEPhi) [uV]"],
    ([a, b, c, d]) => [1e3 * a, b, c, 1e6 * d],
  ],
  [["Etheta_mag", "Etheta_phase_deg", "Ephi_mag", "Ephi_phase_deg"], (parts) => polarForm(parts)],
  [["|Eθ| (dB)", "arg Eθ (rad)", "|Eφ| (dB)", "arg Eφ (rad)"], (parts) => polarForm(parts, decibels, (angle) => angle)],
  [
    ["GainTheta []", "ang_deg(rETheta) [deg]", "GainPhi []", "ang_deg(rEPhi) [deg]"],
    (parts) => polarForm(parts, (amplitude) => amplitude ** 2),
  ],
  [
    ["dB(DirTheta) []", "cang_deg(rETheta) [deg]", "dB(DirPhi) []", "cang_deg(rEPhi) [deg]"],
    (parts) => polarForm(parts, decibels),
  ],
];
const LUDWIG_FORM = [["re(rEL3X) [V]", "im(rEL3X) [V]", "re(rEL3Y) [V]", "im(rEL3Y) [V]"], (parts) => parts];

function table([headings, values], { order, delimiter }, range, make) {
  const line = (cells) => order.map((column) => cells[column]).join(delimiter);
  const local = (cell) => (delimiter === ";" ? cell.replace(".", ",") : cell);
  return text(
    line(["Freq [GHz]", "Theta [deg]", "Phi [deg]", ...headings].map((heading) => `"${heading}"`)),
    thetaFastest(range, (theta, phi) => line(numbers(9.5, theta, phi, values(make(theta, phi))).map(local))),
  );
}

function filesOnThetaPhi(source, habits, range) {
  const [thetas, phis] = range;
  const counts = range.map(countOf);
  const spherical = thetaPhi(source, habits);
  const grasp = { 1: spherical, 2: (...angles) => rightLeft(ludwig(source)(...angles)), 3: ludwig(source) };
  // Only the poles tell the two circular forms apart, so those of θ and φ must turn there.
  const turning = thetaPhi(source, { ...habits, freezes: () => false });
  const cstComponents = {
    "Theta Phi": spherical,
    "Horiz Verti": ludwig(source),
    "Cross Copol": ludwig(source),
    "Left Right on Ludwig 3": (...angles) => swapped(rightLeft(ludwig(source)(...angles))),
    ...(!habits.folds && { "Left Right on θ and φ": (...angles) => swapped(rightLeft(turning(...angles))) }),
  };
  return [
    ...Object.entries(grasp).flatMap(([icomp, make]) => [
      [`ICOMP ${icomp} polar.cut`, cuts(icomp, 1, thetas, phis, make)],
      [`ICOMP ${icomp} conical.cut`, cuts(icomp, 2, phis, thetas, (phi, theta) => make(theta, phi))],
      [`ICOMP ${icomp}.grd`, grid(icomp, 7, range, make)],
    ]),
    [
      "hfss.ffd",
      text(
        range.map((axis) => `${axis[0]} ${axis[1]} ${countOf(axis)}`),
        phiFastest(range, (...angles) => row(spherical(...angles))),
      ),
    ],
    [
      "cst.ffs",
      text(
        "3.0",
        "Farfield",
        1,
        "0 0 0",
        "0 0 1",
        "1 0 0",
        1,
        1,
        1,
        1e10,
        `${counts[1]} ${counts[0]}`,
        thetaFastest(range, (theta, phi) => row(phi, theta, spherical(theta, phi))),
      ),
    ],
    [
      "feko.ffe",
      text(
        `#No. of Theta Samples: ${counts[0]}`,
        `#No. of Phi Samples: ${counts[1]}`,
        '#"Theta" "Phi" "Re(Etheta)" "Im(Etheta)" "Re(Ephi)" "Im(Ephi)"',
        thetaFastest(range, (theta, phi) => row(theta, phi, spherical(theta, phi))),
      ),
    ],
    ...Object.entries(cstComponents).map(([name, make]) => [
      `${name}.txt`,
      cst(["Theta", "Phi"], name.split(" "), habits.scale, range, make),
    ]),
    ...TABLE_FORMS.map((form) => [`${form[0][0]}.csv`, table(form, habits, range, spherical)]),
    ["Ludwig 3.csv", table(LUDWIG_FORM, habits, range, ludwig(source))],
  ];
}

const LUDWIG_TWO = [
  { axes: ["Elev.", "Azim."], names: ["Azimu", "Eleva"], direction: onElevationAzimuth, units: azimuthElevationUnits },
  { axes: ["Alpha", "Epsi."], names: ["Alpha", "Epsil"], direction: onAlphaEpsilon, units: alphaEpsilonUnits },
];
export const LUDWIG_TWO_RANGES = (step) => [
  [
    [-90, 90, step],
    [0, 360 - step, step],
  ],
  [
    [-90, 90, step],
    [-180, 180, step],
  ],
  [
    [-180, 180 - step, step],
    [-90, 90, step],
  ],
];

/** CST's files on each pair of Ludwig-2 axes: linear, circular and Ludwig-3. */
export function filesOnLudwigTwo(source, scale, range) {
  return LUDWIG_TWO.flatMap(({ axes, names, direction, units }) => {
    const linear = (a, b) => project(source, direction(a, b), units(a, b));
    return [
      [names, linear],
      [["Left", "Right"], (a, b) => swapped(rightLeft(linear(a, b)))],
      [["Horiz", "Verti"], (a, b) => ludwig(source)(...anglesOf(direction(a, b)))],
    ].map(([components, make]) => [`${axes} ${components} ${range}.txt`, cst(axes, components, scale, range, make)]);
  });
}

function filesInLudwigTwoOnThetaPhi(source, scale) {
  // No sample is on the x or y axis, where these components have no meaning.
  const range = RANGES["θ 0…180, φ 0…360"];
  const toOwnAngles = [
    ([x, y, z]) => [Math.asin(y), Math.atan2(x, z)],
    ([x, y, z]) => [Math.asin(x), Math.atan2(y, z)],
  ];
  return LUDWIG_TWO.map(({ names, units }, i) => {
    const along = (direction) =>
      project(source, direction, units(...toOwnAngles[i](direction).map((angle) => angle / RADIAN)));
    return [
      `Theta,Phi ${names}.txt`,
      cst(["Theta", "Phi"], names, scale, range, (...angles) => along(onSphere(...angles))),
    ];
  });
}

/** By IGRID, from Y and X. */
const GRID_DIRECTIONS = {
  1: (v, u) => [u, v, Math.sqrt(1 - u * u - v * v)],
  4: (el, az) => onElevationAzimuth(el, -az),
  5: (el, az) => onSphere(Math.hypot(az, el), Math.atan2(el, -az) / RADIAN),
  6: (el, az) => onAlphaEpsilon(-az, el),
  9: (el, az) => onElevationAzimuth(el, az),
  10: (el, az) => onAlphaEpsilon(az, el),
};

function filesOnOtherGrids(source) {
  return Object.entries(GRID_DIRECTIONS).flatMap(([igrid, direction]) => {
    const axis = igrid === "1" ? [-0.5, 0.5, 0.25] : [-60, 60, 30];
    const along = (units) => (y, x) => project(source, direction(y, x), units(...anglesOf(direction(y, x))));
    const makers = [along(thetaPhiUnits), (y, x) => rightLeft(along(ludwigUnits)(y, x)), along(ludwigUnits)];
    return makers.map((make, i) => [`IGRID ${igrid} ICOMP ${i + 1}.grd`, grid(i + 1, igrid, [axis, axis], make)]);
  });
}

/** [name, text] of one source's field in every format, basis and range of angles. */
export function everyPatternFile(source, habits) {
  return [
    ...Object.entries(RANGES).flatMap(([label, range]) =>
      filesOnThetaPhi(source, habits, range).map(([name, content]) => [`${label}: ${name}`, content]),
    ),
    ...LUDWIG_TWO_RANGES(30).flatMap((range) => filesOnLudwigTwo(source, habits.scale, range)),
    ...filesInLudwigTwoOnThetaPhi(source, habits.scale),
    ...filesOnOtherGrids(source),
  ];
}
