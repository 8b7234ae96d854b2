import type { Excitation } from "../../antenna/feeds/feed.js";
import { modeCut, phaseCentreOf, type Plane } from "../../antenna/measures/analyse.js";
import { displacementAxis } from "../../antenna/measures/displacement.js";
import { patternGrid, viewReach } from "../../antenna/measures/pattern-grid.js";
import { type Dish, type Fields, mixFields, type Radiator } from "../../antenna/reflector/dish.js";
import { at, combine, type Complex, conjugate, multiply, phase, powers, scale } from "../../math/complex.js";
import { degrees, indexOfMax, linspace, maximum, sequence, toDb, wrap } from "../../math/scalar.js";
import type { Plan } from "../../sim/plan/plan.js";
import { drivenDish, type DrivenDish } from "../../sim/world/antenna/build-dish.js";
import { perObject } from "../../support/memo.js";
import { centimetres } from "../units.js";
import { type Curve, type Marker, type Raster, rasterFrom } from "./types.js";

/** The aperture face on, in centimetres: y runs across and x, the direction of the offset, up. */
export interface ApertureView {
  /** Relative to the co-polar peak. */
  copolarDb: Raster;
  crossPolarDb: Raster;
  phaseDeg: Raster;
  phaseCentre: Marker;
  /** For a radar's dish: which state this is, and the axis that lies along track if one does. */
  state?: "fore" | "aft";
  alongTrack?: "x" | "y";
}

/** Samples along each side of the aperture's maps and the sky's, along a cut, and across the states' beams. */
const PIXELS = 72;
const SKY_POINTS = 121;
const CUT_POINTS = 301;
const STATE_POINTS = 241;
/** More along an array's cut, for each lobe to one side. */
const POINTS_PER_LOBE = 12;
/** A reversed field would flicker between ±180°, so the seam of the phase is moved by this much. */
const SEAM_SHIFT_DEG = 1;
/** Phase means little outside the main beam, which ends where the peak's power is this many times greater: 20 dB. */
const BEAM_EDGE_RATIO = 100;
/** Radians within which the track counts as lying along one of the aperture's axes. */
const ON_AXIS = 0.05;

const sampleAperture = perObject((dish: Dish): { modes: Fields[]; inside: boolean[] } => {
  const unit = (i: number): number => (2 * i + 1) / PIXELS - 1;
  const grid = sequence(PIXELS * PIXELS, (i) => [unit(Math.floor(i / PIXELS)), unit(i % PIXELS)]);
  const points = grid.map(([x, y]) => ({ x: (x * dish.reflector.diameter) / 2, y: (y * dish.reflector.width) / 2 }));
  return { modes: dish.modeApertureFields(points), inside: grid.map(([x, y]) => x * x + y * y <= 1) };
});

export function apertureView({ dish, excitation, window }: DrivenDish): ApertureView {
  const { modes, inside } = sampleAperture(dish);
  const { co, cross } = mixFields(modes, dish.weights(excitation));
  const coPower = powers(co).map((value, i) => (inside[i] ? value : 0));
  const crossPower = powers(cross);
  const peak = indexOfMax(coPower);
  const halfWidth = centimetres(dish.reflector.width) / 2;
  const halfHeight = centimetres(dish.reflector.diameter) / 2;
  const raster = (value: (pixel: number) => number): Raster => ({
    values: Float32Array.from(inside, (shown, pixel) => (shown ? value(pixel) : NaN)),
    columns: PIXELS,
    rows: PIXELS,
    x: [-halfWidth, halfWidth],
    y: [-halfHeight, halfHeight],
  });
  const phaseDegAt = (pixel: number): number => {
    const fromPeak = degrees(phase(multiply(at(co, pixel), conjugate(at(co, peak)))));
    return SEAM_SHIFT_DEG + wrap(fromPeak - SEAM_SHIFT_DEG, 360);
  };
  const centre = phaseCentreOf(dish, dish.weights(excitation), window);
  return {
    copolarDb: raster((pixel) => toDb(coPower[pixel] / coPower[peak])),
    crossPolarDb: raster((pixel) => toDb(crossPower[pixel] / coPower[peak])),
    phaseDeg: raster(phaseDegAt),
    phaseCentre: { x: centimetres(centre.y), y: centimetres(centre.x) },
  };
}

