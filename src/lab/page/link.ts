import { fromBase64url, toBase64url } from "@exodus/bytes/base64.js";
import { utf8fromStringLoose, utf8toString } from "@exodus/bytes/utf8.js";
import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";

const FIRST_SCENARIO = "slow-movers";

/** What a link shares. Files from disk are not in it. */
export interface Shared {
  /** The scenario. A lesson needs none until its student changes something. */
  text?: string;
  /** A bundled lesson's name, or the text of any other. */
  lesson?: string;
  lessonText?: string;
  /** Of that lesson, from 0. */
  step?: number;
  /** Present when paused. */
  cpi?: number;
}

export const bundledName = (text: string): string | undefined =>
  Object.keys(BUNDLED_SCENARIOS).find((name) => BUNDLED_SCENARIOS[name] === text);

const encodeText = (text: string): string => toBase64url(utf8fromStringLoose(text));
const decodeText = (encoded: string): string => utf8toString(fromBase64url(encoded, { padding: "both" }));

export function toHash({ text, lesson, lessonText, step, cpi }: Shared): string {
  const fields = new URLSearchParams();
  if (lesson) fields.set("lesson", lesson);
  if (lessonText) fields.set("lessonYaml", encodeText(lessonText));
  if (step) fields.set("step", `${step + 1}`);
  if (cpi !== undefined) fields.set("cpi", `${cpi}`);
  if (text === undefined) return `#${fields}`;
  const name = bundledName(text);
  if (name) fields.set("scenario", name);
  else fields.set("yaml", encodeText(text));
  return `#${fields}`;
}

/** Throws if the link is damaged. */
export function fromHash(hash: string): Shared {
  const fields = new URLSearchParams(hash.slice(1));
  const yaml = fields.get("yaml");
  const lesson = fields.get("lesson") ?? undefined;
  const lessonYaml = fields.get("lessonYaml");
  const name = fields.get("scenario") ?? (lesson || lessonYaml ? undefined : FIRST_SCENARIO);
  if (yaml === null && name !== undefined && !Object.hasOwn(BUNDLED_SCENARIOS, name))
    throw new Error("unknown scenario");
  const whole = (key: string): number | undefined =>
    /^\d{1,7}$/.test(fields.get(key) ?? "") ? Number(fields.get(key)) : undefined;
  const step = whole("step");
  return {
    text: yaml === null ? name && BUNDLED_SCENARIOS[name] : decodeText(yaml),
    lesson,
    lessonText: lessonYaml === null ? undefined : decodeText(lessonYaml),
    step: step && step - 1,
    cpi: whole("cpi"),
  };
}
