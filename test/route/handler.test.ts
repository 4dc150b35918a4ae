import assert from "node:assert/strict";
import { test } from "node:test";
import {
  BindError,
  convert,
  createBinder,
  DescriptorError,
  handler,
  html,
  json,
  orNotFound,
  paged,
  text,
} from "../../src/index.ts";
import { request } from "../support.ts";

const summary = async (response) => [
  response.status,
  response.headers.get("content-type")?.split(";")[0],
  await response.text(),
];
const answerTo = async (value) => summary(await handler({}, async () => value)(request()));

test("what a function returns becomes a response", async () => {
  class Plate {
    toString() {
      return "GTA-99";
    }
  }
  class Car {
    doors = 3;
  }
  const asJson = (body) => [200, "application/json", body];
  assert.deepEqual(await answerTo(""), [200, "text/plain", ""]);
  assert.deepEqual(await answerTo(new Plate()), [200, "text/plain", "GTA-99"]);
  assert.deepEqual(await answerTo(undefined), [204, undefined, ""]);
  assert.deepEqual(await answerTo({ toResponse: () => text("own", 202) }), [
    202,
    "text/plain",
    "own",
  ]);
  assert.deepEqual(await answerTo(null), asJson("null"));
  assert.deepEqual(await answerTo([1]), asJson("[1]"));
  assert.deepEqual(await answerTo(new Car()), asJson('{"doors":3}'));
  assert.deepEqual(await answerTo(new Date(0)), asJson('"1970-01-01T00:00:00.000Z"'));
  assert.deepEqual(await answerTo(Uint8Array.of(255)), asJson('"/w=="'));
  assert.deepEqual(
    await answerTo(JSON.parse('{"toString":1,"toResponse":2}')),
    asJson('{"toString":1,"toResponse":2}'),
  );
  assert.deepEqual(
    await answerTo({ b: Buffer.from("hi"), s: new Set([1n]), m: new Map([[1, new Map()]]) }),
    asJson('{"b":"aGk=","s":["1"],"m":{"1":{}}}'),
  );
});

test("the helpers take a status or an init", async () => {
  assert.deepEqual(await summary(json({}, 201)), [201, "application/json", "{}"]);
  assert.deepEqual(
    await summary(text(1, { status: 202, headers: { "content-type": "text/csv" } })),
    [202, "text/csv", "1"],
  );
  assert.equal(json(null, 204).body, null);
  assert.deepEqual((await summary(orNotFound(undefined))).slice(0, 2), [
    404,
    "application/problem+json",
  ]);
  assert.deepEqual(await summary(orNotFound("", text)), [200, "text/plain", ""]);
});

test("html escapes everything but other html", async () => {
  const items = ["<a>", `"'`].map(
    (item) => html`<li title="${item}">${item}${null}${false}${0}</li>`,
  );
  const expected =
    '<ul><li title="&lt;a&gt;">&lt;a&gt;0</li><li title="&quot;&#39;">&quot;&#39;0</li></ul>';
  assert.deepEqual(await summary(html(html`<ul>${items}</ul>`, 422)), [422, "text/html", expected]);
  assert.equal(await html("<b>").text(), "&lt;b&gt;");
  assert.equal(await html(["<b>"]).text(), "&lt;b&gt;");
});

test("paged says whether there is more", () => {
  const more = (total) => paged([], { size: 10, position: 2 }, total).headers.get("page-more");
  assert.deepEqual([more(20), more(21), more(21n)], ["false", "true", "true"]);
  assert.equal(paged(json([], 206), { size: 1, position: 1 }, 0).status, 206);
});

test("context.headers go out, even with a response whose own are frozen", async () => {
  const route = handler({}, (_, { headers, url }) => {
    headers.append("set-cookie", "a=1");
    headers.append("set-cookie", "b=2");
    return Response.redirect(new URL("/next", url), 303);
  });
  const { status, headers } = await route(request());
  assert.deepEqual(
    [status, headers.get("location"), headers.getSetCookie()],
    [303, "http://localhost/next", ["a=1", "b=2"]],
  );
});

test("options.path gives parameters without a router", async () => {
  const call = async (path, url) => {
    const response = await handler({ all: "param record[string]" }, ({ all }) => all, { path })(
      request(url),
    );
    return response.ok ? response.json() : response.status;
  };
  assert.deepEqual(await call("/a/:x/é/:y?", "a/1%2F2+3/é/?q"), { x: "1/2+3" });
  assert.deepEqual(await call("/a/:x?", "a/1"), { x: "1" });
  assert.deepEqual(await call("/files/*", "files/a/b"), { "*": "a/b" });
  assert.deepEqual(await call("/", ""), {});
  for (const url of ["a", "a/1/2", "b/1", "a//"]) assert.equal(await call("/a/:x", url), 404, url);
  assert.equal(await call("/a/:x", "a/%FF"), 400);
  for (const path of ["a", "/a?b", "/:a{[0-9}"])
    assert.throws(() => handler({}, () => {}, { path }), DescriptorError);
});

test("onError of the route, or else of the binder, replaces the problem", async () => {
  const binder = createBinder({ onError: (error) => text(`binder ${error.issues.length}`, 422) });
  const descriptor = { a: "query[a]" };
  assert.deepEqual(await summary(await binder.handler(descriptor, assert.fail)(request())), [
    422,
    "text/plain",
    "binder 1",
  ]);
  assert.equal((await handler(binder.compile(descriptor), assert.fail)(request())).status, 422);
  assert.equal(
    (await binder.handler(descriptor, assert.fail, { onError: () => {} })(request())).status,
    400,
  );
});

test("a BindError from the function is answered, and any other error is the host's", async () => {
  assert.equal((await handler({}, () => convert("x", "int"))(request())).status, 400);
  assert.equal((await handler({}, () => new BindError([], 403))(request())).status, 403);
  await assert.rejects(handler({}, () => JSON.parse("{"))(request()), SyntaxError);
});

test("the context holds the binder that made the plan", async () => {
  const plan = createBinder({ converters: { shout: (raw) => `${raw}!` } }).compile({});
  assert.equal(
    await (await handler(plan, (_, { binder }) => binder.convert("a", "shout"))(request())).text(),
    "a!",
  );
});
