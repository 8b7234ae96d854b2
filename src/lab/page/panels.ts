import { type Child, fill } from "../../report/dom.js";
import { APERTURE_COLOURS, apertureMap, gainChart } from "../../report/figures/antenna.js";
import { echoesFigure, pulseNames } from "../../report/figures/echoes.js";
import type { Frame } from "../../report/figures/frame.js";
import { groundSceneFigure, rateColours } from "../../report/figures/ground-scene.js";
import { colourBar, type ColourScale } from "../../report/figures/heatmap.js";
import {
  budgetChart,
  coverageMap,
  detectionChart,
  lossChart,
  PD_COLOURS,
  RIDGE_COLOURS,
  ridgeMaps,
} from "../../report/figures/prediction.js";
import { clutterSpectrum, foldNote, mapColours, rangeDopplerMap } from "../../report/figures/radar.js";
import { trackChart } from "../../report/figures/track.js";
import type { EchoesView } from "../../report/views/echoes.js";
import { BUDGET_NOTE } from "../../report/words/prediction.js";
import { withPrefix } from "../../report/words/quantities.js";
import { briefly, labelOf, paragraph } from "../../report/words/words.js";
import type { CpiFrame } from "../engine/frame.js";
import type { Setup } from "../engine/tasks.js";
import type { PanelName } from "../panel-names.js";
import type { Tasks } from "../worker.js";
import { dom } from "./elements.js";

/** What each kind of worker's task gives. */
export type Sources = { [Name in "setup" | "frame" | "echoes" | "forecast" | "outlook"]: ReturnType<Tasks[Name]> };

/** Where a panel draws, and the scenario that its data came from. */
interface Canvas extends Frame {
  setup: Setup;
  /** The m/s each way that axes of velocity reach. */
  span: number;
  /** Asks to be called with a count that goes up while the lab plays, and at once. */
  animate(step: (tick: number) => void): void;
}

export interface Panel<Source extends keyof Sources = keyof Sources> {
  source: Source;
  title(setup: Setup): string;
  draw(canvas: Canvas, data: Sources[Source]): Child[];
  /** The part of the data that it draws, where most changes leave that alone. */
  essence?(data: Sources[Source]): unknown;
}

/** Pixels. */
const MOST_BAR_WIDTH = 420;
const CAPTION_HEIGHT = 18;
const LEAST_MAP_WIDTH = 165;
/** The track moves on by one pulse in this many ticks. */
const TICKS_PER_PULSE = 8;

const barFor = ({ width }: Frame, colours: ColourScale): Node =>
  colourBar({ dom, width: Math.min(width, MOST_BAR_WIDTH) }, colours);

/** Room for one of some captioned maps, side by side above a colour bar. */
const mapFrame = (canvas: Frame, across: number): Frame => ({
  ...canvas,
  width: Math.floor(canvas.width / across),
  height: canvas.height - CAPTION_HEIGHT,
});

const note = (text: string | undefined): Node | undefined => (text ? dom.element("p.note", text) : undefined);

const referenceOf = ({ scenario }: Setup): string => `a ${briefly(scenario.prediction.rcsDbsm)} dBsm target`;

function drawAperture(canvas: Canvas, { states: { apertures, gainDbi } }: Setup): Node[] {
  if (!apertures) return [gainChart(canvas, "", gainDbi, "Azimuth (°)")];
  const frame = mapFrame(canvas, 2);
  const maps = [apertureMap(frame, "Fore", apertures.fore), apertureMap(frame, "Aft", apertures.aft)];
  return [dom.element("div.pair", ...maps), barFor(canvas, APERTURE_COLOURS.copolarDb)];
}

function drawMaps(canvas: Canvas, { view }: CpiFrame): Child[] {
  const across = Math.max(1, Math.min(view.maps.length, Math.floor(canvas.width / LEAST_MAP_WIDTH)));
  // On a narrow screen the first and last processors are compared.
  const shown =
    across < view.maps.length
      ? [...view.maps.slice(0, Math.min(1, across - 1)), ...view.maps.slice(-Math.max(1, across - 1))]
      : view.maps;
  const colours = mapColours(canvas.memory?.hold("levels", view.levelsDb) ?? view.levelsDb);
  const maps = shown.map((map) => rangeDopplerMap(mapFrame(canvas, across), map, colours));
  return [dom.element("div.pair", ...maps), barFor(canvas, colours), note(foldNote(shown))];
}

