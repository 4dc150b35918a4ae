import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "..");

/** The script of the built `tagbind` command. */
export const COMMAND = join(ROOT, "dist/src/extras/command/main.js");

/** Starts a server that prints its loopback URL, and stops it when the test ends. */
export function startServer(t, command, args, env = {}) {
  const child = spawn(command, args, {
    cwd: ROOT,
    env: { ...process.env, PORT: "0", NO_COLOR: "1", ...env },
  });
  t.after(() => child.kill());
  return new Promise((resolve, reject) => {
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
        const url = /http:\/\/127\.0\.0\.1:\d+/.exec(output)?.[0];
        if (url) resolve({ url, output: () => output });
      });
    }
    child
      .on("error", reject)
      .on("exit", () => reject(new Error(`${args.at(-1)} ended: ${output}`)));
  });
}

/** Puts a server of this process on loopback until the test ends, and gives its URL. */
export async function listen(t, server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => [server.close(), server.closeAllConnections?.()]);
  return `http://127.0.0.1:${server.address().port}`;
}

/** The options of a test that is skipped where a command is not installed. */
export const needs = (command) => ({
  skip: Boolean(spawnSync(command, ["--version"]).error) && `no ${command} on PATH`,
});
