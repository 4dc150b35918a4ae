import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { request } from "node:http";
import { bearer } from "../../binder/derive/support.ts";

const UPLOAD_START = `--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n${"a".repeat(16_000)}`;

/** Long enough that the middleware of the fixtures leaves it unread. */
const bodyOf = (a) => JSON.stringify({ a }).padEnd(1000);

/** Announces 100 MB, sends only its start, and gives the status. A server that waits never answers. */
async function statusBeforeBody(url, headers) {
  const sending = request(url, {
    method: "POST",
    agent: false,
    headers: {
      ...headers,
      "content-type": "multipart/form-data; boundary=b",
      "content-length": 1e8,
    },
  });
  sending.on("error", () => {}).write(UPLOAD_START);
  const [{ statusCode }] = await once(sending, "response");
  sending.destroy();
  return statusCode;
}

/** For a host that serves fixtures/derived-routes.ts, and has its temp files in `folder`. */
export async function testDerivedFields(t, url, folder) {
  const post = (path, a, headers) =>
    fetch(url + path, {
      method: "POST",
      headers: { ...headers, "content-type": "application/json" },
      body: bodyOf(a),
    });

  await t.test(
    "requests side by side each get their own guard's value, refusal and cookie",
    async () => {
      const tokens = ["root", "ada", "root1", "bad", "grace", "root12", "bob"];
      await Promise.all(
        [...tokens, ...tokens].map(async (name, a) => {
          const response = await post("/guarded", a, bearer(name));
          const { status, headers } = response;
          const body = await response.json();
          assert.deepEqual(
            headers.getSetCookie().filter((cookie) => cookie.startsWith("seen")),
            [`seen=${name}`],
          );
          if (name.startsWith("root")) assert.deepEqual(body, { name, a: [a, a], ranOnce: true });
          else if (name === "bad")
            assert.deepEqual(
              [status, headers.get("www-authenticate")],
              [401, 'Bearer realm="api"'],
            );
          else assert.deepEqual([status, body.detail], [403, "Only for admins"]);
        }),
      );
    },
  );

  await t.test("the body is still there after a guard has read a clone", async () => {
    assert.deepEqual(await (await post("/guarded-peek", 1)).json(), { peek: bodyOf(1), a: 1 });
  });

  await t.test(
    "a refused upload of 100 MB is answered before it is sent, and leaves no temp file",
    async () => {
      const before = readdirSync(folder);
      for (const [path, headers, status] of [
        ["/guarded-upload", {}, 401],
        ["/guarded-upload", bearer("bad"), 401],
        ["/guarded-upload", bearer("ada"), 403],
        ["/keyed-upload", {}, 401],
      ])
        assert.equal(await statusBeforeBody(url + path, headers), status);
      assert.deepEqual(
        readdirSync(folder).filter((name) => !before.includes(name)),
        [],
      );

      const body = new FormData();
      body.append("file", new Blob([new Uint8Array(3e6)]));
      const passed = await fetch(`${url}/guarded-upload`, {
        method: "POST",
        headers: bearer("root"),
        body,
      });
      assert.equal(await passed.json(), 3e6);
    },
  );
}
