import { add, type Complex, multiply, ONE, polar, power, ZERO } from "../../math/complex.js";
import { fromDb, radians } from "../../math/scalar.js";
import { correctionOf, hasModePorts } from "../../radar/compensation/correct.js";
import type { Imbalance } from "../../radar/stream/dwell.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import type { Look, Sensor } from "./antenna/sensor.js";

const gain = (levelDb: number, angle: number): Complex => polar(Math.sqrt(fromDb(levelDb)), radians(angle));

/** The looks as they really are, with the mode and channel errors that the radar does not know. */
export function withFaults({ errors }: RadarScenario, sensor: Sensor): Look[][] {
  const modeError = sensor.te21 ? gain(errors.modeAmplitudeDb, errors.modePhase) : ONE;
  const { modeLeakageDb = -Infinity, modeLeakagePhase = 0 } = errors;
  const leakage = multiply(gain(modeLeakageDb, modeLeakagePhase), sensor.te21AsTe11 ?? ZERO);
  const driven = (weights: readonly Complex[]): Complex[] => {
    const actual = weights.map((weight, mode) => (mode === 1 ? multiply(weight, modeError) : weight));
    return power(leakage) > 0 ? actual.with(0, add(actual[0], multiply(leakage, actual[1] ?? ZERO))) : actual;
  };
  return sensor.channels.map((cycle, channel) =>
    cycle.map((look, turn) => {
      const mismatched = channel < sensor.receivers && (channel + turn) % 2 === 1;
      const receiver = mismatched ? gain(errors.channelGainDb, errors.channelPhase) : ONE;
      return {
        transmit: driven(look.transmit),
        receive: driven(look.receive).map((weight) => multiply(weight, receiver)),
      };
    }),
  );
}

/** The looks after the radar has undone an imbalance, and the noise that each then has. */
export function withCorrection(
  channels: Look[][],
  sensor: Sensor,
  imbalance: Imbalance,
): { channels: Look[][]; noise: number[][] } {
  const corrections = correctionOf(imbalance, hasModePorts(sensor));
  const correctionFor = (channel: number, turn: number): (typeof corrections)[number] =>
    (channel < sensor.receivers && corrections[channel + turn]) || { own: ONE, first: ZERO };
  const [{ receive: firstPort }] = channels[0];
  const corrected = (look: Look, { own, first }: (typeof corrections)[number]): Look => {
    const modes = Math.max(look.receive.length, power(first) > 0 ? firstPort.length : 0);
    const weightOf = (_: unknown, mode: number): Complex =>
      add(multiply(own, look.receive[mode] ?? ZERO), multiply(first, firstPort[mode] ?? ZERO));
    return { ...look, receive: Array.from({ length: modes }, weightOf) };
  };
  const noiseOf = ({ own, first }: (typeof corrections)[number]): number => power(own) + power(first);
  return {
    channels: channels.map((cycle, channel) =>
      cycle.map((look, turn) => corrected(look, correctionFor(channel, turn))),
    ),
    noise: channels.map((cycle, channel) => cycle.map((_, turn) => noiseOf(correctionFor(channel, turn)))),
  };
}
