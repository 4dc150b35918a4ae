import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { request as httpRequest } from "node:http";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { deflateRawSync, gzipSync } from "node:zlib";
import { scratchFolder } from "../../types/check.ts";
import { BEHIND_MIDDLEWARE, onBun, onDeno, onNode, onWorkerd } from "./hosts.ts";

const HOSTS = [
  {
    name: "Node http",
    start: onNode("examples/hosts/node.ts"),
    hasDisk: true,
    knowsProtocol: true,
  },
  {
    name: "Hono on Node",
    start: onNode("examples/hosts/hono.ts"),
    hasDisk: true,
    knowsProtocol: true,
  },
  { name: "Deno", start: onDeno("examples/hosts/deno.ts", "-N", "-E", "-R", "-W"), hasDisk: true },
  { name: "workerd", start: onWorkerd("examples/hosts/worker.ts"), knowsProtocol: true },
  { name: "Bun", start: onBun("examples/hosts/bun.ts") },
  ...BEHIND_MIDDLEWARE,
];

const post = (type, body, headers) => ({
  method: "POST",
  body,
  headers: { "content-type": type, ...headers },
});
const json = (body, encoding) =>
  post("application/json", body, encoding && { "content-encoding": encoding });
const form = (body, charset = "utf-8") =>
  post(`application/x-www-form-urlencoded; charset=${charset}`, body);
const HEAD = '--b\r\nContent-Disposition: form-data; name="file"; filename="../né.txt"\r\n\r\n';
const upload = (size) =>
  post("multipart/form-data; boundary=b", `${HEAD}${"x".repeat(size - 3)}end\r\n--b--`);
const ROWS = '{"rows":[{"label":"é€","qty":9007199254740993}]}';
const rows = [{ label: "é€", qty: "9007199254740993" }];

/** A path, a request, and either some of the values or a status with its codes. */
const TABLE = [
  [
    "1?color=ff&filter[page]=2",
    { headers: { cookie: "theme=a%20b" } },
    { id: "1", color: "255", filter: { page: 2, open: false }, theme: "a b" },
  ],
  [
    "1?price=1.234,5+%E2%82%AC&due=2026-07-01+12:00",
    { headers: { "accept-language": "de" } },
    { price: 1234.5, due: "2026-07-01T10:00:00.000Z" },
  ],
  ["x?color=zz&due=2026-02-30&filter.page=a", {}, "400 type,type,type,schema"],
  ["1", json(ROWS), { rows }],
  ["1", json(gzipSync(ROWS), "gzip"), { rows }],
  ["1", json(deflateRawSync(ROWS), "deflate"), { rows }],
  ["1", json(Buffer.from(`\ufeff${ROWS}`, "utf16le")), { rows }],
  ["1", form("rows[0][label]=%E9%80&rows[0].qty=9007199254740993", "windows-1252"), { rows }],
  ["1", post("text/xml", '<r><rows qty="9007199254740993"><label>é€</label></rows></r>'), { rows }],
  ["1", upload(5), { file: { name: "né.txt", size: 5, end: "end" } }],
  ["1", upload(11e6), { file: { name: "né.txt", size: 11e6, end: "end" } }],
  ["1", json("{"), "400 malformed"],
  ["1", json(gzipSync(ROWS).subarray(0, 30), "gzip"), "400 malformed"],
  ["1", post("multipart/form-data; boundary=b", `${HEAD}cut`), "400 malformed"],
  ["1", post("text/plain", "{}"), "415 mediaType"],
];

async function ask(url, [path, init, expected]) {
  const response = await fetch(`${url}/reports/${path}`, init);
  const body = await response.json();
  if (typeof expected === "string")
    assert.equal(`${response.status} ${body.errors?.map(({ code }) => code)}`, expected);
  else
    assert.deepEqual(
      Object.fromEntries(Object.keys(expected).map((key) => [key, body[key]])),
      expected,
      JSON.stringify(body),
    );
}

async function until(condition) {
  for (let tries = 0; tries < 500 && !condition(); tries++) await sleep(20);
  assert.ok(condition(), String(condition));
}

function startPost(url, { headers, body }) {
  const sending = httpRequest(`${url}/reports/1`, { method: "POST", headers, agent: false }).on(
    "error",
    () => {},
  );
  sending.write(body);
  return sending;
}

for (const { name, start, hasDisk, knowsProtocol } of HOSTS) {
  test(name, { timeout: 120_000 }, async (t) => {
    const folder = scratchFolder(t);
    const { url } = await start(t, folder);
    const tempFiles = () =>
      readdirSync(folder).filter((file) => file.startsWith("tagbind-")).length;

    await t.test("gives the answers of the table", async () => {
      for (const row of TABLE) await ask(url, row);
      const { from } = await (
        await fetch(`${url}/reports/1?a=%20`, { headers: { "x-forwarded-for": "192.0.2.1" } })
      ).json();
      assert.deepEqual(from, {
        ip: "127.0.0.1",
        method: "GET",
        uri: "/reports/1?a=%20",
        ...(knowsProtocol && { protocol: "HTTP/1.1" }),
      });
    });

    await t.test("refuses a body that never ends", async () => {
      const sending = startPost(url, json(" ".repeat(4 * 1024 * 1024 + 1)));
      const [response] = await once(sending, "response");
      sending.destroy();
      assert.equal(response.statusCode, 413);
    });

    await t.test(
      "spools a large upload, and leaves no temp file when its client goes",
      { skip: !hasDisk && "no disk" },
      async () => {
        const sending = startPost(url, { ...upload(3), body: HEAD + "x".repeat(11e6) });
        await until(() => tempFiles() === 1);
        sending.destroy();
        await ask(url, ["x", upload(11e6), "400 type"]);
        await until(() => tempFiles() === 0);
      },
    );

    await t.test("keeps requests apart in a mix of good, bad and aborted ones", async () => {
      const client = async (id) => {
        for (let round = 0; round < 25; round++) {
          const stalled = startPost(url, json('{"rows":['));
          await ask(url, [
            `${id}`,
            form(`rows.label=${id}&rows.qty=${round}`),
            { id: `${id}`, rows: [{ label: `${id}`, qty: `${round}` }] },
          ]);
          stalled.destroy();
          await ask(url, TABLE[2]);
        }
      };
      await Promise.all([1, 2, 3, 4].map(client));
    });
  });
}
