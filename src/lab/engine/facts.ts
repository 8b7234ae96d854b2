import { concatMap, range } from "rxjs";
import { mean, radians, wrap } from "../../math/scalar.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import { centimetres, percent } from "../../report/units.js";
import { echoesView } from "../../report/views/echoes.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import type { Design, Plan } from "../../sim/plan/plan.js";
import { isFound, truthAt } from "../../sim/scoring/score.js";
import { mainLobeHalfWidth } from "../../sim/world/main-lobe.js";
import { groundMotion } from "../../sim/world/points.js";
import { expectedAttenuationDb } from "../../studies/theory/attenuation.js";
import { type AxisResponse, axisResponse } from "../../studies/theory/responses.js";
import { firstBlindSpeed, repeatSpeed } from "../../studies/theory/sinr-loss.js";
import { slowestDetected } from "../../studies/theory/slowest.js";
import { processPulses } from "../../studies/run/process.js";
import { lazy } from "../../support/memo.js";
import type { FigureName, Figures } from "../figures.js";
import { heldPulses } from "./frame.js";

/** The figures that are measured come from this many CPIs. */
const MEASURED_CPIS = 4;

/** A scenario as it has been solved: all that the controls read. */
export interface Settled {
  scenario: RadarScenario;
  design: Design;
  /** The one that the read-outs and the lessons are about: the last that can run. */
  processor: ProcessorName;
  /** Whether it uses the plain antenna. */
  isPlain: boolean;
  /** The first target's own radial velocity, however the file gives its motion. */
  targetVelocity: number;
}

export interface Facts extends Settled {
  figures: Figures;
}

export function settledOf({ scenario, design, world, settings }: Plan): Settled {
  const processor = settings.processors[settings.processors.length - 1];
  const targetVelocity =
    scenario.targets[0]?.radialVelocity ?? truthAt(world, world.dwellAt(0))[0]?.radialVelocityMps ?? 0;
  return { scenario, design, processor, isPlain: processorOf(settings, processor).plain, targetVelocity };
}

function measured(plan: Plan, name: ProcessorName): Figures {
  const { world, scenario } = plan;
  const source = range(MEASURED_CPIS).pipe(concatMap((cpi) => heldPulses(plan, cpi)));
  const alone = { ...plan, settings: { ...plan.settings, processors: [name], tracking: undefined } };
  const { targets = [], detections = [] } = processPulses(alone, { source }).processors[name] ?? {};
  const found = targets.filter((target) => isFound(target, MEASURED_CPIS));
  const [first] = scenario.targets;
  const hits = detections.filter(({ target }) => target === first?.id && found.some(({ id }) => id === target));
  if (hits.length === 0) return { found: found.length, placeError: Infinity };
  const truths = hits.map(({ timeS }) => groundMotion(world, first, timeS));
  const offset = (axis: "xM" | "yM"): number => mean(hits.map((hit, i) => (hit[axis] ?? 0) - truths[i][axis]));
  // A few detections may land near the truth by luck, so the error is never less than their standard deviation.
  const sigmaM = mean(hits.map(({ azimuthSigmaDeg = 0, rangeM }) => rangeM * radians(azimuthSigmaDeg)));
  return { found: found.length, placeError: Math.max(Math.hypot(offset("xM"), offset("yM")), sigmaM) };
}

/** Works out only the figures that are wanted, since some take a run. */
export function factsOf(plan: Plan, wanted: readonly FigureName[], known?: AxisResponse): Facts {
  const { world, design, settings } = plan;
  const settled = settledOf(plan);
  const { processor, targetVelocity } = settled;
  const { filter, adaptiveBins } = processorOf(settings, processor);
  const period = repeatSpeed(world) / (adaptiveBins ? 1 : filter(settings).step);
  const [truth] = truthAt(world, world.dwellAt(0));
  const response = lazy(() => known ?? axisResponse(plan, processor));
  const echoes = lazy(() => echoesView(plan, processor));
  const run = lazy(() => measured(plan, processor));
  const leftOf = (name: "ground" | "vehicle"): number | undefined => {
    const pairs = echoes()[name];
    return pairs && percent(pairs.left);
  };
  const across = world.speed * Math.cos(world.aim.yaw) * Math.cos(world.aim.tilt);
  const finders: Record<FigureName, () => number | null | undefined> = {
    clutterSpread: () => across * Math.sin(mainLobeHalfWidth(world)),
    slowest: () => slowestDetected(plan, response().detection) ?? Infinity,
    cancelled: () => (processor === "doppler" ? 0 : expectedAttenuationDb(plan, processor)),
    separation: () => centimetres(design.separationM),
    needed: () => centimetres(design.requiredSeparationM),
    gap: () => centimetres(Math.abs(design.separationM - design.requiredSeparationM)),
    prf: () => plan.scenario.radar.prf,
    gainLoss: () => (settled.isPlain ? 0 : design.gainLossDb),
    blindSpeed: () => firstBlindSpeed(world, processor),
    foldSpeed: () => period / 2,
    targetSpeed: () => truth && targetVelocity,
    targetRate: () => truth?.velocityMps,
    targetReading: () => truth && wrap(truth.velocityMps, period),
    targetLoss: () => truth && -response().loss(targetVelocity),
    groundLeft: () => leftOf("ground"),
    vehicleLeft: () => leftOf("vehicle"),
    found: () => run().found,
    placeError: () => run().placeError,
    crabFound: () => world.calibration?.crabDeg,
  };
  return { ...settled, figures: Object.fromEntries(wanted.map((name) => [name, finders[name]() ?? undefined])) };
}
