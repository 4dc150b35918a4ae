import assert from "node:assert/strict";
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import autocannon from "autocannon";
import { type Figures, median } from "./measure.ts";
import { HEADERS, PATH } from "./search.ts";

async function serving<Result>(
  name: string,
  work: (url: string, server: ChildProcess) => Promise<Result>,
): Promise<Result> {
  const server = fork(new URL("server.ts", import.meta.url), [name], { execArgv: ["--expose-gc"] });
  try {
    return await work(`http://127.0.0.1:${(await once(server, "message"))[0]}`, server);
  } finally {
    server.kill();
  }
}

async function usageOf(server: ChildProcess): Promise<Figures> {
  server.send("usage");
  return (await once(server, "message"))[0];
}

/** Requests a second, by server. */
export async function throughput(): Promise<Figures> {
  const rates: Record<string, number[]> = { tagbind: [], valibot: [], Fastify: [], "empty route": [] };
  for (let round = 0; round < 3; round++) {
    for (const [name, all] of Object.entries(rates)) {
      await serving(name, async (url) => {
        const load = { url: url + PATH, headers: HEADERS, connections: 20, pipelining: 10 };
        await autocannon({ ...load, duration: 1 });
        const result = await autocannon({ ...load, duration: 2 });
        assert.equal(result.non2xx, 0, name);
        all.push(result["2xx"] / result.duration);
      });
    }
  }
  return Object.fromEntries(Object.entries(rates).map(([name, all]) => [name, median(all)]));
}

/** The server's peak resident memory, in bytes, over an upload of 1 GiB. */
export function largeUploadPeak(): Promise<number> {
  function* body(): Generator<string | Buffer> {
    yield '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n';
    yield* Array(1024).fill(Buffer.alloc(1024 * 1024, "x"));
    yield "\r\n--b--";
  }
  return serving("upload", async (url, server) => {
    const sending = request(url, { method: "POST", headers: { "content-type": "multipart/form-data; boundary=b" } });
    const [[response]] = await Promise.all([once(sending, "response"), pipeline(body(), sending)]);
    assert.equal(await text(response), String(2 ** 30));
    return (await usageOf(server)).peak;
  });
}

/** What a server holds after 2,000 good, bad, slow and aborted uploads, and after 8,000 more. */
export function soak(): Promise<[Figures, Figures]> {
  async function upload(url: string, n: number): Promise<void> {
    const kind = ["good", "bad", "slow", "aborted"][n % 4];
    const headers = { "content-type": "multipart/form-data; boundary=b" };
    const sending = request(`${url}/?n=${kind === "bad" ? "x" : n}`, { method: "POST", headers, agent: false });
    sending
      .on("error", () => {})
      .write(`--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n${"x".repeat(2000)}`);
    if (kind === "slow" || kind === "aborted") await sleep(10);
    if (kind === "aborted") return void sending.destroy();
    const [response] = await once(sending.end("\r\n--b--"), "response");
    const answer = await text(response);
    assert.equal(kind === "bad" ? response.statusCode : Number(answer), kind === "bad" ? 400 : n);
  }
  return serving("soak", async (url, server) => {
    const after = async (count: number): Promise<Figures> => {
      for (let sent = 0; sent < count; sent += 40)
        await Promise.all(Array.from({ length: 40 }, (_, n) => upload(url, sent + n)));
      await sleep(1000);
      return usageOf(server);
    };
    return [await after(2000), await after(8000)];
  });
}
