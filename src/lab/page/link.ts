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

export function toHash({ text, lesson, cpi }: Shared): string {
  const name = bundledName(text);
  const yaml = (): string =>
    toBase64(new TextEncoder().encode(text)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${new URLSearchParams({ ...(lesson && { lesson }), ...(cpi !== undefined && { cpi: `${cpi}` }), ...(name ? { scenario: name } : { yaml: yaml() }) })}`;
}

/** Throws if the link is damaged. */
export function fromHash(hash: string): Shared {
  const fields = new URLSearchParams(hash.slice(1));
  const [yaml, name, cpi] = [fields.get("yaml"), fields.get("scenario") ?? "slow-movers", fields.get("cpi") ?? ""];
  if (yaml === null && !Object.hasOwn(BUNDLED_SCENARIOS, name)) throw new Error("unknown scenario");
  return {
    text:
      yaml === null
        ? BUNDLED_SCENARIOS[name]
        : new TextDecoder("utf-8", { fatal: true }).decode(fromBase64(yaml.replaceAll("-", "+").replaceAll("_", "/"))),
    lesson: fields.get("lesson") ?? undefined,
    cpi: /^\d{1,7}$/.test(cpi) ? Number(cpi) : undefined,
  };
}
