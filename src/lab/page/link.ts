import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import { fromBase64, toBase64 } from "../../support/base64.js";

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

/** UTF-8 in the base64 of URLs, which has - and _ for + and /, and no padding. */
function encodeText(text: string): string {
  const base64 = toBase64(new TextEncoder().encode(text));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function decodeText(encoded: string): string {
  const base64 = encoded.replaceAll("-", "+").replaceAll("_", "/");
  return new TextDecoder("utf-8", { fatal: true }).decode(fromBase64(base64));
}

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
