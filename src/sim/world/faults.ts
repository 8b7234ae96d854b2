import { add, type Complex, multiply, ONE, polar, power, ZERO } from "../../math/complex.js";
import { fromDb, radians } from "../../math/scalar.js";
import { correctionOf, hasModePorts } from "../../radar/compensation/correct.js";
import type { Imbalance } from "../../radar/stream/dwell.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import type { Look, Sensor } from "./antenna/sensor.js";
import { dispersionAt } from "../../radar/compensation/dispersion.js";

const gain = (levelDb: number, angle: number): Complex => polar(Math.sqrt(fromDb(levelDb)), radians(angle));

/** Whether the channel errors apply: to the aft state, the TE21 port, or every second element. */
const isMismatched = (sensor: Sensor, channel: number, turn: number): boolean =>
  channel < sensor.receivers && (channel + turn) % 2 === 1;

/** Seconds by which each channel is late, on each turn of its cycle. */
export const channelDelays = ({ scenario, sensor }: { scenario: RadarScenario; sensor: Sensor }): number[][] =>
  sensor.channels.map((cycle, channel) =>
    cycle.map((_, turn) => (isMismatched(sensor, channel, turn) ? (scenario.errors.channelDelay ?? 0) : 0)),
  );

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
  return sensor.channels.map((cycle, channel) =>
    cycle.map((look, turn) => {
      const receiver = isMismatched(sensor, channel, turn) ? channelError : ONE;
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
  offsetHz: number,
): { channels: Look[][]; noise: number[][] } {
  const phases = dispersionAt(imbalance.dispersion, offsetHz);
  const corrections = correctionOf(imbalance, hasModePorts(sensor)).map(({ own, first }, stream) => ({
    own: multiply(own, polar(1, -(phases[stream] ?? 0))),
    first,
  }));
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
