import { toBase64 } from "@exodus/bytes/base64.js";
import { writeScenarioFile } from "../../formats/scenario-file.js";
import { VERSION } from "../../generated/bundled.js";
import { asSaved } from "../../scenario/migrate.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import { withFileNames } from "../../scenario/resolve-site.js";
import { resolveScenario, withoutContradicted } from "../../scenario/resolve.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { SweepAxis } from "../../studies/sweep/grid.js";
import type { SweepOrigin } from "../../studies/sweep/origin.js";
import { unlessRefused } from "../../support/input-error.js";
import { type Child, type Dom, withAttributes } from "../dom.js";
import { settingsOf } from "../words/settings.js";
import { axesText, firstValues } from "../words/sweep.js";
import { present } from "../words/words.js";

/** What a report was made from. */
export interface Origin {
  /** The file or bundled name. A program's plan has none. */
  source?: string;
  scenario?: Scenario;
  /** What is offered for download in place of the scenario. */
  document?: unknown;
  /** The version that found the results, if it may not be the one that draws them. */
  release?: string;
  /** Settings that the command did not take from the scenario, by name. */
  replaced?: Record<string, string>;
  /** A sweep's keys, whose values stand in for the scenario's own. */
  axes?: readonly SweepAxis[];
  /** The scenario at each value of each of those keys. */
  variants?: readonly Scenario[];
  /** Those of a comparison's designs, in place of all the above. */
  parts?: readonly (Origin & { name: string })[];
}

/** Results of the first release kept nothing of their origin but the seed. */
export function sweepOrigin({ origin, axes }: { origin?: SweepOrigin; axes: readonly SweepAxis[] }): Origin {
  if (!origin) return { source: "Not recorded", release: "not recorded", axes };
  const resolved = unlessRefused(() => {
    const document = withoutContradicted(asSaved(origin.document));
    const variants = axes.flatMap(({ key, values }) =>
      values.map((value) => resolveScenario(withOverrides(document, { ...firstValues(axes), [key]: value }))),
    );
    return { document, scenario: resolveScenario(document), variants };
  });
  // A later release may have written keys that this one does not know.
  return { ...origin, axes, ...resolved };
}

/** Those that ran. */
export const scenariosOf = ({ scenario, variants = [] }: Origin): readonly Scenario[] =>
  variants.length > 0 || !scenario ? variants : [scenario];

function downloadLink(dom: Dom, document: unknown): HTMLElement {
  const href = `data:application/yaml;base64,${toBase64(new TextEncoder().encode(writeScenarioFile(document)))}`;
  const link = withAttributes(dom.element("a", "Download the scenario"), { href, download: "scenario.yaml" });
  return dom.element("p.download", link, ", which holds every setting.");
}

export function originParts(dom: Dom, origin: Origin): Child[] {
  const { scenario, document = scenario && withFileNames(scenario), axes = [], replaced = {}, parts } = origin;
  if (parts) return parts.flatMap((part) => [dom.element("h3", part.name), ...originParts(dom, part)]);
  const entries = present([
    ["Source", origin.source ?? "A program"],
    ["Version of dpca", origin.release ?? VERSION],
    axes.length > 0 && ["Swept", axesText(axes)],
    ...settingsOf(scenariosOf(origin)).map(([name, text]) => [name, replaced[name] ?? text]),
  ]);
  const items = entries.flatMap(([name, text]) => [dom.element("dt", name), dom.element("dd", text)]);
  return [dom.element("dl", ...items), document !== undefined && downloadLink(dom, document)];
}
