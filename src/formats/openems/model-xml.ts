import { eigenvalue, FEED_MODES } from "../../antenna/feeds/waveguide.js";
import type { GuideInput, PinInput, Solid, Span } from "../../antenna/metal/body.js";
import { type Mesh, nearestLine } from "../../antenna/metal/mesh.js";
import type { Model } from "../../antenna/metal/model.js";
import { FREE_SPACE_OHMS, PORT_OHMS } from "../../antenna/metal/ports.js";
import { linspace, radians, sequence, significant } from "../../math/scalar.js";

// The input of openEMS and of its nf2ff. Only numbers and fixed names are written, so nothing needs escaping.

export const FAR_FIELD_FILE = "far.h5";

/** Metres in the unit that the files use. */
const UNIT = 1e-3;
/** A box is this much larger than its lines, in that unit or in radians, so that rounding cannot leave them out. */
const MARGIN = 1e-5;
/** A box and its lines are rounded alike. A face that is a hair off its line is dumped from two, and counted twice. */
const DIGITS = 14;
const NEARLY_HALF = 0.45;
/** The load's layers, and the nepers that a plane wave loses through them. Its loss grows as the square of depth. */
const LOAD = { layers: 10, nepers: 2 };
/** Where two boxes overlap, the higher is taken. */
const PRIORITY = { metal: 10, port: 5, load: 1 };
/** The far field's grid, in degrees. Its azimuths map on to each other in every mirror. */
const FAR_GRID = { theta: 2, phi: 15 };

/** openEMS's codes. */
const PROBE = { voltage: 0, current: 1, mode: 10 };
const DUMP = { E: 10, H: 11 };
const ALONG_Z = 2;
/** Absorbing layers round the cylinder and at its ends. Its x is the radius, and its y the azimuth. */
const BOUNDARIES = { xmin: "PEC", xmax: "PML_8", ymin: "PEC", ymax: "PEC", zmin: "PML_8", zmax: "PML_8" };
const FAR_FIELD = { Outfile: FAR_FIELD_FILE, Verbose: 0, NumThreads: 1, Center: "0,0,0", Radius: 1, LegacyHDF5: 1 };

type Box = Required<Solid>;

const text = (value: number): string => String(significant(value, DIGITS));

function element(name: string, attributes: Record<string, string | number> = {}, ...children: string[]): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? text(value) : value}"`,
  );
  return `<${name}${written.join("")}>${children.join("")}</${name}>\n`;
}

function boxes(priority: number, margin: number, ...all: Box[]): string {
  const corner = ({ r, phi, z }: Box, end: 0 | 1): string => {
    const out = end === 0 ? -margin : margin;
    return element(`P${end + 1}`, { X: Math.max(0, r[end] / UNIT + out), Y: phi[end] + out, Z: z[end] / UNIT + out });
  };
  const each = all.map((box) => element("Box", { Priority: priority }, corner(box, 0), corner(box, 1)));
  return element("Primitives", {}, ...each);
}

function snapped({ r, z, phi }: Solid, mesh: Mesh): Box {
  const onto = (lines: number[], span: Span): Span => [nearestLine(lines, span[0]), nearestLine(lines, span[1])];
  return {
    r: onto(mesh.r, r),
    z: onto(mesh.z, z),
    phi: onto(mesh.phi, phi ?? [mesh.phi[0], mesh.phi[mesh.phi.length - 1]]),
  };
}

/** The transverse field of TE(m,1), whose Eρ goes as sin mφ. */
function modeField(order: number, radius: number): { X: string; Y: string; Z: string } {
  const argument = `${text((eigenvalue(FEED_MODES[order - 1]) * UNIT) / radius)}*rho`;
  const [below, above] = [order - 1, order + 1].map((other) => `jn(${other},${argument})`);
  return { X: `(${below}+${above})*sin(${order}*a)`, Y: `(${below}-${above})*cos(${order}*a)`, Z: "0" };
}

/** The names of the probes whose files hold a model's signals: one for each plane of a guide, or two for each pin. */
export function probeNames({ body: { input } }: Model): string[] {
  if (input.kind === "pins") return input.pins.flatMap((_, i) => [`voltage${i}`, `current${i}`]);
  return input.probes.map((_, i) => `mode${i}`);
}

function guideParts(model: Model, { radius, orders, probes, source, load }: GuideInput): string[] {
  const { mesh, port } = model;
  const across = (z: Span): Box => snapped({ r: [0, radius], z }, mesh);
  const field = modeField(orders[port], radius);
  const depth = load[1] - load[0];
  const faces = linspace(load[1], load[0], LOAD.layers + 1);
  const layers = sequence(LOAD.layers, (i) => {
    const kappa = (3 * LOAD.nepers * ((i + 1 / 2) / LOAD.layers) ** 2) / (FREE_SPACE_OHMS * depth);
    const property = element("Property", { Kappa: kappa, Sigma: kappa * FREE_SPACE_OHMS ** 2 });
    const layer = { ...across(load), z: [faces[i + 1], faces[i]] as Span };
    return element("Material", { Name: `load${i}` }, property, boxes(PRIORITY.load, MARGIN, layer));
  });
  const mode = element("Attributes", { ModeFunctionX: field.X, ModeFunctionY: field.Y, ModeFunctionZ: field.Z });
  const plane = (z: number, margin: number): string => boxes(0, margin, across([z, z]));
  const readers = probeNames(model).map((Name, i) =>
    element("ProbeBox", { Name, Type: PROBE.mode, Weight: 1 }, mode, plane(probes[i], 0)),
  );
  const excitation = { Name: "mode", Type: 0, Excite: "1,1,0" };
  const drive = element("Excitation", excitation, element("Weight", field), plane(source, MARGIN));
  return [...layers, ...readers, drive];
}

