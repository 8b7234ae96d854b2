import type { BeamFigures } from "../../antenna/measures/analyse.js";
import { FLOOR_DB } from "../../math/scalar.js";
import type { BandPoint, RatioPoint } from "../../studies/antenna/curves.js";
import { lineChart } from "../figures/lines.js";
import type { Curve } from "../views/types.js";
import { fixed } from "../words/words.js";
import type { Page } from "./page.js";
import { centimetres, gigahertz, percent } from "../units.js";

/** Lines of one chart: a label and how to read each from the figures. */
type Readings = Record<string, (figures: BeamFigures) => number>;
type Family = { label: string; x: number[]; figures: BeamFigures[] };

const centre: Readings = {
  x: (figures) => centimetres(figures.phaseCentreM.x),
  y: (figures) => centimetres(figures.phaseCentreM.y),
};
const gain: Readings = { "": (figures) => figures.gainDbi };
const planes = (figure: "sidelobeDb" | "crossPolDb", ...names: ("0" | "45" | "90")[]): Readings =>
  Object.fromEntries(names.map((plane) => [`φ ${plane}°`, (figures: BeamFigures) => figures[figure][plane]]));

/** Each reading has a colour; the first family is solid and the second dashed. */
function curvesOf(readings: Readings, families: Family[]): Curve[] {
  return Object.entries(readings).flatMap(([key, read]) =>
    families.map(({ label, x, figures }, i): Curve => ({
      label: [key, label].filter(Boolean).join(", "),
      key,
      x,
      y: figures.map(read).map((value) => (value <= FLOOR_DB ? null : value)),
      style: i === 0 ? "line" : "dashed",
    })),
  );
}

const chartMaker =
  (page: Page, xLabel: string, families: Family[]) =>
  (title: string, label: string, readings: Readings): HTMLElement =>
    lineChart(page.frame(3, 260), { title, x: { label: xLabel }, y: { label }, curves: curvesOf(readings, families) });

export function addRatioCurves(page: Page, points: RatioPoint[], radiusM: number): void {
  if (points.length === 0) return;
  const families = [...new Set(points.map((point) => point.phaseDeg))].map((phaseDeg) => {
    const figures = points.filter((point) => point.phaseDeg === phaseDeg);
    return { label: `c2 at ${fixed(phaseDeg, 0, "°")}`, x: figures.map((point) => point.amplitudeSquared), figures };
  });
  const chart = chartMaker(page, "Mode ratio |c2|²", families);
  const share: Readings = { "": ({ phaseCentreM: { x, y } }) => percent(Math.hypot(x, y)) / radiusM };
  const powerPerSquare = points[1].powerRatio / points[1].amplitudeSquared;
  page.section(
    "Against mode ratio",
    `TE21 in quadrature moves the phase centre, and costs gain and polarisation purity. For this feed the ratio of radiated powers is ${fixed(powerPerSquare, 3)} times |c2|². Only a peak counts as a sidelobe, so that curve dips where one merges into the beam as a shoulder.`,
    page.row(
      chart("Phase centre", "From the aperture's centre (cm)", centre),
      chart("Displacement", "Of the aperture's radius (%)", share),
      chart("Gain", "Gain (dBi)", gain),
      chart("Sidelobes", "Relative to the peak (dB)", planes("sidelobeDb", "0", "90")),
      chart("Cross-polar", "Relative to the peak (dB)", planes("crossPolDb", "0", "45", "90")),
    ),
  );
}

export function addBandCurves(page: Page, points: BandPoint[]): void {
  const x = points.map((point) => gigahertz(point.frequencyHz));
  const families = (["drifting", "held"] as const).map((label) => ({
    label,
    x,
    figures: points.map((point) => point[label]),
  }));
  const chart = chartMaker(page, "Frequency (GHz)", families);
  const low = fixed(points[0].modePhaseDeg, 0, "°");
  const high = fixed(points[points.length - 1].modePhaseDeg, 0, "°");
  page.section(
    "Against frequency",
    `These are the patterns that a chirp meets, with the port drives held. The phase of c2 then goes from ${low} to ${high}. It drifts in a solved or imported feed, and along the guide of antenna.hardware, which shortens the displacement and squints the beam. Dashed curves leave out that guide. A file without TE21 is shown at a power ratio of 0.5.`,
    page.row(
      chart("Phase centre", "From the aperture's centre (cm)", centre),
      chart("Beam direction", "From boresight (°)", {
        x: (figures) => figures.beamDirectionDeg.x,
        y: (figures) => figures.beamDirectionDeg.y,
      }),
      chart("Gain", "Gain (dBi)", gain),
    ),
  );
}