/** Co- and cross-polar gain in dBi against θ in degrees. */
export function cutCurves(dish: Radiator, excitation: Excitation, plane: Plane): Curve[] {
  const cut = modeCut(dish, plane).mix(dish.weights(excitation));
  const reach = dish.lobesAlongY ? cut.plane.reach : Math.min(cut.plane.reach, Math.asin(viewReach(dish)));
  const thetas = linspace(-reach, reach, CUT_POINTS + POINTS_PER_LOBE * (dish.lobesAlongY ?? 0));
  const curve = (label: string, component: keyof Fields): Curve => ({
    label,
    x: thetas.map(degrees),
    y: [...powers(cut.field(component, thetas))].map(toDb),
  });
  return [curve("Co-polar", "co"), { ...curve("Cross-polar", "cross"), style: "dashed" }];
}

/** The fore and aft states. An array has no aperture fields. */
export interface StatesView {
  apertures?: { fore: ApertureView; aft: ApertureView };
  /** Against azimuth in degrees. */
  gainDbi: Curve[];
  phaseDeg: Curve[];
}

export function statesView({ scenario, world }: Plan): StatesView {
  const { aperture, states, te21 } = world.sensor;
  const reach = Math.min(aperture.reach, (2 * world.wavelength) / aperture.radius);
  const azimuths = linspace(-reach, reach, STATE_POINTS);
  const depression = world.aim.tilt;
  const modes = aperture.fields(azimuths, depression).map((fields) => fields.co);
  const fore = combine(modes, states.fore);
  const aft = combine(modes, states.aft);
  const forePower = powers(fore);
  const top = maximum(forePower);
  const x = azimuths.map(degrees);
  const inBeam = (angle: number, i: number): number | null =>
    forePower[i] > top / BEAM_EDGE_RATIO ? degrees(wrap(angle, 2 * Math.PI)) : null;
  const between = azimuths.map((_, i) => phase(multiply(at(fore, i), conjugate(at(aft, i)))));
  // Two copies of one pattern, d apart, differ in phase by 2π·d·cos(depression)·sin(azimuth)/λ.
  const ideal = (azimuth: number): number =>
    (2 * Math.PI * world.sensor.separation * Math.cos(depression) * Math.sin(azimuth)) / world.wavelength;
  const view: StatesView = {
    gainDbi: [
      { label: "Fore", key: "fore", x, y: [...forePower].map(toDb) },
      { label: "Aft", key: "aft", x, y: [...powers(aft)].map(toDb), style: "dashed" },
    ],
    phaseDeg: [
      { label: "Fore less aft", key: "dpca", x, y: between.map(inBeam) },
      { label: "A pure shift", key: "optimum", x, y: azimuths.map(ideal).map(inBeam), style: "dashed" },
    ],
  };
  if (!te21) return view;
  const driven = drivenDish(scenario);
  const turn = displacementAxis(driven.dish).alongTrack;
  const alongTrack = (["x", "y"] as const).find((_, i) => Math.abs(Math.sin(turn - (i * Math.PI) / 2)) < ON_AXIS);
  const apertureOf = (state: "fore" | "aft", c2: Complex): ApertureView => ({
    ...apertureView({ ...driven, excitation: { ...driven.excitation, te21: c2 } }),
    state,
    alongTrack,
  });
  return { ...view, apertures: { fore: apertureOf("fore", te21), aft: apertureOf("aft", scale(te21, -1)) } };
}

/** Gain in dBi about boresight, laid out like the aperture: v across and u up. */
export function patternRasters(dish: Radiator, excitation: Excitation): Record<keyof Fields, Raster> {
  const reach = viewReach(dish);
  const grid = patternGrid(dish, excitation, reach, SKY_POINTS);
  // Half a cell beyond the outermost samples.
  const edge = (reach * SKY_POINTS) / (SKY_POINTS - 1);
  const raster = (component: keyof Fields): Raster => {
    const gains = powers(grid[component]);
    const rows = sequence(SKY_POINTS, (u) => sequence(SKY_POINTS, (v) => toDb(gains[v * SKY_POINTS + u])));
    return rasterFrom([-edge, edge], [-edge, edge], rows);
  };
  return { co: raster("co"), cross: raster("cross") };
}
