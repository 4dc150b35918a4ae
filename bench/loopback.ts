import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { type Figures, paired } from "./measure.ts";
import { HEADERS, PATH } from "./search.ts";
import { serving } from "./serving.ts";

/**
 * Requests a second over 32 connections. Raw sockets measured within 5% of wrk, which npm cannot
 * install.
 */
async function load(url: string, seconds: number): Promise<number> {
  const { host, port } = new URL(url);
  const headers = Object.entries({ host, ...HEADERS }).map(
    ([name, value]) => `${name}: ${value}\r\n`,
  );
  const message = Buffer.from(`GET ${PATH} HTTP/1.1\r\n${headers.join("")}\r\n`);
  const end = performance.now() + seconds * 1000;
  let count = 0;
  const client = (): Promise<unknown> => {
    const callback = (length: number, bytes: Buffer): void => {
      const response = bytes.toString("latin1", 0, length);
      assert.ok(response.startsWith("HTTP/1.1 200") && response.endsWith("ok"), response);
      count++;
      if (performance.now() < end) socket.write(message);
      else socket.destroy();
    };
    const socket = connect({
      host: "127.0.0.1",
      port: Number(port),
      onread: { buffer: Buffer.alloc(1024), callback },
    });
    socket.write(message);
    return once(socket, "close");
  };
  await Promise.all(Array.from({ length: 32 }, client));
  return count / seconds;
}

/** Requests a second, by server. All run at once, and are loaded in turns. */
export async function throughput(names: string[], urls: string[] = []): Promise<Figures> {
  if (urls.length < names.length)
    return serving(names[urls.length], ({ url }) => throughput(names, [...urls, url]));
  const rates: number[][] = names.map(() => []);
  for (let round = 0; round < 50; round++) {
    for (const [index, url] of urls.entries()) rates[index].push(await load(url, 0.12));
  }
  // The first rounds warm the code up.
  return paired(Object.fromEntries(names.map((name, index) => [name, rates[index].slice(15)])));
}

/** The server's peak resident memory, in bytes, over an upload of 1 GiB. */
export function largeUploadPeak(): Promise<number> {
  function* body(): Generator<string | Buffer> {
    yield '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n';
    yield* Array(1024).fill(Buffer.alloc(1024 * 1024, "x"));
    yield "\r\n--b--";
  }
  return serving("upload", async ({ url, usage }) => {
    const sending = request(url, {
      method: "POST",
      headers: { "content-type": "multipart/form-data; boundary=b" },
    });
    const [[response]] = await Promise.all([once(sending, "response"), pipeline(body(), sending)]);
    assert.equal(await text(response), String(2 ** 30));
    return (await usage()).peak;
  });
}

/** What a server holds after 2,000 good, bad, slow and aborted uploads, and after 8,000 more. */
export function soak(onDeno: boolean): Promise<[Figures, Figures]> {
  async function upload(url: string, n: number): Promise<void> {
    const kind = ["good", "bad", "slow", "aborted"][n % 4];
    const headers = { "content-type": "multipart/form-data; boundary=b" };
    const sending = request(`${url}/?n=${kind === "bad" ? "x" : n}`, {
      method: "POST",
      headers,
      agent: false,
    });
    sending
      .on("error", () => {})
      .write(
        `--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n${"x".repeat(2000)}`,
      );
    if (kind === "slow" || kind === "aborted") await sleep(10);
    if (kind === "aborted") return void sending.destroy();
    const [response] = await once(sending.end("\r\n--b--"), "response");
    const answer = await text(response);
    assert.equal(kind === "bad" ? response.statusCode : Number(answer), kind === "bad" ? 400 : n);
  }
  return serving(
    "soak",
    async ({ url, usage }) => {
      const after = async (count: number): Promise<Figures> => {
        for (let sent = 0; sent < count; sent += 40)
          await Promise.all(Array.from({ length: 40 }, (_, n) => upload(url, sent + n)));
        await sleep(1000);
        return usage();
      };
      return [await after(2000), await after(8000)];
    },
    onDeno,
  );
}
