import type { Place } from "../../geometry/pose.js";
import { PERCENT, quantile } from "../../math/scalar.js";
import type { CoverageMap, RoadState } from "../../studies/theory/coverage-map.js";
import { COLOUR } from "../theme.js";
import { percent } from "../units.js";
import type { BaseMap } from "../views/base-map.js";
import { capitalised } from "../words/keys.js";
import { briefly, fixed, present } from "../words/words.js";
import { BASE_LEGEND, groundMap, overviewMap, sightLine, sweptGround } from "./base-map.js";
import { type Frame, legend, type LegendEntry, titled } from "./frame.js";
import { colourBar, type ColourScale, pngUrl } from "./heatmap.js";
import type { Pen } from "./map-pen.js";
import { coverLegend } from "./relief.js";

const ROAD_COLOURS: Record<RoadState, string> = {
  watched: COLOUR.green,
  "in the notch": COLOUR.vermilion,
  "too weak": COLOUR.pink,
  "in shadow": COLOUR.ink,
  "outside the beam": COLOUR.grey,
};
/** Pixels. */
const ROAD_WIDTHS: Partial<Record<string, number>> = { "in the notch": 6, "outside the beam": 1.2 };
const USUAL_ROAD_WIDTH = 3.6;
const SHADOW_COLOURS: ColourScale = {
  label: "Time in the beam for which it is hidden (%)",
  domain: [0, PERCENT],
  scheme: "purples",
};
const CELL_OPACITY = 0.85;
/** The scale of speeds holds all but this share of the cells at each end, and its ends are whole steps of so many m/s. */
const SPEED_SCALE = { tail: 0.02, step: 0.1 };
/** Pixels from the aircraft to its time. */
const LABEL_GAP = 16;

function cellImage(pen: Pen, coverage: CoverageMap, cells: (number | null)[], colours: ColourScale): Element {
  const { firstM, stepM, columns, rows } = coverage;
  const corner = (...counts: Place): Place =>
    counts.map((count, axis) => firstM[axis] + stepM * (count - 1 / 2)) as Place;
  const url = pngUrl({ values: Float32Array.from(cells, (cell) => cell ?? NaN), columns, rows }, colours);
  return pen.image(url, [corner(0, rows), corner(columns, rows), corner(0, 0)], { opacity: CELL_OPACITY });
}

function speedColours({ slowestDetectedMps }: CoverageMap): ColourScale {
  const { tail, step } = SPEED_SCALE;
  const speeds = slowestDetectedMps.filter((speed) => speed !== null);
  const [low, high] = [tail, 1 - tail].map((share) => (speeds.length > 0 ? quantile(speeds, share) / step : 0));
  return {
    label: "Radial speed (m/s)",
    domain: [Math.floor(low), Math.floor(high) + 1].map((steps) => briefly(step * steps)) as Place,
  };
}

const endsOf = ({ sweep }: BaseMap): BaseMap["sweep"] => [sweep[0], sweep[sweep.length - 1]];

function roadMap(frame: Frame, map: BaseMap, { roads, roadSpeedMps }: CoverageMap): HTMLElement {
  const states = Object.entries(ROAD_COLOURS).filter(([state]) => roads.some((road) => road.state === state));
  const drawing = groundMap(frame, map, (pen) => ({
    under: sweptGround(pen, map),
    over: [
      ...endsOf(map).map((look) => sightLine(pen, look)),
      ...states.map(([state, colour]) => {
        const paths = roads.filter((road) => road.state === state).map(({ points }) => points);
        return pen.lines(paths, colour, ROAD_WIDTHS[state] ?? USUAL_ROAD_WIDTH);
      }),
    ],
  }));
  const entries = states.map(([state, colour]): LegendEntry => ["line", colour, capitalised(state)]);
  return titled(frame.dom, `Roads, for a vehicle at ${briefly(roadSpeedMps)} m/s`, drawing, legend(frame.dom, entries));
}

function flightMap({ dom }: Frame, side: number, map: BaseMap): HTMLElement {
  const drawing = overviewMap(dom, side, map, (pen) =>
    endsOf(map).flatMap((look, isLast) => {
      const [x, y] = pen.pixel(look.platform);
      const place: Place = [x, y + (isLast ? LABEL_GAP : -LABEL_GAP)];
      return [sightLine(pen, look), pen.label(place, fixed(look.timeS, 1, "s"), { "text-anchor": "middle" })];
    }),
  );
  return titled(dom, "The flight", drawing, legend(dom, [...BASE_LEGEND, ...coverLegend(map.ground.relief)]));
}

/** Shadow where there is terrain, the slowest speed, roads where there are any, and the flight. */
export function coverageMaps(frame: Frame, map: BaseMap, coverage: CoverageMap, hasTerrain: boolean): HTMLElement[] {
  const cellMap = (title: string, cells: (number | null)[], colours: ColourScale): HTMLElement => {
    const drawing = groundMap(frame, map, (pen) => ({
      under: pen.group({}, sweptGround(pen, map), cellImage(pen, coverage, cells, colours)),
      over: [],
    }));
    const bar = colourBar({ ...frame, width: Number(drawing.getAttribute("width")) }, colours);
    return titled(frame.dom, title, drawing, bar);
  };
  const shadows = coverage.shadowShare.map((share) => (share ? percent(share) : null));
  return present([
    hasTerrain && cellMap("Shadow", shadows, SHADOW_COLOURS),
    cellMap("Slowest speed that is seen", coverage.slowestDetectedMps, speedColours(coverage)),
    coverage.roads.length > 0 && roadMap(frame, map, coverage),
    flightMap(frame, Math.min(frame.width, frame.height), map),
  ]);
}
