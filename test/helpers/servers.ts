import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;
export const hasOpenEms = !spawnSync("openEMS").error;

/** A listener of our own on loopback, which accepts and never answers. */
export async function silentServer() {
  const server = createServer((socket) => socket.on("error", () => {}).resume()).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { port: server.address().port, close: () => server.close() };
}

/** Resolves when a child has printed something like `pattern`. */
export function untilPrinted(stream, pattern) {
  let text = "";
  return new Promise((resolve, reject) =>
    stream
      .on("data", (chunk) => pattern.test((text += chunk)) && resolve(text))
      .on("end", () => reject(new Error(text))),
  );
}

/** A private Redis on loopback, with nothing kept on disk. */
export async function startRedis(...settings) {
  const { port, close } = await silentServer();
  close();
  const server = spawn(
    "redis-server",
    ["--port", `${port}`, "--bind", "127.0.0.1", "--save", "", "--appendonly", "no", ...settings],
    { stdio: ["ignore", "pipe", "ignore"] },
  );
  await untilPrinted(server.stdout, /Ready to accept/);
  const ask = (...command) => spawnSync("redis-cli", ["-p", `${port}`, ...command], { encoding: "utf8" }).stdout.trim();
  return { url: `redis://127.0.0.1:${port}`, ask, stop: () => server.kill("SIGKILL") };
}
