import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { test } from "node:test";
import { z } from "zod";
import {
  compile,
  createBinder,
  handler,
  json,
  orNotFound,
  paged,
  problem,
  serverEvent,
  text,
} from "../../src/index.ts";
import { request } from "../support.ts";

const user = { id: "int" };
const row = { id: 1, hash: "secret" };
const page = { size: 1, position: 1 };
const answer = (returns, fn, sent) => handler({}, fn, { returns })(request(sent));

async function assertAnswers(returns, fn, status, body) {
  const response = await answer(returns, fn);
  assert.deepEqual([response.status, await response.text()], [status, body]);
  return response.headers;
}

async function* rows() {
  yield row;
  yield serverEvent({ ...row, id: 2 }, { name: "last" });
}

test("a value takes the lowest 2xx with a body, and undefined the lowest without", async () => {
  const returns = { 204: null, 202: null, 203: user, 201: user };
  await assertAnswers(returns, () => row, 201, '{"id":1}');
  await assertAnswers(returns, () => {}, 202, "");
  await assertAnswers({ 200: "string" }, () => "a", 200, '"a"');
  await assert.rejects(
    answer({ 200: user }, () => {}),
    /200: the value is required/,
  );
  await assert.rejects(
    answer({ 204: null }, () => row),
    /204: has no body/,
  );
  await assert.rejects(
    answer({ 404: "problem" }, () => row),
    /declares no 2xx/,
  );
});

test("the helpers are held to the declaration, however they are combined", async () => {
  const returns = { 201: user, 202: user, 404: "problem", "5xx": user };
  const ways = [
    [201, () => json(row)],
    [202, () => json(row, 202)],
    [503, () => json(row, { status: 503 })],
    [201, () => orNotFound(row)],
    [201, () => orNotFound(1, () => row)],
    [202, () => orNotFound(row, (found) => json(found, 202))],
    [201, () => paged(row, page, 1)],
    [202, () => paged(json(row, 202), page, 1)],
    [201, () => paged(orNotFound(row), page, 1)],
    [201, () => ({ toResponse: () => json(row) })],
    [
      201,
      () => orNotFound(1, () => Object.assign(Object.create({ toString: () => "secret" }), row)),
    ],
  ];
  for (const [status, fn] of ways) {
    const headers = await assertAnswers(returns, async () => fn(await null), status, '{"id":1}');
    assert.equal(headers.get("content-type"), "application/json");
  }
  await assert.rejects(
    answer(returns, () => json(row, 409)),
    /the status 409 is not declared/,
  );
  await assert.rejects(
    answer(returns, () => json(row, 404)),
    /404: is declared as a problem/,
  );
  await assert.rejects(
    answer({ 200: user }, () => orNotFound(null)),
    /the status 404 is not declared/,
  );
  await assertAnswers({ 200: user, "4xx": null }, () => orNotFound(null), 404, "");
});

test("a helper's headers stay, and any other Response passes", async () => {
  function withHeaders(_, context) {
    const response = json(row, {
      headers: { "content-type": "application/hal+json", "set-cookie": "a=1" },
    });
    response.headers.append("set-cookie", "b=2");
    context.headers.set("etag", "c");
    return paged(response, page, 9);
  }
  const headers = await assertAnswers({ 200: user }, withHeaders, 200, '{"id":1}');
  const found = ["content-type", "set-cookie", "etag", "total-count"].map((name) =>
    headers.get(name),
  );
  assert.deepEqual(found, ["application/hal+json", "a=1, b=2", "c", "9"]);
  await assertAnswers({ 200: user }, () => text("tea", 418), 418, "tea");
});

test("problem has the form of a refusal", async () => {
  const usual = { type: "about:blank", errors: [] };
  assert.deepEqual(await problem(409, "is taken").json(), {
    ...usual,
    title: "Conflict",
    status: 409,
    detail: "is taken",
  });
  const response = problem(503, { status: 200, wait: 5n, detail: undefined });
  assert.deepEqual(
    [response.status, response.headers.get("content-type")],
    [503, "application/problem+json"],
  );
  const title = "Service Unavailable";
  assert.deepEqual(await response.json(), {
    ...usual,
    title,
    status: 503,
    detail: title,
    wait: "5",
  });
  assert.throws(() => problem(200), RangeError);
});

