import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { handler, json, orNotFound, paged, problem } from "../../src/index.ts";
import { request } from "../support.ts";

const returns = { 200: { id: "int" } };
const page = { size: 1, position: 1 };
const HELPERS = [json, orNotFound, (value) => paged(value, page, 1)];

const loop = { id: 1 };
loop.parent = loop;

/** Each runs `work` at another point in the life of a handler that has `returns`. */
const CIRCUMSTANCES = {
  alone: (work) => work(),
  async "while one waits"(work) {
    let resume = assert.fail;
    const row = new Promise((resolve) => {
      resume = resolve;
    });
    const waiting = handler({}, () => row, { returns })(request());
    const result = await work();
    resume(loop);
    await waiting;
    return result;
  },
  async "called from inside one"(work) {
    let result = null;
    function subrequest() {
      result = work();
      return loop;
    }
    await handler({}, subrequest, { returns })(request());
    return result;
  },
};

for (const [name, during] of Object.entries(CIRCUMSTANCES)) {
  test(`${name}, a row that holds itself goes out only under returns`, async (t) => {
    const logged = t.mock.method(console, "error", () => {}).mock;
    for (const helper of HELPERS) {
      for (const fn of [() => helper(loop), async () => helper(await loop)]) {
        const declared = await during(() => handler({}, fn, { returns })(request()));
        assert.deepEqual(
          [declared.status, declared.headers.get("content-type"), await declared.text()],
          [200, "application/json", '{"id":1}'],
        );
        await assert.rejects(
          during(() => handler({}, fn)(request())),
          /circular/,
        );
        assert.equal(logged.callCount(), 0);

        const plain = await during(() => new Hono().get("/", fn).request("/"));
        assert.deepEqual([plain.status, (await plain.json()).status], [500, 500]);
        assert.match(logged.calls[0].arguments[0].message, /circular/);
        logged.resetCalls();
      }
    }
  });

  test(`${name}, a helper holds its value as it was at the call`, async () => {
    for (const helper of HELPERS) {
      const response = await during(() => {
        const value = { n: 1 };
        const made = helper(value);
        value.n = 2;
        return made;
      });
      assert.equal(await response.text(), '{"n":1}');
    }
  });
}

test("under returns, a value is read when the function ends, and its toJSON has no part", async () => {
  function changed() {
    const value = { id: 1, toJSON: () => assert.fail("no JSON") };
    const response = json(value, { headers: { "content-type": "application/hal+json" } });
    value.id = 2;
    return response;
  }
  const response = await handler({}, changed, { returns })(request());
  assert.deepEqual(
    [response.status, response.headers.get("content-type"), await response.text()],
    [200, "application/hal+json", '{"id":2}'],
  );
  const empty = handler({}, () => json(undefined, 204), { returns: { 204: null } });
  assert.equal((await empty(request())).status, 204);
});

test("a copy of a helper's response is not filtered, and is no 200 if it has no JSON", async (t) => {
  t.mock.method(console, "error", () => {});
  const copied = (value) => handler({}, () => json(value).clone(), { returns })(request());
  const response = await copied({ id: 1, toJSON: () => 1 });
  assert.deepEqual(
    [response.headers.get("content-type"), await response.text()],
    ["application/json", "1"],
  );
  assert.equal((await copied(loop)).status, 500);
  assert.equal(problem(409, loop).status, 500);
});

test("json writes what JSON has no form for", async () => {
  const values = [undefined, 1n, new Date(0), new Set([1]), Buffer.from("a"), { toJSON: () => 1n }];
  const texts = await Promise.all(values.map((inner) => json([{ inner }]).text()));
  assert.deepEqual(
    texts.map((text) => JSON.parse(text)[0].inner),
    [undefined, "1", "1970-01-01T00:00:00.000Z", [1], "YQ==", "1"],
  );
});
