import { APERTURE_COLOURS, apertureMap, gainChart } from "../../report/figures/antenna.js";
import type { Frame as Place } from "../../report/figures/frame.js";
import { colourBar } from "../../report/figures/heatmap.js";
import { lossChart } from "../../report/figures/prediction.js";
import { clutterSpectrum, mapColours, rangeDopplerMap } from "../../report/figures/radar.js";
import { trackChart } from "../../report/figures/track.js";
import type { Curve } from "../../report/views/types.js";
import { calibrationSentence } from "../../report/words/calibration.js";
import { slowestText } from "../../report/words/prediction.js";
import { attenuationText, fixed, isDisplaced, labelOf, listed, mtiLag } from "../../report/words/words.js";
import type { Facts } from "../engine/facts.js";
import type { Frame, Setup } from "../engine/tasks.js";
import { byId, dom } from "./elements.js";
import { centimetres } from "../../report/units.js";

/** Pixels kept below a figure for what goes with it. */
const RESERVED = { legend: 24, longLegend: 40, lossLegend: 42, colourBar: 72 };
/** Pixels. */
const LEAST_MAP_WIDTH = 165;
const MOST_BAR_WIDTH = 420;
/** How far below its peak an array's gain is drawn. */
const GAIN_SPAN_DB = 50;
/** A separation within this share of the one needed counts as matched. */
const MATCH_TOLERANCE = 0.02;
/** Detections that the table lists. */
const MOST_ROWS = 200;

/** A panel's drawing area, less `reserved` pixels below for a legend or a colour bar. The style sheet fixes its size. */
function placeIn(id: string, reserved: number, across = 1): Place {
  const { clientWidth, clientHeight } = byId(id);
  return { dom, width: Math.floor(clientWidth / across), height: clientHeight - reserved };
}

let aperturesBar: { width: number; element: HTMLElement } | undefined;

export function drawAntenna({ states }: Setup): void {
  const { apertures } = states;
  if (!apertures) {
    const chart = gainChart(placeIn("aperture", RESERVED.legend), "", states.gainDbi, "Azimuth (°)", GAIN_SPAN_DB);
    return byId("aperture").replaceChildren(chart);
  }
  const place = placeIn("aperture", RESERVED.colourBar, 2);
  if (aperturesBar?.width !== place.width)
    aperturesBar = {
      width: place.width,
      element: colourBar({ dom, width: 2 * place.width }, APERTURE_COLOURS.copolarDb),
    };
  byId("aperture").replaceChildren(
    dom.element("div.pair", apertureMap(place, "Fore", apertures.fore), apertureMap(place, "Aft", apertures.aft)),
    aperturesBar.element,
  );
}

export function drawTrack({ design, scenario }: Setup, moment: number): void {
  const place = placeIn("track", RESERVED.legend);
  byId("track").replaceChildren(trackChart(place, { design, scheme: scenario.dpca.scheme, moment, names: ["Fore", "Aft"] }));
}

export function drawSeparation({ design }: Setup): void {
  const { separationM, requiredSeparationM } = design;
  if (!isDisplaced(design)) {
    const reason = requiredSeparationM > 0 ? "one aperture" : "the radar is still";
    Object.assign(byId("separation"), { textContent: reason, className: "" });
    return;
  }
  const isMatched = Math.abs(separationM - requiredSeparationM) <= MATCH_TOLERANCE * requiredSeparationM;
  byId("separation").textContent =
    `${fixed(centimetres(separationM), 2, "cm")}; need ${fixed(centimetres(requiredSeparationM), 2, "cm")} ${isMatched ? "✓" : "✗"}`;
  byId("separation").className = isMatched ? "good" : "bad";
}

export function drawFrame({ view, detections }: Frame): void {
  const { clientWidth } = byId("maps");
  const across = Math.max(1, Math.min(view.maps.length, Math.floor(clientWidth / LEAST_MAP_WIDTH)));
  // On a narrow screen the first and last processors are compared; the table below has the rest.
  const shown =
    across < view.maps.length ? [view.maps[0], ...view.maps.slice(view.maps.length - across + 1)] : view.maps;
  const place = placeIn("maps", RESERVED.colourBar, across);
  const spectrumPlace = placeIn("spectrum", view.spectra.length > 2 ? RESERVED.longLegend : RESERVED.legend);
  const maps = shown.map((map) => rangeDopplerMap(place, map, mapColours(view)));
  byId("maps").replaceChildren(
    dom.element("div.pair", ...maps),
    colourBar({ dom, width: Math.min(clientWidth, MOST_BAR_WIDTH) }, mapColours(view)),
  );
  byId("spectrum").replaceChildren(clutterSpectrum(spectrumPlace, view, ""));
  const rows = detections
    .slice(0, MOST_ROWS)
    .map((d) => [d.processor, `${d.cpi}`, fixed(d.rangeM, 2), fixed(d.velocityMps, 3), fixed(d.sinrDb, 2)]);
  const folds = [...new Set(detections.map((d) => `${fixed(d.velocityAmbiguityMps, 1, "m/s")} (${d.processor})`))];
  byId("detections").replaceChildren(
    dom.table([["Processor", "CPI", "Range (m)", "Range rate (m/s)", "SINR (dB)"], ...rows]),
    dom.element("p", folds.length > 0 ? `A range rate may be folded by any multiple of: ${listed(folds)}.` : ""),
  );
}

export function drawPrediction({ scenario }: Setup, { curves, facts }: { curves: Curve[]; facts: Facts }): void {
  byId("loss").replaceChildren(
    lossChart(placeIn("loss", RESERVED.lossLegend), curves, scenario.prediction.mdvLossDb, ""),
  );
  const name = scenario.processing.processors.findLast((processor) => facts.processors[processor]) ?? "dpca";
  const canceller = name === "mti" || name === "equalised" ? name : "dpca";
  const sharedLag = canceller === "mti" && mtiLag(facts.design) > 1 ? ` at DPCA's lag of ${mtiLag(facts.design)}` : "";
  byId("attenuation-label").textContent = `${labelOf(canceller)}${sharedLag} cancels`;
  byId("attenuation").textContent = attenuationText(facts.attenuationDb[canceller]);
  byId("slowest-label").textContent = `Slowest ${scenario.prediction.rcsDbsm} dBsm detected`;
  // The scenario of another radar's recording seldom has its true power and gain.
  const sight = scenario.recording ? undefined : facts.processors[name];
  byId("slowest").textContent = sight ? slowestText(sight, 1) : "–";
  byId("calibration").textContent = calibrationSentence(facts.calibration, "should find") ?? "";
  byId("limit").textContent = facts.budget[0]?.cause ?? "–";
}
