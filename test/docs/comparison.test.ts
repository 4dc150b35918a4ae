// Holds the README's two versions of one route to what it says of them.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { scratchFolder } from "../types/check.ts";
import { blocksOf } from "./pages.ts";

const USER = '{ "email": "Ada@example.com", "born": "1990-12-10", "phones": [] }';
const FORM = "email=ada@example.com&born=1990-12-10&phones[0].label=home&phones[0].number=1";

/** What is sent, and the statuses from `defineHandler` and from `binding`. */
const DIFFERENCES = [
  [{ body: FORM, headers: { "content-type": "application/x-www-form-urlencoded" } }, [400, 200]],
  [{ path: "7/users?role=" }, [400, 200]],
  [{ path: "0x10/users" }, [200, 400]],
  [{ body: gzipSync(USER), headers: { "content-encoding": "gzip" } }, [400, 200]],
  [{ headers: { "content-type": "text/plain" } }, [400, 415]],
];

test("the README's comparison", async (t) => {
  const [ours, theirs] = blocksOf("README.md").filter(({ info }) => info === "ts");
  const folder = scratchFolder(t, { "theirs.ts": theirs.code, "ours.ts": ours.code });
  const load = (file) => import(pathToFileURL(join(folder, file)).href);
  const versions = [await load("theirs.ts"), await load("ours.ts")];

  async function send({ path = "7/users", body = USER, headers }, read) {
    const init = {
      method: "POST",
      body,
      headers: { "content-type": "application/json", ...headers },
    };
    return Promise.all(
      versions.map(async ({ app }) => read(await app.request(`/teams/${path}`, init))),
    );
  }

  const [first, second] = await send({ path: "7/users?tag=a&role=admin" }, (reply) => reply.json());
  assert.deepEqual(first, second);
  assert.equal(first.user.email, "ada@example.com");
  for (const [sent, statuses] of DIFFERENCES) {
    assert.deepEqual(await send(sent, ({ status }) => status), statuses);
  }
  const typeOf = ({ headers }) => headers.get("content-type").split(";")[0];
  assert.deepEqual(await send({ body: "{" }, typeOf), ["text/plain", "application/problem+json"]);
});
