import { fixed } from "../report/words/words.js";
import type { ControlName, ControlValue } from "./controls.js";
import type { Facts } from "./engine/facts.js";
import type { Changes } from "./page/edit.js";
import { centimetres } from "../report/units.js";

/** Predict, change one control, and see. Its figures, and even its right answer, come from the model. */
export interface Lesson {
  title: string;
  /** A bundled scenario, and changes to it. */
  scenario: string;
  setup: Changes;
  question(before: Facts): string;
  choices: string[];
  control: ControlName;
  value: ControlValue;
  answer(before: Facts, after: Facts): number;
  explain(before: Facts, after: Facts): string;
}

const db = (value?: number | null): string => fixed(value, 1, "dB");
const mps = (value?: number | null): string => fixed(value, 1, "m/s");
const cm = (value: number): string => fixed(centimetres(value), 1, "cm");
const lossOf = (facts: Facts, name: keyof Facts["processors"]): number => facts.processors[name]?.targetLossDb ?? 0;
const cancelled = (facts: Facts): number => facts.attenuationDb.dpca ?? 0;

/** 0 for a fall of more than `margin`, 2 for such a rise, and 1 between. */
function trend(change: number, margin: number): number {
  if (change < -margin) return 0;
  return change > margin ? 2 : 1;
}
const PLAIN_AND_DPCA = { "processing.processors": ["doppler", "dpca"] };

export const LESSONS: Record<string, Lesson> = {
  motion: {
    title: "Motion spreads clutter",
    scenario: "slow-movers",
    setup: { "platform.speed": 20, "processing.processors": ["doppler"] },
    question: (before) =>
      `At a crawl, the ground's echo fills only ±${mps(before.clutterSpreadMps)}. What happens to that band at an aircraft's speed?`,
    choices: ["It narrows", "It stays the same", "It widens"],
    control: "speed",
    value: 176,
    answer: (before, after) => trend(after.clutterSpreadMps - before.clutterSpreadMps, 0.5),
    explain: (_, after) =>
      `One edge of the beam looks ahead and the other behind, so the ground now spans ±${mps(after.clutterSpreadMps)}. Doppler filtering loses a small vehicle that is slower than ${mps(after.processors.doppler?.slowestDetectedMps)}.`,
  },
  mti: {
    title: "MTI is not enough",
    scenario: "slow-movers",
    setup: { "processing.processors": ["doppler"] },
    question: (before) =>
      `Doppler filtering sees no small vehicle slower than ${mps(before.processors.doppler?.slowestDetectedMps)}. MTI subtracts one pulse from the next, which removes still ground. What happens to that speed?`,
    choices: ["It falls", "It hardly changes", "It rises"],
    control: "processor",
    value: "mti",
    answer: (before, after) =>
      trend(
        Number(after.processors.mti?.slowestDetectedMps) - Number(before.processors.doppler?.slowestDetectedMps),
        1,
      ),
    explain: (_, after) =>
      `MTI removes ${db(after.attenuationDb.mti)} of clutter, but it cuts a target just as much as the ground of the same Doppler. The slowest target is still ${mps(after.processors.mti?.slowestDetectedMps)}.`,
  },
  mix: {
    title: "A mode mix moves the phase centre",
    scenario: "slow-movers",
    setup: { ...PLAIN_AND_DPCA, "dpca.mix": 0 },
    question: () =>
      "With TE11 alone, both states light the dish evenly. Adding TE21 brightens one side in the fore state and the other in the aft. What happens to the distance between their phase centres?",
    choices: ["It shrinks", "It stays zero: the dish has not moved", "It grows"],
    control: "mix",
    value: 0.6,
    answer: (before, after) => trend(after.design.separationM - before.design.separationM, 0.01),
    explain: (_, { design }) =>
      `The beam points the same way, but seems to come from the bright side. One dish now acts as two that are ${cm(design.separationM)} apart, for ${db(design.gainLossDb)} of gain.`,
  },
  condition: {
    title: "The DPCA condition",
    scenario: "slow-movers",
    setup: PLAIN_AND_DPCA,
    question: (before) =>
      `The phase centres are ${cm(before.design.separationM)} apart, just what is flown between pulses, and ${db(cancelled(before))} of clutter cancels. What happens to the cancellation if the PRF is halved?`,
    choices: ["It gets worse", "It stays the same", "It gets better"],
    control: "prf",
    value: 2000,
    answer: (before, after) => trend(cancelled(after) - cancelled(before), 1),
    explain: (_, after) =>
      `The aircraft now flies ${cm(after.design.requiredSeparationM)} between pulses, so the aft pulse is no longer sent from where the fore one was, and only ${db(cancelled(after))} cancels. "Match the DPCA condition" restores it.`,
  },
  blind: {
    title: "Blind speeds",
    scenario: "slow-movers",
    setup: {
      ...PLAIN_AND_DPCA,
      "dpca.lag": 3,
      targets: [{ id: "car", range: "15 km", radialVelocity: 13, rcsDbsm: 0 }],
    },
    question: (before) =>
      `This car is clear of the clutter, and DPCA sees it at a loss of ${db(-lossOf(before, "dpca"))}. What happens to its echo after DPCA if it speeds up?`,
    choices: ["It fades", "It stays the same", "It gets stronger"],
    control: "targetSpeed",
    value: 20,
    answer: (before, after) => trend(lossOf(after, "dpca") - lossOf(before, "dpca"), 3),
    explain: (_, after) =>
      `At ${mps(after.blindSpeedMps)} it moves half a wavelength between the paired pulses, so it looks still and cancels like the ground: the loss is ${db(-lossOf(after, "dpca"))}. Plain Doppler filtering loses only ${db(-lossOf(after, "doppler"))}.`,
  },
  finite: {
    title: "Why cancellation is finite",
    scenario: "slow-movers",
    setup: PLAIN_AND_DPCA,
    question: (before) =>
      `The geometry is matched exactly, yet only ${db(cancelled(before))} cancels. What happens to the cancellation with a little less TE21, so that the phase centres fall short?`,
    choices: ["It gets worse", "It stays the same", "It gets better"],
    control: "mix",
    value: 0.173,
    answer: (before, after) => trend(cancelled(after) - cancelled(before), 0.3),
    explain: (_, after) =>
      `It rises to ${db(cancelled(after))}. The two states are not copies of one pattern: toward the beam's edge their phases part faster than a pure shift would. No mix suits every angle, and the best is a compromise.`,
  },
  adaptive: {
    title: "What adaptation buys",
    scenario: "crab",
    setup: PLAIN_AND_DPCA,
    question: (before) =>
      `A crosswind makes the aircraft crab, and fixed DPCA cancels only ${db(cancelled(before))}. Adaptive weights learn from neighbouring ranges, and are not told of the crab. What happens to the slowest detected speed?`,
    choices: ["It falls", "It hardly changes", "It rises"],
    control: "processor",
    value: "adaptive",
    answer: (before, after) =>
      trend(
        Number(after.processors.adaptive?.slowestDetectedMps) - Number(before.processors.dpca?.slowestDetectedMps),
        1,
      ),
    explain: (before, after) =>
      `It falls from ${mps(before.processors.dpca?.slowestDetectedMps)} to ${mps(after.processors.adaptive?.slowestDetectedMps)}. Each Doppler bin hears one narrow strip of ground, so one weight can cancel it, whatever the cause of the mismatch.`,
  },
};
