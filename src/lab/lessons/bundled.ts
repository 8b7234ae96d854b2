import { LESSON_TEXTS } from "../../generated/lessons.js";

/** Each file of `lessons`, in order, by its name without its number. Links hold those names, so none may change. */
export const LESSONS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(LESSON_TEXTS).map(([name, text]) => [name.replace(/^\d+-/, ""), text]),
);

/** Without the time that reading the whole lesson takes. */
export const titleOf = (text: string): string => /^title: (.*)$/m.exec(text)?.[1] ?? "";
