import { GLOSSARY, termsIn } from "../../report/words/glossary.js";
import { distinct, paragraph, present } from "../../report/words/words.js";
import { type ActionName, type ControlName, CONTROLS } from "../controls.js";
import { type FigureName, FIGURES, type Figures, figureText } from "../figures.js";
import type { PanelName } from "../panel-names.js";
import { type Lesson, PLACEHOLDER } from "./format.js";

/** What is on the page. */
export interface Revealed {
  panels: PanelName[];
  controls: (ControlName | ActionName)[];
  readouts: FigureName[];
}

/** All that the steps up to this one have brought in. The step after the last is the challenge. */
export function revealedAt({ steps, challenge }: Lesson, step: number): Revealed {
  const passed = steps.slice(0, step + 1);
  const { controls, goals } = step < steps.length ? { controls: [], goals: [] } : challenge;
  const watched = passed.flatMap(({ readout, ask }) => [readout, ask?.watch]);
  return {
    panels: distinct(present(passed.map(({ panel }) => panel))),
    controls: distinct(present([...passed.map(({ control }) => control), ...controls])),
    readouts: distinct(present([...watched, ...goals.map(({ figure }) => figure)])),
  };
}

/** Every sentence that a step can show, but for what its question leads to. */
function openingWords(lesson: Lesson, step: number): string {
  const own = lesson.steps[step];
  const labels = revealedAt(lesson, step).readouts.map((name) => FIGURES[name].label);
  const asked = own?.ask ? [CONTROLS[own.control as ControlName].label] : [];
  const said = own ? [own.say, own.where] : [lesson.recap, lesson.challenge.say];
  return [...said, ...asked, ...labels].join(". ");
}

/** The figures that a step quotes or shows. */
export function figuresAt(lesson: Lesson, step: number): FigureName[] {
  const { falls, holds, rises } = lesson.steps[step]?.ask ?? {};
  const quoted = [...paragraph(openingWords(lesson, step), falls, holds, rises).matchAll(PLACEHOLDER)];
  return distinct([...quoted.map(([, , name]) => name as FigureName), ...revealedAt(lesson, step).readouts]);
}

/** Puts in the figures. Those that are not known yet are dots. */
export function filledIn(text: string, now?: Figures, before = now): string {
  return text.replace(PLACEHOLDER, (_, isBefore: string | undefined, name: FigureName) => {
    const figures = isBefore ? before : now;
    return figures ? figureText(name, figures[name]) : "…";
  });
}

/** The definitions of the terms that first appear in a step, with `shown` for what its question has led to. */
export function newTermsAt(lesson: Lesson, step: number, shown = ""): string[] {
  const glossary = { ...GLOSSARY, ...lesson.terms };
  const unitOf = (_: string, __: string, name: FigureName): string => FIGURES[name].unit;
  const termsOf = (text: string): string[] => termsIn(text.replace(PLACEHOLDER, unitOf), glossary);
  // A student may have skipped an earlier question, so the terms of its answer do not count as met.
  const met = new Set(lesson.steps.slice(0, step).flatMap((_, earlier) => termsOf(openingWords(lesson, earlier))));
  return termsOf(`${openingWords(lesson, step)} ${shown}`)
    .filter((term) => !met.has(term))
    .map((term) => glossary[term]);
}
