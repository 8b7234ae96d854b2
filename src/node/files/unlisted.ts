import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** The files of one command are written within this long of each other. */
const TOGETHER_MS = 2000;

/** Each kind of output: the file that is known by its contents, and the names that are written with it. */
const KINDS = [
  {
    anchor: "results.json",
    contents: /^ {2,4}"warnings": \[/m,
    names:
      /^(results\.json|report\.html|(detections|sweep|band|mode-ratio)\.csv|tracks\.(csv|geojson)|coverage\.geojson|(map|pattern)-.+\.npy|feed-.+\.cut|te\d1\.ffd|feed\.s\dp|(antenna|scenario)\.yaml)$/,
  },
  {
    anchor: "index.html",
    contents: /content="dpca lab"/,
    names: /^(index\.html|lab\.css|licences\.txt|(hdf5|lab|report|worker)\.js)$/,
  },
];

/** Whether the folder's report offers this scenario, or one that holds it, for download. */
function isInReport(scenario: string, report: string): boolean {
  const [, encoded = ""] = /data:application\/yaml;base64,([^"]*)/.exec(report) ?? [];
  const offered = Buffer.from(encoded, "base64").toString().split("\n");
  return scenario.split("\n").every((line) => offered.includes(line));
}

/** Our unedited files in a folder that has no manifest: those with our names that were written with the anchor. */
export function unlistedOutput(folder: string): string[] {
  const files = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : []));
  const textOf = (name: string): string => (files.includes(name) ? readFileSync(join(folder, name), "utf8") : "");
  return KINDS.flatMap(({ anchor, contents, names }) => {
    const text = textOf(anchor);
    if (!contents.test(text)) return [];
    const { mtimeMs: writtenMs, ctimeMs: renamedMs } = statSync(join(folder, anchor));
    const isOurs = (name: string): boolean => {
      const { mtimeMs } = statSync(join(folder, name));
      if (Math.abs(mtimeMs - writtenMs) > TOGETHER_MS) return false;
      // A copied folder has one time throughout, so scenarios, tracks and maps need more evidence.
      if (name.endsWith(".yaml"))
        return (writtenMs < mtimeMs && mtimeMs < renamedMs) || isInReport(textOf(name), textOf("report.html"));
      const key = /^(tracks|coverage)(?=\.)|(?<=^map-)[^-.]+/.exec(name)?.[0];
      return key === undefined || text.includes(`"${key}":`);
    };
    return files.filter((name) => names.test(name) && isOurs(name));
  });
}
