// A workerd process of its own, loaded over a real socket, and timed by the CPU time that it uses.
import assert from "node:assert/strict";
import type { ChildProcess } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";

/** Sends a request `count` times. Gives the microseconds of CPU for one. */
export type Load = (message: Buffer, count: number) => Promise<number>;

// Miniflare does not tell which process it starts.
let lastChild: ChildProcess;
subscribe("child_process", ({ process }) => {
  lastChild = process;
});

/** For all of a process's threads. Only Linux counts this finely enough. */
function cpuMicroseconds(pid: number): number {
  const threads = `/proc/${pid}/task`;
  const nanoseconds = readdirSync(threads).map((thread) =>
    Number.parseInt(readFileSync(`${threads}/${thread}/schedstat`, "latin1"), 10),
  );
  return nanoseconds.reduce((sum, one) => sum + one) / 1000;
}

/** A request as it goes over the wire. */
export async function messageOf(request: Request, moreHeaders: object): Promise<Buffer> {
  const { pathname, search, host } = new URL(request.url);
  const headers = Object.entries({ host, ...Object.fromEntries(request.headers), ...moreHeaders });
  const lines = headers.map(([name, value]) => `${name}: ${value}\r\n`).join("");
  const head = `${request.method} ${pathname}${search} HTTP/1.1\r\n${lines}\r\n`;
  return Buffer.concat([Buffer.from(head), await request.bytes()]);
}

/** The answer must be a 200 with no body. */
async function send(socket: Socket, message: Buffer): Promise<void> {
  socket.write(message);
  const [answer] = await once(socket, "data");
  assert.ok(answer.startsWith("HTTP/1.1 200") && answer.endsWith("\r\n\r\n"), answer);
}

/** The socket leads straight to the Worker, and not through the Workers that Miniflare adds. */
export async function withWorkerd<Result>(
  script: string,
  work: (load: Load) => Promise<Result>,
): Promise<Result> {
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      modules: true,
      script,
      compatibilityDate: "2026-01-01",
      compatibilityFlags: ["nodejs_compat"],
      cf: false,
      host: "127.0.0.1",
      unsafeDirectSockets: [{ host: "127.0.0.1" }],
    }),
  );
  try {
    const { hostname, port } = await miniflare.unsafeGetDirectURL();
    const { pid, spawnfile } = lastChild;
    assert.match(spawnfile, /workerd/);
    return await work(async (message, count) => {
      const socket = connect({ host: hostname, port: Number(port), noDelay: true });
      await once(socket.setEncoding("latin1"), "connect");
      const before = cpuMicroseconds(pid);
      for (let sent = 0; sent < count; sent++) await send(socket, message);
      const used = cpuMicroseconds(pid) - before;
      socket.destroy();
      return used / count;
    });
  } finally {
    await miniflare.dispose();
  }
}
