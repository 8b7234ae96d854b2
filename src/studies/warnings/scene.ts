import { significant, wrap } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { LEAST_SPACING } from "../../radar/compression/point-remover.js";
import { MOVERS } from "../../radar/detection/subspace-test.js";
import { dopplerBins } from "../../radar/doppler/doppler-filter.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import type { ByProcessor } from "../../radar/stream/settings.js";
import { makeWindow } from "../../math/windows/windows.js";
import { dwellOf, type Plan } from "../../sim/plan/plan.js";
import { isWhite, Scene, type ScenePoint } from "../theory/scene.js";
import { repeatSpeed } from "../theory/sinr-loss.js";
import { isFlight } from "../../scenario/resolve-target.js";
import { beamPassage, isInWindow } from "../../sim/scoring/beam-passage.js";
import { type Finding, nameList } from "../../support/findings.js";
import { isTraffic } from "../../scenario/traffic.js";
import { settlementOf } from "../../sim/world/land/buildings.js";
import { manoeuvres } from "../../scenario/flight.js";
import { foldSpeed } from "../theory/stagger.js";
import type { TargetPrediction } from "../theory/targets.js";

/** An echo with this much energy over the noise may be detected. */
const DETECTABLE = 20;

/** A target that the user placed, and so can move. Traffic goes where it will. */
const isChosen = ({ isFixed, name }: ScenePoint): boolean => !isFixed && !isTraffic({ id: name });

/** Names the processors that will report buildings as movers. */
function buildingWarning({ settings, scenario }: Plan): Finding {
  if (!settlementOf(scenario) && !scenario.clutter?.scatterers.length) return false;
  const isTested = settings.cfar.kind === "ground";
  const fooled = settings.processors.filter((name) => !isTested || processorOf(settings, name).plain);
  const advice = isTested
    ? "One channel cannot tell a building from a vehicle; use dpca, equalised, adaptive or stap"
    : "A textbook CFAR does not ask whether an echo moves; use processing.cfar: ground";
  return (
    fooled.length > 0 &&
    `Buildings are reported as movers by ${nameList(fooled)}, and count as false alarms. ${advice}.`
  );
}

/** Each target that lies within a neighbour's main lobe in both range and Doppler, with that neighbour. */
function unresolvedPairs(plan: Plan, scene: Scene): string[] {
  const { world, settings } = plan;
  const bins = dopplerBins(settings.pulsesPerCpi);
  const { mainLobe } = dopplerResponse(makeWindow(settings.taper, settings.pulsesPerCpi), bins);
  const speedReach = (mainLobe * repeatSpeed(world)) / bins;
  const fold = foldSpeed(plan);
  const gateReach = LEAST_SPACING * world.compression.resolution;
  const order = new Map(scene.points.map((point, i) => [point, i]));
  const overlap = (a: ScenePoint, b: ScenePoint): boolean =>
    Math.abs(a.gate - b.gate) < gateReach && Math.abs(wrap(a.state.rangeRate - b.state.rangeRate, fold)) < speedReach;
  return scene.points
    .filter((point) => isChosen(point) && isInWindow(world, point.state) && point.energy() > 1)
    .flatMap((point) => {
      const isLater = (other: ScenePoint): boolean => Number(order.get(other)) > Number(order.get(point));
      const twins = scene.neighboursOf(point).filter((other) => isLater(other) && overlap(point, other));
      const [strongest] = twins.sort((a, b) => b.energy() - a.energy());
      return strongest ? [`${point.name} with ${strongest.name}`] : [];
    });
}

/** Folds are chosen for movers in the beam. From a sidelobe, the states' phases can point to the wrong one. */
function sidelobeWarning(plan: Plan, inWindow: readonly ScenePoint[]): Finding {
  const { settings } = plan;
  const adaptive = settings.processors.filter((name) => processorOf(plan.settings, name).adaptiveBins);
  if (settings.scheme !== "alternating" || adaptive.length === 0) return false;
  const edge = MOVERS.halfWidths * (settings.nominal?.halfPowerSine ?? 1);
  const isOutsideBeam = ({ state }: ScenePoint): boolean =>
    Math.abs(Math.sin(state.bearing) * Math.cos(state.depression) * Math.cos(plan.world.aim.yaw)) > edge;
  const aside = inWindow.filter((point) => isChosen(point) && isOutsideBeam(point) && point.energy() > DETECTABLE);
  return (
    aside.length > 0 &&
    `Heard from outside the beam, where ${nameList(adaptive)} may read the wrong fold of velocity and score a false alarm: ${nameList(aside.map(({ name }) => name))}. The simultaneous scheme has no such fold.`
  );
}

/** Where the targets and buildings themselves take the scene beyond what prediction can follow. */
export function sceneWarnings(plan: Plan): Finding[] {
  const { world } = plan;
  const scene = new Scene(world, world.dwellAt(0));
  const inWindow = scene.points.filter(({ state }) => isInWindow(world, state));
  const { targets } = plan.scenario;
  const isPassedLater = (index: number): boolean => isFlight(plan.scenario) && !!beamPassage(plan, targets[index]);
  const unseen = scene.points.filter(
    (point, i) => isChosen(point) && !isInWindow(world, point.state) && !isPassedLater(i),
  );
  const middleCpi = Math.floor((plan.scenario.radar.cpis - 1) / 2);
  const scenes = middleCpi === 0 ? [scene] : [scene, new Scene(plan.planAt(middleCpi).world, dwellOf(plan, middleCpi))];
  const unresolved = [...new Set(scenes.flatMap((each) => unresolvedPairs(plan, each)))];
  const white = inWindow.filter(isWhite);
  const resolution = world.compression.resolution * world.gateSpacing;
  return [
    unseen.length > 0 &&
      `${manoeuvres(plan.scenario.platform) ? "Never in both the range window and the beam" : "Outside the range window at the start, and not detected there"}: ${nameList(unseen.map(({ name }) => name))}.`,
    unresolved.length > 0 &&
      `Too close in range and Doppler to be told apart: ${nameList(unresolved)}. Each pair may give one detection, and the prediction for it is rough. Raise radar.bandwidth, which now resolves ${significant(resolution)} m, or radar.pulsesPerCpi.`,
    white.length > 0 &&
      `A Swerling 2 or 4 echo fills every Doppler bin, so its other bins count as false alarms and the prediction is for its own bin alone: ${nameList(white.map(({ name }) => name))}. A vehicle is better modelled by Swerling 1 or 3.`,
    sidelobeWarning(plan, inWindow),
    buildingWarning(plan),
  ];
}

/** Names each masked target. Its probability of detection hangs on the two echoes' relative phase and strength. */
export function neighbourWarnings({ settings }: Plan, predicted: ByProcessor<TargetPrediction[]>): string[] {
  const masked = Object.values(predicted).flatMap((targets) =>
    targets.filter((each) => each.maskedBy !== null && !isTraffic(each)),
  );
  if (masked.length === 0) return [];
  const pairs = [...new Set(masked.map(({ id, maskedBy }) => `${id} by ${maskedBy}`))];
  const remedy =
    settings.cfar.kind === "ground"
      ? "More radar.bandwidth or radar.pulsesPerCpi, or a processing.window with lower sidelobes, would part them"
      : "Use processing.cfar: ground, which subtracts neighbours";
  return [`Masked by a neighbour, so the predicted probability of detection is rough: ${nameList(pairs)}. ${remedy}.`];
}
