import * as z from "zod";
import { readScenarioFile, writeScenarioFile } from "../../formats/scenario-file.js";
import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import { formerDefaults } from "../../scenario/migrate.js";
import { inFile, InputError, refuseNewerFormat } from "../../support/input-error.js";
import { suggest } from "../../support/spelling.js";
import { ACTION_NAMES, CONTROL_NAMES, CONTROLS, isControl } from "../controls.js";
import { edited } from "../edit.js";
import { type FigureName, FIGURES } from "../figures.js";
import { PANEL_NAMES } from "../panel-names.js";
import { isObject } from "../../support/arguments.js";

/** Version 1 was written for the defaults of its time, and its challenge's `controls` only add to the steps'. */
export const LESSON_VERSION = 2;
const MOST_STEPS = 30;

/** `{slowest}` or `{before.slowest}`. */
export const PLACEHOLDER = /\{(before\.)?([^{}]*)\}/g;

const oneOf = <Name extends string>(names: readonly Name[]): z.ZodType<Name> =>
  z.enum(names, { error: ({ input }) => `this is not one of the choices; ${suggest(String(input), [...names])}` });

const FIGURE_NAMES = Object.keys(FIGURES) as FigureName[];
const figure = oneOf(FIGURE_NAMES);
const control = oneOf([...CONTROL_NAMES, ...ACTION_NAMES]);
const panel = oneOf(PANEL_NAMES);
const changes = z.record(z.string(), z.unknown());
const words = z.string({ error: "give this as text" }).min(1);

const prose = words.superRefine((text, context) => {
  for (const [whole, , name] of text.matchAll(PLACEHOLDER))
    if (!Object.hasOwn(FIGURES, name)) context.addIssue(`${whole} is not a figure; ${suggest(name, FIGURE_NAMES)}`);
});

const askSchema = z.strictObject({
  watch: figure,
  to: z.union([z.number(), z.string()], { error: "give the value to set the control to" }),
  within: z.number().positive().optional(),
  margin: z.number().min(0).default(0),
  choices: z
    .tuple([words, words, words], { error: "give three: for a fall, no change and a rise" })
    .default(["It falls", "It hardly changes", "It rises"]),
  falls: prose.optional(),
  holds: prose.optional(),
  rises: prose.optional(),
});

/** Why a question cannot be asked with this control. Undefined if it can. */
function objection(name: string | undefined, { to }: z.output<typeof askSchema>): string | undefined {
  if (!isControl(name)) return "a question needs a `control` in its step: a slider or a menu";
  const { choices } = CONTROLS[name];
  if (!choices) return typeof to === "number" ? undefined : "give `to` as a bare number, in the slider's unit";
  return Object.hasOwn(choices, to) ? undefined : `\`to\` must be one of ${Object.keys(choices).join(", ")}`;
}

const stepSchema = z
  .strictObject({
    say: prose,
    set: changes.optional(),
    panel: panel.optional(),
    control: control.optional(),
    slider: z
      .tuple([z.number(), z.number()], { error: "give two bare numbers: [least, most]" })
      .refine(([least, most]) => least < most, "give the least value first, and then a greater one")
      .optional(),
    readout: figure.optional(),
    equation: words.optional(),
    where: words.optional(),
    ask: askSchema.optional(),
  })
  .superRefine((step, context) => {
    const message = step.ask && objection(step.control, step.ask);
    if (message) context.addIssue({ code: "custom", message, path: ["ask", "to"] });
  });

const goalSchema = z
  .strictObject({ figure, below: z.number().optional(), above: z.number().optional() })
  .refine(({ below, above }) => below !== undefined || above !== undefined, "give `below` or `above`")
  .refine(
    ({ below = Infinity, above = -Infinity }) => above < below,
    "no figure can meet this; make `above` less than `below`",
  );

const lessonSchema = z.strictObject({
  lesson: z.literal([1, LESSON_VERSION], { error: `start the file with \`lesson: ${LESSON_VERSION}\`` }),
  title: words,
  scenario: z
    .union([z.string(), changes], { error: "give a bundled scenario's name, or a whole scenario" })
    .superRefine((given, context) => {
      if (typeof given === "string" && !Object.hasOwn(BUNDLED_SCENARIOS, given))
        context.addIssue(`no such bundled scenario; ${suggest(given, Object.keys(BUNDLED_SCENARIOS))}`);
    }),
  set: changes.default({}),
  speeds: z.number().positive().optional(),
  terms: z.record(z.string().min(1), words).default({}),
  steps: z.array(stepSchema, { error: "give a list of steps" }).min(1).max(MOST_STEPS),
  recap: prose,
  challenge: z.strictObject(
    {
      say: prose,
      set: changes.optional(),
      controls: z.array(control).default([]),
      goals: z.array(goalSchema).default([]),
    },
    { error: ({ code }) => (code === "invalid_type" ? "give a challenge, with `say`" : undefined) },
  ),
});

export type Lesson = z.output<typeof lessonSchema>;
export type Step = Lesson["steps"][number];
export type Ask = NonNullable<Step["ask"]>;

export const isLessonText = (text: string): boolean => /^\W{0,3}(lesson|steps)\W?:/m.test(text);

/** YAML takes text that starts with a figure, as in `say: {slowest} is`, for a broken section. */
function withQuotingAdvice(error: unknown, text: string): unknown {
  if (!(error instanceof InputError) || error.line === undefined) return error;
  const startsWithFigure = /\w: +\{[\w.]+\} *[^\s,}]/.test(text.split("\n")[error.line - 1] ?? "");
  return startsWithFigure ? new InputError("text that starts with { must be in quotes", { line: error.line }) : error;
}

/** The page counts steps from 1, so `steps.0.panel` is `step 1, panel`. */
function withStepCounted(error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const key = error.key?.replace(
    /^steps\.(\d+)(\.)?/,
    (_, index, dot) => `step ${Number(index) + 1}${dot ? ", " : ""}`,
  );
  return new InputError(error.reason, { file: error.file, line: error.line, key });
}

/** Throws an `InputError` that names the line, the key and the fix, for its own faults and those that `check` finds. */
export function readLesson(text: string, file = "Lesson", check?: (lesson: Lesson) => void): Lesson {
  let lineOf: ((key: string) => number | undefined) | undefined;
  try {
    const source = readScenarioFile(text);
    const { data } = source;
    lineOf = source.lineOf;
    if (isObject(data) && typeof data.lesson === "number") refuseNewerFormat(data.lesson, LESSON_VERSION);
    const parsed = lessonSchema.safeParse(data);
    if (parsed.success) {
      check?.(parsed.data);
      return parsed.data;
    }
    const { issues } = parsed.error;
    // A misspelt key also leaves the right one missing.
    const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
    if (issue.code !== "unrecognized_keys") throw new InputError(issue.message, { key: issue.path.join(".") });
    throw new InputError("a lesson has no such key here; docs/lab.md lists them", {
      key: [...issue.path, issue.keys[0]].join("."),
    });
  } catch (error) {
    throw withStepCounted(inFile(withQuotingAdvice(error, text), file, lineOf));
  }
}

/** The scenario that a step starts from. The one after the last is the challenge. */
export function startOf({ lesson, scenario, set, steps, challenge }: Lesson, step: number): string {
  const base = typeof scenario === "string" ? BUNDLED_SCENARIOS[scenario] : writeScenarioFile(scenario);
  const text = edited(base, { ...set, ...(steps[step] ?? challenge).set });
  return lesson > 1 ? text : edited(text, formerDefaults(readScenarioFile(text).data));
}
