import { type BeamFigures, type Plane, PLANES } from "../../antenna/measures/analyse.js";
import type { Scenario } from "../../scenario/scenario.js";
import { drivenDish, type DrivenDish } from "../../sim/world/antenna/build-dish.js";
import type { AntennaCurves, BandPoint, RatioPoint } from "../../studies/antenna/curves.js";
import { type Driven, radiatorOf } from "../../studies/antenna/radiator.js";
import type { AntennaResult } from "../../studies/antenna/result.js";
import { groupsOf } from "../../support/groups.js";
import { APERTURE_COLOURS, apertureMap, gainChart } from "../figures/antenna.js";
import { colourBar, type ColourScale, heatmap } from "../figures/heatmap.js";
import { type Family, type FamilyChart, familyCharts, type Readings } from "../figures/lines.js";
import { centimetres, gigahertz, percent } from "../units.js";
import { apertureView, cutCurves, patternRasters } from "../views/antenna.js";
import type { Raster } from "../views/types.js";
import { antennaTable, antennaVerdict, crossPolarSentence, planeTable } from "../words/antenna.js";
import { fixed } from "../words/words.js";
import { Page } from "./page.js";

/** The sky maps' colours span this many decibels, down from the gain rounded up to a multiple of the step. */
const SKY_DB = { span: 60, step: 5 };

/** How far below its peak a cut is drawn. */
const CUT_SPAN_DB = 70;

const MAP_TITLES = {
  copolarDb: "Co-polar amplitude",
  phaseDeg: "Co-polar phase",
  crossPolarDb: "Cross-polar amplitude",
};

function addPatterns(page: Page, { radiator: dish, excitation, spacing }: Driven, result: AntennaResult): void {
  const axes =
    spacing === undefined
      ? "The plane φ = 0° holds x, along which any offset lies."
      : "These are of the whole array, which lies along y, so the plane φ = 90° is along track.";
  const frame = page.frame(3, 320);
  const cuts = PLANES.map((plane) =>
    gainChart(frame, `φ = ${plane}°`, cutCurves(dish, excitation, plane), "θ (°)", CUT_SPAN_DB),
  );
  page.figures("Patterns", `${axes} ${crossPolarSentence(result)}`, ...cuts);
  const top = SKY_DB.step * Math.ceil(result.gainDbi / SKY_DB.step);
  const colours: ColourScale = { label: "Gain (dBi)", domain: [top - SKY_DB.span, top] };
  const { co, cross } = patternRasters(dish, excitation);
  const sky = (title: string, raster: Raster): HTMLElement =>
    heatmap(frame, { title, raster, xLabel: "v = sin θ sin φ", yLabel: "u = sin θ cos φ", colours, square: true });
  page.add(page.row(sky("Co-polar", co), sky("Cross-polar", cross)), colourBar(frame, colours));
}

const planes = (figure: "sidelobeDb" | "crossPolDb", ...names: Plane[]): Readings<BeamFigures> =>
  Object.fromEntries(names.map((plane) => [`φ ${plane}°`, (figures: BeamFigures) => figures[figure][plane]]));

const CENTRE: FamilyChart<BeamFigures> = [
  "Phase centre",
  "From the aperture's centre (cm)",
  { x: ({ phaseCentreM }) => centimetres(phaseCentreM.x), y: ({ phaseCentreM }) => centimetres(phaseCentreM.y) },
];
const GAIN: FamilyChart<BeamFigures> = ["Gain", "Gain (dBi)", ({ gainDbi }) => gainDbi];

function addRatioCurves(page: Page, all: RatioPoint[], radiusM: number): void {
  const families = groupsOf(all, ({ phaseDeg }) => phaseDeg).map((points, i): Family<BeamFigures> => ({
    label: `c2 at ${fixed(points[0].phaseDeg, 0, "°")}`,
    x: points.map((point) => point.amplitudeSquared),
    points,
    style: i === 0 ? "line" : "dashed",
  }));
  const share = ({ phaseCentreM: { x, y } }: BeamFigures): number => percent(Math.hypot(x, y)) / radiusM;
  const powerPerSquare = all[1].powerRatio / all[1].amplitudeSquared;
  page.figures(
    "Against mode ratio",
    `TE21 in quadrature moves the phase centre, and costs gain and polarisation purity. For this feed the ratio of radiated powers is ${fixed(powerPerSquare, 3)} times |c2|². Only a peak counts as a sidelobe, so that curve dips where one merges into the beam as a shoulder.`,
    ...familyCharts(page.frame(3, 260), "Mode ratio |c2|²", families, [
      CENTRE,
      ["Displacement", "Of the aperture's radius (%)", share],
      GAIN,
      ["Sidelobes", "Relative to the peak (dB)", planes("sidelobeDb", "0", "90")],
      ["Cross-polar", "Relative to the peak (dB)", planes("crossPolDb", ...PLANES)],
    ]),
  );
}

function addBandCurves(page: Page, points: BandPoint[]): void {
  const x = points.map((point) => gigahertz(point.frequencyHz));
  const families: Family<BeamFigures>[] = [
    { label: "drifting", x, points: points.map(({ drifting }) => drifting) },
    { label: "held", x, points: points.map(({ held }) => held), style: "dashed" },
  ];
  const [low, high] = [points[0], points[points.length - 1]].map(({ modePhaseDeg }) => fixed(modePhaseDeg, 0, "°"));
  page.figures(
    "Against frequency",
    `These are the patterns that a chirp meets, with the port drives held. The phase of c2 then goes from ${low} to ${high}. It drifts in a solved or imported feed, and along the guide of antenna.hardware, which shortens the displacement and squints the beam. Dashed curves leave out that guide. A file without TE21 is shown at a power ratio of 0.5.`,
    ...familyCharts(page.frame(3, 260), "Frequency (GHz)", families, [
      CENTRE,
      ["Beam direction", "From boresight (°)", { x: (at) => at.beamDirectionDeg.x, y: (at) => at.beamDirectionDeg.y }],
      GAIN,
    ]),
  );
}

function addDish(page: Page, driven: DrivenDish, curves: AntennaCurves): void {
  const frame = page.frame(3, 320);
  const view = apertureView(driven);
  const maps = (Object.keys(MAP_TITLES) as (keyof typeof MAP_TITLES)[]).map((quantity) => {
    const figure = apertureMap(frame, MAP_TITLES[quantity], view, quantity);
    figure.append(colourBar({ ...frame, width: 338 }, APERTURE_COLOURS[quantity]));
    return figure;
  });
  page.figures("Aperture field", "The dot is the phase centre, and the cross the centre of the dish.", ...maps);
  if (curves.ratio.length > 0) addRatioCurves(page, curves.ratio, driven.dish.reflector.diameter / 2);
  addBandCurves(page, curves.band);
}

/** An array has no `curves`, which are of one dish's modes. */
export function antennaReport(
  scenario: Scenario,
  result: AntennaResult,
  curves?: AntennaCurves,
  source?: string,
): string {
  const title = scenario.name ?? (curves ? "Reflector antenna" : "Array antenna");
  const page = new Page(title, antennaVerdict(result), result.warnings, { scenario, source });
  addPatterns(page, radiatorOf(scenario), result);
  if (curves) addDish(page, drivenDish(scenario), curves);
  const tables = [planeTable(result), antennaTable(result)].map((table) => page.dom.table(table));
  page.figures("Figures", "Levels are relative to the co-polar peak.", ...tables);
  return page.finish();
}
