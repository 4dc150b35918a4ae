import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { Agent, request } from "node:http";
import { buffer } from "node:stream/consumers";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { filePart, multipart, part } from "../../body/support.ts";
import { jsonBody } from "../../support.ts";
import { scratchFolder } from "../../types/check.ts";
import { assertEmptied } from "../uploads/hosts.ts";
import { BEHIND_MIDDLEWARE, HOSTS } from "./hosts.ts";

const PNG = { "content-type": "image/png", "content-disposition": "attachment; filename=a.png" };
const content = randomBytes(300_000);
const FRAMINGS = {
  sized: (body) => ({ headers: { ...PNG, "content-length": body.length }, body }),
  chunked: (body) => ({ headers: { ...PNG, "transfer-encoding": "chunked" }, body }),
  gzip: (body) => ({ headers: { ...PNG, "content-encoding": "gzip" }, body: gzipSync(body) }),
};

const ignore = () => {};

function send(url, { headers, body }, agent) {
  return new Promise((resolve, reject) => {
    const sending = request(url, { method: "POST", headers, agent }, (response) => {
      buffer(response).then((bytes) => resolve({ status: response.statusCode, bytes }), reject);
    });
    sending
      .on("error", reject)
      .once("socket", (socket) => socket.off("error", ignore).on("error", ignore));
    sending.end(body);
  });
}

for (const { name, start, hasDisk } of [...HOSTS, ...BEHIND_MIDDLEWARE]) {
  test(`files on ${name}`, { timeout: 120_000 }, async (t) => {
    const folder = scratchFolder(t);
    const { url } = await start(t, folder);
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    t.after(() => agent.destroy());
    const lateSkip = name === "workerd" && "a Worker's work ends with its answer";
    const post = (path, sent) => send(url + path, sent, agent);
    const json = async (path, sent) => JSON.parse((await post(path, sent)).bytes);

    await t.test("a body is a File, a temp file or a stream", async () => {
      for (const frame of Object.values(FRAMINGS)) {
        for (const body of [content.subarray(0, 9), content]) {
          assert.deepEqual(await json("/raw/file", frame(body)), [
            "a.png",
            "image/png",
            body.length,
          ]);
          assert.ok(body.equals((await post("/raw/echo", frame(body))).bytes));
          if (hasDisk) assert.equal((await json("/raw/temp", frame(body))).size, body.length);
        }
        assert.equal((await json("/raw/size", frame(Buffer.alloc(0)))).errors[0].code, "required");
      }
      // The middleware has read this one.
      assert.equal(await json("/raw/size", jsonBody("[1, 2]")), 6);
      assert.equal((await json("/raw/file", FRAMINGS.chunked(Buffer.alloc(11e6))))[2], 11e6);
    });

    await t.test("every file of a form", async () => {
      const form = multipart(
        filePart("a[]", "1", "x", "image/gif"),
        part("note", "n"),
        filePart("b", "2", "yz", "image/png"),
      );
      assert.equal((await json("/every-file", form)).join(" "), "1,image/gif,1 2,image/png,2");
      if (hasDisk) assert.deepEqual(Object.keys(await json("/every-temp", form)), ["a[]", "b"]);
    });

    await t.test("a stream that is left does not hold up the next request", async () => {
      for (const [framing, frame] of Object.entries(FRAMINGS)) {
        for (const [path, status] of Object.entries({
          "/raw/unread": 204,
          "/raw/cancelled": 204,
          "/raw/small": 400,
        })) {
          assert.equal((await post(path, frame(content))).status, status, `${path} ${framing}`);
          assert.equal(
            await json("/raw/size", frame(content)),
            content.length,
            `after ${path} ${framing}`,
          );
        }
      }
    });

    // With more than the sockets hold, the client is still sending.
    await t.test(
      "nor does one that is left with much to come",
      { skip: name === "workerd" && "workerd cuts off a client that is still sending" },
      async () => {
        await post("/raw/unread", FRAMINGS.chunked(Buffer.alloc(8e6))).catch(ignore);
        assert.equal(await json("/raw/size", FRAMINGS.sized(content)), content.length);
      },
    );

    await t.test(
      "a stream that is read after the answer is whole, or throws",
      { skip: lateSkip },
      async () => {
        for (const frame of Object.values(FRAMINGS)) {
          await post("/raw/late", frame(content));
          const [result] = await json("/raw/late-result", {});
          assert.ok([content.length, "BindError"].includes(result), `${result}`);
        }
      },
    );
    await assertEmptied(folder);
  });
}