test("a problem is held to the shape that its status declares, and keeps its media type", async () => {
  const fields = { id: 1, hash: "secret" };
  fields.parent = fields;
  const shapes = [user, ["anyOf", "string", user], z.object({ id: z.number() })];
  for (const shape of shapes) {
    for (const fn of [() => problem(409, fields), () => Promise.reject(problem(409, fields))]) {
      const headers = await assertAnswers({ 200: user, "4xx": shape }, fn, 409, '{"id":1}');
      assert.equal(headers.get("content-type"), "application/problem+json");
    }
  }
  const titled = { 409: { title: "string", at: "unix" } };
  const taken = () => problem(409, { at: new Date(1000) });
  await assertAnswers(titled, taken, 409, '{"title":"Conflict","at":1}');
  await assert.rejects(answer({ 409: user }, taken), /409: id is required/);

  const whole = await taken().text();
  for (const other of ["problem", null, "string", ["int"], "File", ["anyOf", "int", "string"]])
    await assertAnswers({ 409: other }, taken, 409, whole);
  await assertAnswers({ 200: user }, taken, 409, whole);
  await assert.rejects(
    answer({ 409: "problem" }, () => problem(409, fields)),
    /circular/,
  );
});

test("a Response that is thrown, or that a generator returns at first, is treated as if returned", async () => {
  const returns = { 200: ["stream", user], 409: user };
  const ways = [
    (response) => () => {
      throw response;
    },
    (response) => () => Promise.reject(response),
    (response) =>
      async function* () {
        yield await Promise.reject(response);
      },
    (response) =>
      async function* () {
        yield* [];
        return response;
      },
    (response) =>
      function* () {
        yield* [];
        return response;
      },
  ];
  for (const way of ways) {
    await assertAnswers(returns, way(json(row, 409)), 409, '{"id":1}');
    await assertAnswers(undefined, way(json(row, 409)), 409, JSON.stringify(row));
    for (const declared of [returns, undefined]) {
      await assertAnswers(declared, way(new Response(null, { status: 204 })), 204, "");
      await assertAnswers(declared, way(Response.redirect("http://localhost/in")), 302, "");
    }
  }
  for (const thrown of [{ digest: "NEXT_REDIRECT" }, { toResponse: () => text("") }, "text"])
    await assert.rejects(
      answer(returns, () => Promise.reject(thrown)),
      (error) => error === thrown,
    );
});

test("a download is a Blob, bytes or a stream, alone or through a helper", async () => {
  const bytes = new TextEncoder().encode("é");
  const sources = [
    () => new Blob([bytes]),
    () => bytes,
    () => bytes.buffer,
    () => new Blob([bytes]).stream(),
    () => Readable.from([bytes]),
  ];
  for (const source of sources) {
    for (const wrap of [(value) => value, orNotFound, (value) => paged(value, page, 1)]) {
      const headers = await assertAnswers(
        { 200: "File accept[text/csv]" },
        () => wrap(source()),
        200,
        "é",
      );
      assert.equal(headers.get("content-type"), "text/csv");
    }
  }
  await assert.rejects(
    answer({ 200: "stream" }, () => row),
    /must be a Blob, bytes or a stream/,
  );
  await assert.rejects(
    answer({ 200: { name: "optional" } }, () => new File([], "a")),
    /must be an object/,
  );
});

