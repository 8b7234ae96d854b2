import { capitalised, inSentence, keyInWords, leavesOf } from "../../report/words/keys.js";
import { distinct, listed, paragraph } from "../../report/words/words.js";
import {
  type ActionName,
  ACTIONS,
  type ControlName,
  CONTROLS,
  type ControlValue,
  isControl,
  pinnedMix,
  settingInWords,
} from "../controls.js";
import type { Facts } from "../engine/facts.js";
import { type FigureName, FIGURES, type Figures, figureText } from "../figures.js";
import { type Ask, type Lesson, LESSON_VERSION } from "./format.js";
import { filledIn } from "./script.js";

/** A slider is near enough if it has gone between these shares of the way that was asked. */
const NEAR = { least: 0.5, most: 1.5 };
/** Other changes that a verdict names. */
const MOST_NAMED = 3;
/** A mix or a spacing that a control has pinned is rounded, by less than this share of the separation. */
const PINNED_ERROR = 0.002;
const MOST_DECIMALS = 6;

/** In the order of a question's choices. */
export const TRENDS = ["falls", "holds", "rises"] as const;
export type Trend = (typeof TRENDS)[number];

interface Verdict {
  /** Set once the experiment that was asked for has been made. */
  trend?: Trend;
  /** Whether something else has been changed too. */
  isSpoilt: boolean;
  text: string;
}

function keysWrittenBy(name: ControlName | ActionName, now: Facts): string[] {
  if (!isControl(name)) return Object.keys(ACTIONS[name].write(now));
  const value = CONTROLS[name].read(now);
  return value === undefined ? [] : Object.keys(CONTROLS[name].write(value, now));
}

/** What differs, in words, other than what these controls write. Empty if that is nothing. */
function otherChanges(names: readonly (ControlName | ActionName)[], start: Facts, now: Facts): string {
  const [before, after] = [start, now].map(({ scenario }) => new Map(leavesOf(scenario)));
  const pins = pinnedMix(start);
  const isSameAntenna = (key: string): boolean => {
    const pinned = pins[key];
    return typeof pinned === "number" && Math.abs(Number(after.get(key)) - pinned) <= PINNED_ERROR * Math.abs(pinned);
  };
  const written = names.flatMap((name) => keysWrittenBy(name, now));
  const others = [...before.keys(), ...after.keys()]
    .filter((key) => before.get(key) !== after.get(key))
    .filter((key) => !written.some((own) => `${key}.`.startsWith(`${own}.`)) && !isSameAntenna(key))
    .map((key) => inSentence(keyInWords(key.replace(/\.\d+$/, ""))));
  return listed(distinct(others).slice(0, MOST_NAMED));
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
  const control = CONTROLS[name];
  const [from, value] = [start, now].map((facts) => control.read(facts));
  if (from === undefined || value === undefined)
    return { isSpoilt: true, text: `This scenario cannot set ${inSentence(control.label)}.` };
  const others = otherChanges([name], start, now);
  if (value === from && !others) return undefined;
  const trend = trendOf(ask, start.figures, now.figures);
  const [was, is] = [start, now].map(({ figures }) => figureText(ask.watch, figures[ask.watch]));
  const change = `${subject(ask.watch)} ${trend ? MOVES[trend] : "has gone"} from ${was} to ${is}.`;
  const caveat = `But you have changed ${others}, so that is not the effect of ${inSentence(control.label)} alone.`;
  if (others) return { isSpoilt: true, text: `${change} ${caveat}` };
  const observed = `You have set ${settingInWords(control, value)}. ${change}`;
  if (!isNear(ask, from, value))
    return { isSpoilt: false, text: `${observed} To answer the question, set ${settingInWords(control, ask.to)}.` };
  if (!trend) return { isSpoilt: false, text: `${observed} So there are not two figures to compare.` };
  const opening = guess && (guess === trend ? "As you predicted." : "Not as you predicted.");
  const explanation = filledIn(ask[trend] ?? "", now.figures, start.figures);
  return { trend, isSpoilt: false, text: paragraph(opening, observed, explanation) };
}

type Goal = Lesson["challenge"]["goals"][number];
type Standing = { isMet: boolean; text: string };

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

/** The read-out's decimals, or as many more as show both bounds whole and leave a value between them. */
function decimalsFor({ figure, below = Infinity, above = -Infinity }: Goal): number {
  const isEnough = (decimals: number): boolean =>
    [above, below].every((bound) => rounded(bound, decimals) === bound) &&
    rounded(above + 10 ** -decimals, decimals) < below;
  let { decimals } = FIGURES[figure];
  while (decimals < MOST_DECIMALS && !isEnough(decimals)) decimals++;
  return decimals;
}

/** A figure is judged as it is shown. */
function judgeGoal(goal: Goal, figures: Figures): Standing {
  const { figure, below = Infinity, above = -Infinity } = goal;
  const decimals = decimalsFor(goal);
  const shown = (value: number): string => figureText(figure, value, decimals);
  const value = rounded(figures[figure] ?? NaN, decimals);
  const wanted = listed([above > -Infinity && `above ${shown(above)}`, below < Infinity && `below ${shown(below)}`]);
  return {
    isMet: value > above && value < below,
    text: `${inSentence(FIGURES[figure].label)} must be ${wanted}, and is ${shown(value)}.`,
  };
}

/** How each of a challenge's goals stands. None is met while anything but its own controls differs from its start. */
export function judgeGoals({ lesson, challenge: { controls, goals } }: Lesson, start: Facts, now: Facts): Standing[] {
  const standings = goals.map((goal) => judgeGoal(goal, now.figures));
  const others = lesson === LESSON_VERSION && controls.length > 0 && otherChanges(controls, start, now);
  if (others && goals.length > 0)
    return [{ isMet: false, text: `Not yet: you have changed ${others}, which this challenge does not allow.` }];
  return standings.map(({ isMet, text }) => ({ isMet, text: `${isMet ? "Met" : "Not yet"}: ${text}` }));
}