function drawTrack(canvas: Canvas, { design, scenario, isPlain }: Setup): Node[] {
  const holder = dom.element("div");
  // The plain antenna has one phase centre, which moves as the aircraft does.
  const shown = isPlain ? { ...design, separationM: 0 } : design;
  let drawn: number | undefined;
  canvas.animate((tick) => {
    const moment = Math.floor(tick / TICKS_PER_PULSE);
    if (moment !== drawn) fill(holder, trackChart(canvas, shown, scenario.dpca.scheme, moment, pulseNames(isPlain)));
    drawn = moment;
  });
  return [holder];
}

function drawEchoes(canvas: Canvas, view: EchoesView): Child[] {
  const { processor, scenario } = canvas.setup;
  const { element, show } = echoesFigure(canvas, view);
  canvas.animate(show);
  const where = scenario.recording ? "A simulation of the scenario" : "Each alone and to its own scale";
  const caveat = processor === "doppler" ? "does not subtract them" : "weights them before it subtracts";
  const differs = processor !== "dpca" && processor !== "mti";
  const place = `${where}, at ${withPrefix(Math.round(view.rangeM), "m")}.`;
  return [element, note(paragraph(place, differs && `${labelOf(processor)} ${caveat}.`))];
}

const panel = <Source extends keyof Sources>(definition: Panel<Source>): Panel => definition as unknown as Panel;

export const PANELS: Record<PanelName, Panel> = {
  scene: panel({
    source: "setup",
    title: () => "The aircraft, its beam and the ground",
    essence: ({ scene }) => scene,
    draw: (canvas, { scene }) => [
      groundSceneFigure(canvas, scene, canvas.span, true),
      barFor(canvas, rateColours(canvas.span)),
    ],
  }),
  echoes: panel({ source: "echoes", title: () => "Two echoes, and their difference", draw: drawEchoes }),
  aperture: panel({
    source: "setup",
    title: ({ states }) =>
      states.apertures ? "The field on the dish; ● is the phase centre" : "The gain of the two apertures",
    draw: drawAperture,
  }),
  maps: panel({
    source: "frame",
    title: ({ scenario }) =>
      `Echoes by range and range rate: ${scenario.targets.length > 0 ? "○ truth, " : ""}□ detection`,
    draw: drawMaps,
  }),
  spectrum: panel({
    source: "frame",
    title: () => "The ground's echo at each range rate",
    draw: (canvas, { view }) => [clutterSpectrum(canvas, view)],
  }),
  loss: panel({
    source: "forecast",
    title: ({ scenario }) => `Predicted SINR loss${scenario.radar.stagger ? ", at the best PRF" : ""}`,
    draw: (canvas, { loss }) => [lossChart(canvas, loss, canvas.setup.scenario.prediction.mdvLossDb)],
  }),
  detection: panel({
    source: "forecast",
    title: (setup) => `The chance of detecting ${referenceOf(setup)}`,
    draw: (canvas, { detection }) => [detectionChart(canvas, detection, canvas.setup.scenario.prediction.pd)],
  }),
  track: panel({ source: "setup", title: () => "Where each pulse's phase centre is", draw: drawTrack }),
  coverage: panel({
    source: "outlook",
    title: (setup) => `Where ${referenceOf(setup)} would be seen`,
    draw: (canvas, { coverage }) => [coverageMap(mapFrame(canvas, 1), coverage), barFor(canvas, PD_COLOURS)],
  }),
  budget: panel({
    source: "forecast",
    title: ({ processor }) => `What limits ${labelOf(processor)}`,
    draw: (canvas, { budget }) =>
      budget.length > 0
        ? [budgetChart(canvas, budget, ""), note(BUDGET_NOTE)]
        : [note("Only DPCA and Equalised DPCA have an error budget, and only over clutter.")],
  }),
  located: panel({
    source: "frame",
    title: ({ processor }) => `Where ${labelOf(processor)} places each echo`,
    draw: (canvas, { scene }) => [
      groundSceneFigure(canvas, scene, canvas.span, false),
      note("● is the truth, and ■ a detection with one standard deviation each way."),
    ],
  }),
  ridge: panel({
    source: "outlook",
    title: () => "The ground and DPCA's notch, by angle and range rate",
    draw: (canvas, { ridge }) => [
      dom.element("div.pair", ...ridgeMaps(mapFrame(canvas, 2), ridge)),
      barFor(canvas, RIDGE_COLOURS),
    ],
  }),
};
