import { isRecord } from "../../scenario/reading/json-schema.js";
import { capitalised, inSentence, keyInWords } from "../../report/words/keys.js";
import { listed } from "../../report/words/words.js";
import {
  changesFor,
  type Control,
  type ControlName,
  CONTROLS,
  type ControlValue,
  settingInWords,
} from "../controls.js";
import type { Facts } from "../engine/facts.js";
import { type FigureName, FIGURES, type Figures, figureText } from "../figures.js";
import type { Ask, Lesson } from "./format.js";
import { filledIn } from "./script.js";

/** A slider is near enough if it has gone between these shares of the way that was asked. */
const NEAR = { least: 0.5, most: 1.5 };
/** Other changes that a verdict names. */
const MOST_NAMED = 3;
/** A mix or a spacing that a control has pinned is rounded, by less than this share of the separation. */
const PINNED_ERROR = 0.002;

/** In the order of a question's choices. */
export const TRENDS = ["falls", "holds", "rises"] as const;
export type Trend = (typeof TRENDS)[number];

export interface Verdict {
  /** Set once the experiment that was asked for has been made. */
  trend?: Trend;
  /** Whether something else has been changed too. */
  isSpoilt: boolean;
  text: string;
}

/** Each value of a scenario, by its key. */
function flattened(value: unknown, key = ""): [string, unknown][] {
  if (!isRecord(value) && !Array.isArray(value)) return [[key, value]];
  return Object.entries(value).flatMap(([name, child]) => flattened(child, key ? `${key}.${name}` : name));
}

/** The keys that differ, other than those that the control writes. */
function otherChanges(name: ControlName, value: ControlValue, start: Facts, now: Facts): string[] {
  const control: Control = CONTROLS[name];
  const [before, after] = [start, now].map(({ scenario }) => new Map(flattened(scenario)));
  const changes = changesFor(name, value, start);
  const isSameAntenna = (key: string): boolean => {
    const pinned = changes[key];
    return typeof pinned === "number" && Math.abs(Number(after.get(key)) - pinned) <= PINNED_ERROR * Math.abs(pinned);
  };
  const written = Object.keys(control.write(value, start));
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((key) => before.get(key) !== after.get(key))
    .filter((key) => !written.some((own) => `${key}.`.startsWith(`${own}.`)) && !isSameAntenna(key));
}

function isNear({ to, within }: Ask, from: ControlValue, value: ControlValue): boolean {
  if (typeof to !== "number") return value === to;
  if (within !== undefined) return Math.abs(Number(value) - to) <= within;
  const progress = (Number(value) - Number(from)) / (to - Number(from));
  return progress >= NEAR.least && progress <= NEAR.most;
}

/** Undefined if the figure has no meaning on one side. One that reads the same has held, whatever the margin. */
function trendOf({ watch, margin }: Ask, before: Figures, after: Figures): Trend | undefined {
  const [from, to] = [before[watch], after[watch]];
  if (from === undefined || to === undefined) return undefined;
  if (figureText(watch, from) === figureText(watch, to) || Math.abs(to - from) <= margin) return "holds";
  return to < from ? "falls" : "rises";
}

const subject = (name: FigureName): string => capitalised(inSentence(FIGURES[name].label));

const MOVES: Record<Trend, string> = { falls: "has fallen", holds: "has hardly changed,", rises: "has risen" };

/** Says what has happened since the step's start, whatever the student has done. Undefined if that is nothing. */
export function judge(name: ControlName, ask: Ask, start: Facts, now: Facts, guess?: Trend): Verdict | undefined {
  const control: Control = CONTROLS[name];
  const [from, value] = [start, now].map((facts) => control.read(facts));
  if (from === undefined || value === undefined)
    return { isSpoilt: true, text: `This scenario cannot set ${inSentence(control.label)}.` };
  const others = otherChanges(name, value, start, now);
  if (value === from && others.length === 0) return undefined;
  const trend = trendOf(ask, start.figures, now.figures);
  const [was, is] = [start, now].map(({ figures }) => figureText(ask.watch, figures[ask.watch]));
  const change = `${subject(ask.watch)} ${trend ? MOVES[trend] : "has gone"} from ${was} to ${is}.`;
  if (others.length > 0) {
    const named = listed([...new Set(others.map((key) => inSentence(keyInWords(key))))].slice(0, MOST_NAMED));
    return {
      isSpoilt: true,
      text: `${change} But you have changed ${named}, so that is not the effect of ${inSentence(control.label)} alone.`,
    };
  }
  const observed = `You have set ${settingInWords(control, value)}. ${change}`;
  if (!isNear(ask, from, value))
    return { isSpoilt: false, text: `${observed} To answer the question, set ${settingInWords(control, ask.to)}.` };
  if (!trend) return { isSpoilt: false, text: `${observed} So there are not two figures to compare.` };
  const opening = guess && (guess === trend ? "As you predicted." : "Not as you predicted.");
  const explanation = filledIn(ask[trend] ?? "", now.figures, start.figures);
  return { trend, isSpoilt: false, text: [opening, observed, explanation].filter(Boolean).join(" ") };
}

/** How each of a challenge's goals stands. */
export function judgeGoals({ goals }: Lesson["challenge"], figures: Figures): { isMet: boolean; text: string }[] {
  return goals.map(({ figure, below = Infinity, above = -Infinity }) => {
    const value = figures[figure] ?? NaN;
    const bounds = [
      above > -Infinity && `above ${figureText(figure, above)}`,
      below < Infinity && `below ${figureText(figure, below)}`,
    ];
    const isMet = value > above && value < below;
    const wanted = bounds.filter(Boolean).join(" and ");
    return {
      isMet,
      text: `${isMet ? "Met" : "Not yet"}: ${inSentence(FIGURES[figure].label)} must be ${wanted}, and is ${figureText(figure, value)}.`,
    };
  });
}
