import { from } from "rxjs";
import { at, type Complex, power, subtract } from "../../math/complex.js";
import { clamp, sum } from "../../math/scalar.js";
import { filterPulses } from "../../radar/clutter-filter/filter-pulses.js";
import { compressAsSent } from "../../radar/compression/compress.js";
import { locked } from "../../radar/compensation/motion-compensation.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import { plainPair, statePair } from "../../radar/stream/wiring.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import { moversAt } from "../../sim/echoes/simulator.js";
import type { Plan } from "../../sim/plan/plan.js";
import { collect } from "../../support/drain.js";

/** Pairs of pulses that are drawn. */
const PAIRS_SHOWN = 32;

/** One thing's echo in the two pulses of each pair. */
export interface EchoPairs {
  name: string;
  /** In units of the rms echo. */
  pairs: [first: Complex, second: Complex][];
  /** The rms difference over the rms echo, through the whole CPI. */
  left: number;
}

/** What is subtracted at one range, in the first CPI. Either is missing if the scene has no such echo there. */
export interface EchoesView {
  ground?: EchoPairs;
  vehicle?: EchoPairs;
  /** Whether both pulses use the plain antenna, in place of the fore and aft states. */
  isPlain: boolean;
  rangeM: number;
  /** Seconds from one pair to the next. */
  interval: number;
}

function pairsOf(name: string, pulses: readonly Pulse[], gate: number): EchoPairs | undefined {
  const pairs = pulses.map(({ channels }) => channels.map((samples) => at(samples, gate)));
  const strength = sum(pairs.flat().map(power)) / 2;
  if (!(strength > 0)) return undefined;
  const rms = Math.sqrt(strength / pairs.length);
  const scaled = ({ re, im }: Complex): Complex => ({ re: re / rms, im: im / rms });
  return {
    name,
    pairs: pairs.slice(0, PAIRS_SHOWN).map(([first, second]) => [scaled(first), scaled(second)]),
    left: Math.sqrt(sum(pairs.map(([first, second]) => power(subtract(first, second)))) / strength),
  };
}

/** The simulator's ground and its first target, each alone and without noise, at that target's range. */
export function echoesView(whole: Plan, processor: ProcessorName): EchoesView {
  const { world, simulator, settings, scenario } = whole.planAt(0);
  const dwell = world.dwellAt(0);
  const { plain } = processorOf(settings, processor);
  const filter = plain ? plainPair(settings) : statePair(settings);
  const paired = (compressed: Pulse[]): Pulse[] =>
    collect(from(locked(compressed, settings, world.calibration)).pipe(filterPulses(filter)));
  const [mover] = moversAt(world, dwell);
  const rangeM = mover?.state.apparentRange ?? world.beamCentreRange;
  const wanted = Math.round((rangeM - settings.nearRange) / world.gateSpacing);
  const gate = clamp(wanted, 0, world.gates - 1);
  const compress = compressAsSent(settings.waveform, settings);
  const heard = (): Pulse[] => collect(from(simulator.echoes({ key: 0, dwell, movers: [mover] })).pipe(compress));
  return {
    ground: scenario.clutter && pairsOf("The ground", paired([...simulator.groundPulses(0)]), gate),
    vehicle: mover && gate === wanted ? pairsOf(mover.id, paired(heard()), gate) : undefined,
    isPlain: plain,
    rangeM: settings.nearRange + gate * world.gateSpacing,
    interval: filter.step / settings.prf,
  };
}
