import { add, type Complex, multiply, ONE, polar, power, ZERO } from "../../math/complex.js";
import { fromDb, maximum, radians, sequence, sum } from "../../math/scalar.js";
import { balancingWeights, hasModePorts, type StreamWeights, termsOf } from "../../radar/compensation/correct.js";
import type { Imbalance } from "../../radar/stream/dwell.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { errorsSchema } from "../../scenario/sections/world.js";
import { eachLook, type Look, type Sensor } from "./antenna/sensor.js";
import { dispersionAt } from "../../radar/compensation/dispersion.js";

const gain = (levelDb: number, angle: number): Complex => polar(Math.sqrt(fromDb(levelDb)), radians(angle));

/** Whether the channel errors apply: to the aft state, the TE21 port, or every second element. */
const isMismatched = (sensor: Sensor, channel: number, turn: number): boolean =>
  channel < sensor.receivers && (channel + turn) % 2 === 1;

/** Seconds by which each channel is late, on each turn of its cycle. */
export const channelDelays = ({ scenario, sensor }: { scenario: RadarScenario; sensor: Sensor }): number[][] =>
  eachLook(sensor.channels, (_, channel, turn) =>
    isMismatched(sensor, channel, turn) ? (scenario.errors.channelDelay ?? 0) : 0,
  );

/** The scenario without what the radar cannot know: its own faults, and its crab. */
export function withoutFaults(scenario: RadarScenario): RadarScenario {
  return { ...scenario, errors: errorsSchema.parse({}), platform: { ...scenario.platform, crab: 0 } };
}

/** The looks as they really are, with the mode and channel errors that the radar does not know. */
export function withFaults({ errors }: RadarScenario, sensor: Sensor, offsetHz: number): Look[][] {
  const delay = polar(1, -2 * Math.PI * offsetHz * (errors.channelDelay ?? 0));
  const channelError = multiply(gain(errors.channelGainDb, errors.channelPhase), delay);
  const modeError = sensor.te21 ? gain(errors.modeAmplitudeDb, errors.modePhase) : ONE;
  const { modeLeakageDb = -Infinity, modeLeakagePhase = 0 } = errors;
  const leakage = multiply(gain(modeLeakageDb, modeLeakagePhase), sensor.te21AsTe11 ?? ZERO);
  const driven = (weights: readonly Complex[]): Complex[] => {
    const actual = weights.map((weight, mode) => (mode === 1 ? multiply(weight, modeError) : weight));
    return power(leakage) > 0 ? actual.with(0, add(actual[0], multiply(leakage, actual[1] ?? ZERO))) : actual;
  };
  return eachLook(sensor.channels, (look, channel, turn) => {
    const receiver = isMismatched(sensor, channel, turn) ? channelError : ONE;
    return {
      transmit: driven(look.transmit),
      receive: driven(look.receive).map((weight) => multiply(weight, receiver)),
    };
  });
}

/** The looks of streams that the radar has mixed. */
export function mixedLooks(channels: Look[][], sensor: Sensor, weights: StreamWeights): Look[][] {
  return eachLook(channels, (look, channel, turn) => {
    const terms = termsOf(weights, sensor, channel, turn);
    const sources = terms.map((term) => channels[term.channel][turn].receive);
    const weightOf = (mode: number): Complex =>
      terms.map(({ weight }, i) => multiply(weight, sources[i][mode] ?? ZERO)).reduce(add);
    return { ...look, receive: sequence(maximum(sources.map(({ length }) => length)), weightOf) };
  });
}

/** The looks after the radar has undone an imbalance, and the noise that each then has. */
export function withCorrection(
  channels: Look[][],
  sensor: Sensor,
  imbalance: Imbalance,
  offsetHz: number,
): { channels: Look[][]; noise: number[][] } {
  const phases = dispersionAt(imbalance.dispersion, offsetHz);
  const weights = balancingWeights(imbalance, hasModePorts(sensor)).map((row, stream) =>
    row.with(stream, multiply(row[stream], polar(1, -(phases[stream] ?? 0)))),
  );
  const noise = eachLook(channels, (_, channel, turn) =>
    sum(termsOf(weights, sensor, channel, turn).map(({ weight }) => power(weight))),
  );
  return { channels: mixedLooks(channels, sensor, weights), noise };
}

/** The two-way phase that a radian of scan puts between neighbouring phase centres. A shared transmit centre halves it. */
export const scanPhaseOf = ({ scheme, separation }: Sensor, wavelength: number, tilt: number): number =>
  ((scheme === "alternating" ? 2 : 1) * 2 * Math.PI * separation * Math.cos(tilt)) / wavelength;