/** A current is the magnetic field's integral round a loop, which lies midway to the next lines. This stops just short. */
function loopAbout(lines: number[], [low, high]: Span): Span {
  const [before, after] = [lines[lines.indexOf(low) - 1], lines[lines.indexOf(high) + 1]];
  return [low - NEARLY_HALF * (low - before), high + NEARLY_HALF * (after - high)];
}

function pinParts(model: Model, { pins, ports }: PinInput): string[] {
  const { mesh } = model;
  const names = probeNames(model);
  return pins.flatMap((pin, i) => {
    const box = snapped(pin, mesh);
    const middle = ([low, high]: Span): Span => [(low + high) / 2, (low + high) / 2];
    const axis = snapped({ r: middle(box.r), phi: middle(box.phi), z: box.z }, mesh);
    const loop = { r: loopAbout(mesh.r, box.r), phi: loopAbout(mesh.phi, box.phi), z: middle(box.z) };
    const drive = ports[model.port][i];
    const line = { Name: `line${i}`, Direction: ALONG_Z, Caps: 1, R: PORT_OHMS };
    // The voltage is the pin's over the floor's, and the current flows up the pin.
    const voltage = { Name: names[2 * i], Type: PROBE.voltage, Weight: -1 };
    const current = { Name: names[2 * i + 1], Type: PROBE.current, Weight: 1, NormDir: ALONG_Z };
    const excitation = { Name: `drive${i}`, Type: 0, Excite: `0,0,${text(-drive)}` };
    return [
      element("LumpedElement", line, boxes(PRIORITY.port, 0, box)),
      element("ProbeBox", voltage, boxes(0, 0, axis)),
      element("ProbeBox", current, boxes(0, 0, loop)),
      drive === 0 ? "" : element("Excitation", excitation, boxes(PRIORITY.port, MARGIN, box)),
    ];
  });
}

function surfaceFaces({ mesh }: Model): Box[] {
  const whole = snapped({ r: [0, mesh.surface.r], z: mesh.surface.z }, mesh);
  const ends = whole.z.map((z): Box => ({ ...whole, z: [z, z] }));
  return [{ ...whole, r: [whole.r[1], whole.r[1]] }, ...ends];
}

/** It runs for exactly `steps`, so that the same model always gives the same result. */
export function modelXml(model: Model, steps: number): string {
  const { body, mesh, pulse, frequencies } = model;
  const samples = element("FD_Samples", {}, frequencies.map(text).join());
  const dumps = surfaceFaces(model).flatMap((face, i) =>
    Object.entries(DUMP).map(([field, DumpType]) =>
      element("DumpBox", { Name: `${field}${i}`, DumpType, DumpMode: 1, FileType: 1 }, samples, boxes(0, 0, face)),
    ),
  );
  const metal = boxes(PRIORITY.metal, MARGIN, ...body.solids.map((solid) => snapped(solid, mesh)));
  const input = body.input.kind === "pins" ? pinParts(model, body.input) : guideParts(model, body.input);
  const lines = (name: string, values: number[], unit: number): string =>
    element(name, {}, values.map((value) => text(value / unit)).join());
  const solver = element(
    "FDTD",
    { NumberOfTimesteps: steps, endCriteria: 1e-30, f_max: pulse.centreHz + pulse.halfWidthHz, CylinderCoords: 1 },
    element("Excitation", { Type: 0, f0: pulse.centreHz, fc: pulse.halfWidthHz }),
    element("BoundaryCond", BOUNDARIES),
  );
  const gridLines = [lines("XLines", mesh.r, UNIT), lines("YLines", mesh.phi, 1), lines("ZLines", mesh.z, UNIT)];
  const grid = element("RectilinearGrid", { DeltaUnit: UNIT, CoordSystem: 1 }, ...gridLines);
  const properties = element("Properties", {}, element("Metal", { Name: "feed" }, metal), ...input, ...dumps);
  const structure = element("ContinuousStructure", { CoordSystem: 1 }, properties, grid);
  return `<?xml version="1.0"?>\n${element("openEMS", {}, solver, structure)}`;
}

/** The far field about the middle of the open end. */
export function farFieldXml(model: Model): string {
  const angles = (name: string, count: number, stepDeg: number): string =>
    element(name, {}, sequence(count, (i) => text(radians(i * stepDeg))).join());
  const content = element(
    "nf2ff",
    { freq: model.frequencies.map(text).join(), ...FAR_FIELD },
    angles("theta", 180 / FAR_GRID.theta + 1, FAR_GRID.theta),
    angles("phi", 360 / FAR_GRID.phi, FAR_GRID.phi),
    ...surfaceFaces(model).map((_, i) => element("Planes", { E_Field: `E${i}.h5`, H_Field: `H${i}.h5` })),
  );
  return `<?xml version="1.0"?>\n${content}`;
}
