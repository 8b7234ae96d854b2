import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { errorCode } from "../../node/files/files.js";
import { OutputFolder } from "../../node/files/output-folder.js";
import { InputError } from "../../support/input-error.js";
import { describedCommand } from "../command.js";
import { wholeNumberOf } from "../flags.js";

const DEFAULT_PORT = 8421;
const HIGHEST_PORT = 65_535;
const STATUS = { ok: 200, forbidden: 403, notFound: 404, methodNotAllowed: 405 };
const TYPES: Record<string, string> = {
  "hdf5.js": "text/javascript",
  "index.html": "text/html",
  "lab.css": "text/css",
  "lab.js": "text/javascript",
  "licences.txt": "text/plain",
  "report.js": "text/javascript",
  "worker.js": "text/javascript",
};

/** The whole site, read once. No request ever reaches the file system. */
const readSite = (): Record<string, Uint8Array> =>
  Object.fromEntries(
    Object.keys(TYPES).map((name) => [name, readFileSync(new URL(`../lab/${name}`, import.meta.url))]),
  );

function exportSite(folder: string, force?: boolean): void {
  const index = join(folder, "index.html");
  if (!force && existsSync(index) && !readFileSync(index, "utf8").includes('content="dpca lab"'))
    throw new InputError("another site's page is here; export to an empty folder, or add --force", { file: index });
  new OutputFolder(folder, force).write(readSite());
  process.stdout.write(
    `The lab is in ${folder}. Put that folder on any static web host; a browser will not run it from disk.\n`,
  );
}

function statusOf(host: string | undefined, method: string | undefined, isFound: boolean): number {
  // A page elsewhere could point its own name at loopback.
  const isLocal = /^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(host ?? "");
  if (!isLocal) return STATUS.forbidden;
  if (method !== "GET" && method !== "HEAD") return STATUS.methodNotAllowed;
  return isFound ? STATUS.ok : STATUS.notFound;
}

async function serve(port: number, mayMove: boolean): Promise<void> {
  const site = readSite();
  // Other commands start sooner without it.
  const { createServer } = await import("node:http");
  const server = createServer(({ url = "/", method, headers }, response) => {
    const name = url.split("?")[0].slice(1) || "index.html";
    const status = statusOf(headers.host, method, Object.hasOwn(site, name));
    response.writeHead(status, {
      "content-type": `${status === STATUS.ok ? TYPES[name] : "text/plain"}; charset=utf-8`,
      "x-content-type-options": "nosniff",
      "cache-control": "no-cache",
    });
    response.end(status === STATUS.ok ? site[name] : `${status}\n`);
  });
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    if (!["EADDRINUSE", "EACCES"].includes(errorCode(error))) throw error;
    if (mayMove) return serve(0, false);
    throw new InputError(`port ${port} is in use or not allowed; choose another, or 0 for any`, { key: "--port" });
  }
  process.stdout.write(`The lab is at http://127.0.0.1:${(server.address() as AddressInfo).port}/ (Ctrl-C to stop)\n`);
}

export const labCommand = describedCommand(
  "lab",
  "the browser lab, on loopback",
  "dpca lab --port 8000",
  "dpca lab --export site",
)
  .option("--port <n>", `0 picks a free one (default: ${DEFAULT_PORT} if it is free)`)
  .option("--export <dir>", "write the static site, and do not serve it")
  .option("--force", "let --export replace files that were edited, or that dpca did not write")
  .action(({ port, export: folder, force }) => {
    if (folder !== undefined) return exportSite(folder, force);
    return serve(wholeNumberOf("--port", port, 0, HIGHEST_PORT) ?? DEFAULT_PORT, port === undefined);
  });