test("a download keeps its own type only where accept allows it, and its name stays a name", async () => {
  const headersOf = (tag, type, name = "a") =>
    assertAnswers({ 200: tag }, () => new File([], name, { type }), 200, "");
  const types = [
    ["File", "text/html", "text/html"],
    ["File accept[image/*]", "image/png", "image/png"],
    ["File accept[image/*]", "text/html", "application/octet-stream"],
    ["File accept[.png,image/png]", "text/html", "image/png"],
    // A browser takes the last type of a list.
    ["File accept[image/*]", "image/png,text/html", "application/octet-stream"],
    ["File accept[image/png]", "image/png;a=b,text/html", "image/png"],
    ["File accept[.csv]", "text/csv,text/html", "application/octet-stream", "a.csv"],
    ["File accept[.csv]", "text/html", "application/octet-stream", ""],
    ["File accept[.csv]", "text/html", "application/octet-stream", "a.csv"],
    ["File accept[.png]", "image/svg+xml", "application/octet-stream", "a.png"],
    ["File accept[.csv]", "text/csv;charset=utf-8", "text/csv;charset=utf-8", ""],
    ["File accept[.xls]", "application/vnd.ms-excel", "application/vnd.ms-excel", ""],
    ["File accept[.svg]", "image/svg+xml", "image/svg+xml", "a.svg"],
    ["File accept[.htm]", "text/html", "text/html", ""],
    ["File accept[.pdf,image/png]", "application/pdf", "application/pdf", "a.PDF"],
    ["File accept[.pdf,image/png]", "", "application/octet-stream", "a.pdf"],
    ["File accept[.png,image/png]", "", "image/png", "a.png"],
  ];
  for (const [tag, own, sent, name] of types)
    assert.equal((await headersOf(tag, own, name)).get("content-type"), sent, `${tag} ${own}`);
  const disposition = (await headersOf("File", "", '/srv/é"\r\n.txt')).get("content-disposition");
  assert.equal(
    disposition,
    `attachment; filename="____.txt"; filename*=UTF-8''%C3%A9%22%0D%0A.txt`,
  );
});

test("items are held to their field, from any iterable", async () => {
  const returns = { 200: ["stream", user] };
  const sources = [
    rows,
    () => [row, { id: 2 }],
    () => ReadableStream.from(rows()),
    () => Readable.from(rows()),
  ];
  for (const source of sources) {
    for (const fn of [source, () => paged(source(), page, 2)])
      await assertAnswers(returns, fn, 200, '{"id":1}\n{"id":2}\n');
  }
  const events = await answer(returns, rows, { headers: { accept: "text/event-stream" } });
  assert.equal(await events.text(), 'data: {"id":1}\n\nevent: last\ndata: {"id":2}\n\n');
  await assert.rejects(
    answer(returns, () => [{}]),
    /in an item, id is required/,
  );
  await assert.rejects(answer({ 200: [user] }, rows), /must be a list/);
});

test("without returns, an iterator goes through the helpers as items too", async () => {
  async function* numbers() {
    yield* [1, 2];
  }
  const headers = await assertAnswers(undefined, () => paged(numbers(), page, 2), 200, "1\n2\n");
  assert.equal(headers.get("total-count"), "2");
});

test("a declaration that cannot work is a mistake at compile time", () => {
  const mistakes = [
    [{ 200: { photo: "File" } }, /200: a file must be the whole body/],
    [{ 200: "File[]" }, /a file must be the whole body/],
    [{ 200: ["anyOf", "File", user] }, /a file must be the whole body/],
    [{ 200: ["stream", "File"] }, /a file must be the whole body/],
    [{ 200: { rows: "stream[int]" } }, /a stream must be the whole body/],
    [{ 200: "tempFile" }, /only for uploads/],
    [{ 204: user }, /204: cannot have a body/],
    [{ 200: "problem" }, /400 or more/],
    [{ "2xx": user }, /is not a status/],
  ];
  for (const [returns, message] of mistakes)
    assert.throws(() => compile({}, { returns }), { name: "DescriptorError", message });
});

test("a user's types are written, and not run", async () => {
  const money = { parse: Number, print: (value) => `$${value.toFixed(2)}` };
  const binder = createBinder({
    formatters: { money },
    converters: { date: () => assert.fail("ran") },
  });
  const send = (value) =>
    binder.handler({}, () => value, { returns: { 200: { a: "money", b: "date optional" } } })(
      request(),
    );
  assert.deepEqual(await (await send({ a: 1, b: new Date(0) })).json(), {
    a: "$1.00",
    b: "1970-01-01T00:00:00.000Z",
  });
  await assert.rejects(send({ a: "1" }), /a is not a valid money/);
  await assert.rejects(send({ a: 1, b: "soon" }), /b must be a valid Date/);
});
