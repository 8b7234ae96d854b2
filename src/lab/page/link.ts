import { fromBase64url, toBase64url } from "@exodus/bytes/base64.js";
import { utf8fromStringLoose, utf8toString } from "@exodus/bytes/utf8.js";
import CRC32 from "crc-32";
import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";

const FIRST_SCENARIO = "slow-movers";
/** A link that has no checksum is an earlier release's, or was written by hand. It starts with one of these. */
const UNCHECKED = /^#(scenario|yaml|lesson|lessonYaml|step|cpi)=/;
const HEX = 16;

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
  /** The scenario that is pinned. */
  pin?: string;
}

export const bundledName = (text: string): string | undefined =>
  Object.keys(BUNDLED_SCENARIOS).find((name) => BUNDLED_SCENARIOS[name] === text);

const encodeText = (text: string): string => toBase64url(utf8fromStringLoose(text));
const decodeText = (encoded: string): string => utf8toString(fromBase64url(encoded, { padding: "both" }));

export const checksum = (text: string): string => (CRC32.str(text) >>> 0).toString(HEX);

/** The checksum comes first, so that no cut can remove it and leave the rest. */
export function toHash({ text, lesson, lessonText, step, cpi, pin }: Shared): string {
  const fields = new URLSearchParams();
  if (lesson) fields.set("lesson", lesson);
  if (lessonText) fields.set("lessonYaml", encodeText(lessonText));
  if (step) fields.set("step", `${step + 1}`);
  if (cpi !== undefined) fields.set("cpi", `${cpi}`);
  const name = text && bundledName(text);
  if (name) fields.set("scenario", name);
  else if (text !== undefined) fields.set("yaml", encodeText(text));
  if (pin !== undefined) fields.set("pin", encodeText(pin));
  return `#check=${checksum(`${fields}`)}&${fields}`;
}

/** Throws if the link is damaged. */
export function fromHash(hash: string): Shared {
  const fields = new URLSearchParams(hash.slice(1));
  const check = fields.get("check");
  fields.delete("check");
  if (check === null ? !UNCHECKED.test(hash) : check !== checksum(`${fields}`)) throw new Error("damaged link");
  const pin = fields.get("pin");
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
    pin: pin === null ? undefined : decodeText(pin),
  };
}
