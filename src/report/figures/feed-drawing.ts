import * as Plot from "@observablehq/plot";
import { type Body, ring, type Solid, type Span } from "../../antenna/metal/body.js";
import { boxAround } from "../../geometry/box.js";
import type { Place } from "../../geometry/pose.js";
import { degrees, linspace, maximum, wrap } from "../../math/scalar.js";
import { COLOUR } from "../theme.js";
import { millimetres } from "../units.js";
import { type Box, cornersOf, pointIn, sizeOf } from "../views/map-axes.js";
import { type Axis, border, type Frame, legend, type LegendEntry, plot, SIDEWAYS, titled, UPRIGHT } from "./frame.js";

const COLOURS = { metal: COLOUR.muted, behind: COLOUR.rule, port: COLOUR.vermilion };
const LEGEND: LegendEntry[] = [
  ["line", COLOURS.metal, "Metal"],
  ["line", COLOURS.behind, "Metal behind"],
  ["line", COLOURS.port, "Where it is driven"],
];
/** The share of the drawing that is left blank round the metal. */
const MARGIN = 0.1;
/** A guide's source is drawn as a sheet that reaches this share of the widest radius each way. */
const SHEET_SHARE = 0.01;
const ARC_POINTS = 73;
const TURN = 2 * Math.PI;

/** In metres. */
type Outline = { points: Place[]; colour: string };

/** With the images of a body that lists only half of the circle. */
function solidsOf({ solids, input }: Body): Solid[] {
  const images = solids.flatMap(({ phi, ...rest }) => (phi ? { ...rest, phi: [-phi[1], -phi[0]] as Span } : []));
  return input.kind === "guide" ? [...solids, ...images] : solids;
}

function drawing(frame: Frame, title: string, labels: [string, string], outlines: Outline[]): HTMLElement {
  const shown = outlines.map(({ points, colour }) => ({ colour, points: points.map((at) => at.map(millimetres)) }));
  const box = boxAround(shown.flatMap(({ points }) => points));
  const pixels = [frame.width - SIDEWAYS, frame.height - UPRIGHT];
  const perPixel = (1 + MARGIN) * maximum(sizeOf(box).map((length, axis) => length / pixels[axis]));
  const [x, y] = pointIn(box, 1 / 2, 1 / 2).map((middle, axis): Axis => {
    const reach = (perPixel * pixels[axis]) / 2;
    return { label: labels[axis], domain: [middle - reach, middle + reach] };
  });
  const marks = shown.map(({ points, colour }) => Plot.line(points, { fill: colour, curve: "linear-closed" }));
  const svg = plot(frame, x, y, { grid: true, marks: [...marks, border()] });
  const entries = LEGEND.filter(([, colour]) => outlines.some((outline) => outline.colour === colour));
  return titled(frame.dom, title, svg, legend(frame.dom, entries));
}

const holds = ({ phi }: Solid, azimuth: number): boolean =>
  !phi || Math.abs(wrap(azimuth - (phi[0] + phi[1]) / 2, TURN)) <= (phi[1] - phi[0]) / 2 + Number.EPSILON * TURN;

/** The plane of the section: through the first small feature that is off the axis, or else φ = 0. */
function sectionAzimuth({ solids }: Body): number {
  const feature = solids.find(({ phi }) => phi && phi[1] - phi[0] < TURN / 4)?.phi;
  return feature ? (feature[0] + feature[1]) / 2 : 0;
}

/** Where a plane through the axis cuts some solids. */
const sectionOf = (solids: Solid[], azimuth: number, colour: string): Outline[] =>
  [1, -1].flatMap((side) =>
    solids
      .filter((solid) => holds(solid, side > 0 ? azimuth : azimuth + Math.PI))
      .map(({ r, z }) => ({ colour, points: cornersOf([0, 1].map((end) => [z[end], side * r[end]]) as Box) })),
  );

const faceOf = (solids: Solid[], colour: string): Outline[] =>
  solids.map(({ r, phi = [0, TURN] }) => {
    const arc = (radius: number): Place[] =>
      linspace(phi[0], phi[1], ARC_POINTS).map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]);
    return { colour, points: [...arc(r[1]), ...arc(r[0]).reverse()] };
  });

/** A section along the axis, and a view into the open end, both to scale. */
export function feedDrawings(frame: Frame, body: Body): HTMLElement[] {
  const { input } = body;
  const azimuth = sectionAzimuth(body);
  const solids = solidsOf(body);
  const thickness = SHEET_SHARE * maximum(solids.map(({ r }) => r[1]));
  const driven =
    input.kind === "pins"
      ? input.pins
      : [ring([0, input.radius], [input.source - thickness, input.source + thickness])];
  const lowestTop = Math.min(...solids.map(({ z }) => z[1]));
  const aboveFloor = solids.filter(({ z }) => z[1] > lowestTop);
  const [front, behind] = [true, false].map((isFront) => aboveFloor.filter(({ z }) => (z[1] === 0) === isFront));
  const section = [...sectionOf(solids, azimuth, COLOURS.metal), ...sectionOf(driven, azimuth, COLOURS.port)];
  const pins = input.kind === "pins" ? faceOf(input.pins, COLOURS.port) : [];
  const face = [...faceOf(behind, COLOURS.behind), ...faceOf(front, COLOURS.metal), ...pins];
  const title = `Section at φ = ${Math.round(degrees(azimuth))}°`;
  return [
    drawing(frame, title, ["Along the axis (mm)", "From the axis (mm)"], section),
    drawing(frame, "Into the open end", ["x (mm)", "y (mm)"], face),
  ];
}
