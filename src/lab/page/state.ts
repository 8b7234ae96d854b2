import { type Changes, edited } from "../edit.js";
import type { Input } from "../engine/input.js";
import type { Trend } from "../lessons/judge.js";
import { bundledName, type Shared } from "./link.js";
import { type Place, type Stage, stageAt } from "./stage.js";

/** What a student has done in one step. There is no text while the scenario is the step's own. */
export interface Work {
  guess?: Trend;
  text?: string;
}

export interface Progress {
  /** The last that was visited. */
  place?: Place;
  steps: Record<string, Work | undefined>;
}

/** All that the page is drawn from. Each action below gives a new one. */
export type State = Readonly<{
  input: Input;
  /** The input of the last fresh start. Curves are compared only within one. */
  begun: Input;
  /** The input as it was last typed or opened. Only controls have changed it since. */
  written: Input;
  /** Whether the user wrote the scenario, and not the lab. */
  isOwn: boolean;
  /** There is none on the bench. */
  stage?: Stage;
  progress: Progress;
  pin?: Input;
  cpi: number;
  isPlaying: boolean;
  /** About something other than the scenario, which goes on as it was. */
  notice?: string;
}>;

/** What holds the state. Only a `change` can be undone. */
export interface Store {
  readonly state: State;
  change(state: State): void;
  set(state: State): void;
}

export function blank(progress: Progress): State {
  const input = { text: "", files: [] };
  return { input, begun: input, written: input, isOwn: false, progress, cpi: 0, isPlaying: false };
}

export const workOf = ({ stage, progress }: State): Work => (stage && progress.steps[stage.keys[stage.index]]) ?? {};

/** In a lesson, notes the step and its scenario in the student's progress. */
function noted(state: State, guess?: Trend): State {
  const { stage, input, progress } = state;
  if (!stage) return state;
  const work = { guess: workOf(state).guess ?? guess, text: input.text === stage.startText ? undefined : input.text };
  const steps = { ...progress.steps, [stage.keys[stage.index]]: work };
  return { ...state, pin: undefined, progress: { place: stage.place, steps } };
}

/** The first guess stands. */
export const guessed = (state: State, guess: Trend): State => noted(state, guess);

/** By a control. */
export const adjusted = (state: State, changes: Changes): State =>
  noted({ ...state, input: { ...state.input, text: edited(state.input.text, changes) } });

/** By anything but a control. */
export function rewritten(state: State, parts: Partial<Input>): State {
  const input = { ...state.input, ...parts };
  return noted({ ...state, input, written: input });
}

const pulseLengthIn = (text: string): string | undefined => /samples.?per.?pulse\W*\d*/i.exec(text)?.[0];

/** A length of pulse that is typed into the scenario takes over from the one in the box. */
export function typed(state: State, text: string): State {
  const isSameLength = pulseLengthIn(text) === pulseLengthIn(state.input.text);
  const samplesPerPulse = isSameLength ? state.input.samplesPerPulse : undefined;
  return rewritten({ ...state, isOwn: true }, { text, samplesPerPulse });
}

const begun = (state: State, input: Input): State => noted({ ...state, input, begun: input, written: input });

/** Starts afresh on the bench. */
export const opened = (state: State, input: Input, isOwn: boolean): State =>
  begun({ ...state, stage: undefined, isOwn, cpi: 0, notice: undefined }, input);

/** Goes to a step as the student left it, or with no lesson takes the scenario to the bench. Throws as `stageAt` does. */
export function went(state: State, place: Place, given?: string): State {
  const stage = stageAt(place);
  const next = { ...state, stage, isOwn: false };
  const text = given ?? workOf(next).text ?? stage?.startText ?? state.input.text;
  return begun(next, { text, files: state.input.files });
}

/** Clears the guesses and changes of the present lesson, and goes to its first step. */
export function forgotten(state: State): State {
  const { keys = [], place } = state.stage ?? {};
  const steps = Object.fromEntries(Object.entries(state.progress.steps).filter(([key]) => !keys.includes(key)));
  return went({ ...state, progress: { steps } }, { ...place, step: 0 });
}

/** Starts afresh from a link. Throws as `stageAt` does. */
export function linked(state: State, { text, cpi, pin, ...place }: Shared, mayPlay: boolean): State {
  const before = pin === undefined ? undefined : { text: pin, files: state.input.files };
  const next = went({ ...state, pin: before, notice: undefined }, place, text);
  const isOwn = !next.stage && !bundledName(next.input.text);
  return { ...next, isOwn, cpi: cpi ?? 0, isPlaying: cpi === undefined && mayPlay };
}

/** Undoes or redoes a change. Guesses, the pin and the CPI are not among those. */
export const restored = ({ progress, pin, cpi, isPlaying }: State, earlier: State): State =>
  noted({ ...earlier, progress, pin, cpi, isPlaying, notice: undefined });

export const pinned = (state: State, pin?: Input): State => ({ ...state, pin });
