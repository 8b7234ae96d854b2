import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import { fromBase64, toBase64 } from "../../support/base64.js";

/** What a link shares. Files from disk are not in it. */
export interface Shared {
  text: string;
  lesson?: string;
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

export function toHash({ text, lesson, cpi }: Shared): string {
  const fields = new URLSearchParams();
  if (lesson) fields.set("lesson", lesson);
  if (cpi !== undefined) fields.set("cpi", `${cpi}`);
  const name = bundledName(text);
  if (name) fields.set("scenario", name);
  else fields.set("yaml", encodeText(text));
  return `#${fields}`;
}

/** Throws if the link is damaged. */
export function fromHash(hash: string): Shared {
  const fields = new URLSearchParams(hash.slice(1));
  const yaml = fields.get("yaml");
  const name = fields.get("scenario") ?? "slow-movers";
  const cpi = fields.get("cpi") ?? "";
  if (yaml === null && !Object.hasOwn(BUNDLED_SCENARIOS, name)) throw new Error("unknown scenario");
  return {
    text: yaml === null ? BUNDLED_SCENARIOS[name] : decodeText(yaml),
    lesson: fields.get("lesson") ?? undefined,
    cpi: /^\d{1,7}$/.test(cpi) ? Number(cpi) : undefined,
  };
}
