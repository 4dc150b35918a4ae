import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { get, request } from "node:http";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { scratchFolder } from "../../types/check.ts";
import { HOSTS } from "./hosts.ts";

// Past the size at which a file spools, in a pattern whose length divides no chunk's.
const LARGE = Buffer.alloc(11e6, "abcdefghijklmnopqrstuvw");

for (const { name, start, hasDisk, knowsProtocol } of HOSTS) {
  test(name, { timeout: 120_000 }, async (t) => {
    const folder = scratchFolder(t);
    const { url } = await start(t, folder);
    const send = (path, content = LARGE) => {
      const body = new FormData();
      body.append("file", new File([content], "a.bin"));
      return fetch(url + path, { method: "POST", body });
    };

    await t.test("knows the request's facts, and invents none", async () => {
      const headers = {
        "content-type": "text/plain",
        referer: "http://a.test/",
        "user-agent": "test",
      };
      assert.deepEqual(
        await (await fetch(`${url}/facts?a=1`, { method: "PUT", body: "abc", headers })).json(),
        {
          ClientIp: "127.0.0.1",
          RemoteAddr: "127.0.0.1",
          ContentType: "text/plain",
          ContentLength: 3,
          Referer: "http://a.test/",
          UserAgent: "test",
          Method: "PUT",
          Url: `${url}/facts?a=1`,
          Host: new URL(url).host,
          RequestURI: "/facts?a=1",
          ...(knowsProtocol && { Proto: "HTTP/1.1", ProtoMajor: 1, ProtoMinor: 1 }),
        },
      );
    });

    await t.test("answers in YAML", async () => {
      assert.equal(await (await fetch(`${url}/yaml?page=7`)).text(), "page: 7\n");
    });

    await t.test("refuses a Host header that would change the URL", async () => {
      const [response] = await once(
        get(`${url}/facts`, { headers: { host: "h/facts?admin=1" } }),
        "response",
      );
      assert.equal(response.resume().statusCode, 400);
    });

    await t.test("reads raw UTF-8 in a header and a cookie", async () => {
      const headers = { cookie: "a=voil\xc3\xa0", a: "Jos\xc3\xa9" };
      const [response] = await once(get(`${url}/text`, { headers }), "response");
      assert.deepEqual(JSON.parse(await text(response)), { cookie: "voilà", header: "José" });
    });

    await t.test("refuses a body sent with GET, which some hosts drop", async () => {
      const headers = { "content-type": "application/json", "content-length": 2 };
      const [response] = await once(
        request(`${url}/any`, { headers, agent: false }).end("{}"),
        "response",
      );
      assert.match(await text(response), /must not be sent with GET/);
    });

    await t.test("gives a large upload, in memory or on disk, as a File in every use", async () => {
      for (const content of [LARGE, LARGE.subarray(0, 1e6)]) {
        for (const path of ["/buffer", "/stream", "/body"]) {
          assert.ok(content.equals(await (await send(path, content)).bytes()), path);
        }
        assert.ok(
          content.equals(
            await (await (await send("/form", content)).formData()).get("file").bytes(),
          ),
        );
        assert.deepEqual(await (await send("/slices", content)).json(), ["qrst", "abc", "bcd"]);
      }
    });

    await t.test(
      "leaves no temp file after an answer or a thrown handler",
      { skip: !hasDisk && "no disk" },
      async () => {
        assert.ok((await (await send("/temp", "abc")).json()).path.startsWith(folder));
        assert.equal((await send("/thrown")).status, 500);
        const left = () => readdirSync(folder).filter((file) => file.startsWith("tagbind-"));
        for (let tries = 0; tries < 500 && left().length; tries++) await sleep(20);
        assert.deepEqual(left(), []);
      },
    );
  });
}
