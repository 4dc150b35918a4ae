import assert from "node:assert/strict";
import { EventEmitter, on, once } from "node:events";
import { test } from "node:test";
import { setImmediate as nextTurn } from "node:timers/promises";
import { convert, handler, html, paged, problem, serverEvent } from "../../src/index.ts";
import { itemsResponse } from "../../src/write/streams/items.ts";

const EVENTS = { headers: { accept: "text/event-stream" } };
const request = (init) => new Request("http://localhost/", init);
const answer = (fn, init) => handler({}, fn)(request(init));
const nextText = async (reader) => new TextDecoder().decode((await reader.read()).value);

async function* each(...items) {
  yield* items;
}

/** Endless items, and what has become of them. */
function counted() {
  const state = { pulled: 0, closed: false };
  async function* items() {
    try {
      for (;;) yield state.pulled++;
    } finally {
      state.closed = true;
    }
  }
  return [items(), state];
}

test("an async iterator goes out as lines of JSON, or as events", async () => {
  const items = () =>
    each({ n: 1n }, "a\nb", undefined, serverEvent(4, { id: 0, name: "four", retry: 10 }));
  assert.equal(await (await answer(items)).text(), '{"n":"1"}\n"a\\nb"\nnull\n4\n');
  assert.equal(
    await (await answer(items, EVENTS)).text(),
    'data: {"n":"1"}\n\ndata: "a\\nb"\n\ndata: null\n\nevent: four\nid: 0\nretry: 10\ndata: 4\n\n',
  );
  assert.equal(await (await answer(() => each())).text(), "");
  assert.throws(() => serverEvent(1, { retry: "1\ndata: 2" }), TypeError);
});

test("an html fragment and a raw event are text, and are held to no field", async () => {
  const items = () =>
    each(
      html`<li>${"a&b"}</li>`,
      serverEvent(html`<p>\n</p>`, { name: "row" }),
      { n: 1 },
      serverEvent("[DONE]", { raw: true, id: 3 }),
    );
  for (const returns of [undefined, { 200: ["stream", { n: "int" }] }]) {
    const textFor = async (init) => (await handler({}, items, { returns })(request(init))).text();
    assert.equal(await textFor(), '"<li>a&amp;b</li>"\n"<p>\\n</p>"\n{"n":1}\n"[DONE]"\n');
    assert.equal(
      await textFor(EVENTS),
      'data: <li>a&amp;b</li>\n\nevent: row\ndata: <p>\ndata: </p>\n\ndata: {"n":1}\n\nid: 3\ndata: [DONE]\n\n',
    );
  }
  assert.equal(serverEvent(html`<br>`, { raw: true }).value, "<br>");
  assert.throws(() => serverEvent({ n: 1 }, { raw: true }), /takes a string or an html fragment/);
});

test("what is only iterable, or has a form of its own, is not items", async () => {
  const iterable = { rows: [1], [Symbol.asyncIterator]: () => each(2) };
  assert.equal(await (await answer(() => iterable)).text(), '{"rows":[1]}');
  assert.equal(await (await answer(() => Object.assign(each(2), { toJSON: () => 3 }))).text(), "3");
});

test("Accept chooses by weight, and NDJSON is the default", async () => {
  const [lines, events] = ["application/x-ndjson", "text/event-stream"];
  const choices = {
    [lines]: [
      "",
      "*/*",
      "text/html,*/*;q=0.8",
      `${events};q=0`,
      `${events};q=0.5, */*`,
      `${events}, ${lines}`,
    ],
    [events]: [
      "Text/Event-Stream",
      "text/*",
      `${events}, */*`,
      `${lines};q=0.4, ${events}; q=0.5`,
      `application/json, ${events}`,
    ],
  };
  for (const [type, accepts] of Object.entries(choices)) {
    for (const accept of accepts) {
      const { headers } = await answer(() => each(), { headers: { accept } });
      assert.equal(headers.get("content-type"), type, accept);
    }
  }
});

test("headers that are set before the first item go out, and the stream keeps its own", async () => {
  const { headers } = await answer(async function* (_, context) {
    await nextTurn();
    context.headers.set("vary", "Cookie");
    context.headers.set("cache-control", "private");
    yield 1;
  });
  const sent = ["vary", "cache-control", "x-accel-buffering"].map((name) => headers.get(name));
  assert.deepEqual(sent, ["Cookie, Accept", "private, no-transform", "no"]);
});

test("a throw before the first item is an ordinary error", async () => {
  const refused = await answer(async function* () {
    yield convert("x", "int");
  });
  assert.equal(refused.status, 400);
  const [items, state] = counted();
  await assert.rejects(
    itemsResponse(items, request(), () => ({ toJson: () => Promise.reject(new Error("wrong")) })),
    /wrong/,
  );
  await nextTurn();
  assert.ok(state.closed);
});

test("an item that cannot be written fails the body, and closes the iterator", async () => {
  const [items, state] = counted();
  const response = await itemsResponse(items, request(), () => ({
    toJson: (n) => (n < 2 ? `${n}` : assert.fail("wrong")),
    init: { status: 201 },
  }));
  assert.equal(response.status, 201);
  await assert.rejects(response.text(), ({ cause }) => cause.message === "wrong");
  assert.ok(state.closed);
});

test("one item is pulled for each read, until the body is cancelled or the request aborts", async () => {
  for (const how of ["cancel", "abort"]) {
    const [items, state] = counted();
    const controller = new AbortController();
    const reader = (await answer(() => items, { signal: controller.signal })).body.getReader();
    assert.deepEqual([await nextText(reader), await nextText(reader)], ["0\n", "1\n"]);
    await nextTurn();
    if (how === "cancel") await reader.cancel();
    else {
      controller.abort();
      await assert.rejects(reader.read(), { name: "AbortError" });
    }
    await nextTurn();
    assert.deepEqual(state, { pulled: 2, closed: true });
  }
});

test("a quiet stream sends its headers and keep-alives, which do not pile up", async (t) => {
  t.mock.timers.enable({ apis: ["setTimeout", "setInterval"] });
  for (const [init, keepAlive, item] of [
    [{}, "\n", "[1]\n"],
    [EVENTS, ":\n\n", "data: [1]\n\n"],
  ]) {
    const emitter = new EventEmitter();
    const waiting = answer(() => on(emitter, "item"), init);
    await nextTurn();
    t.mock.timers.tick(1000);
    const reader = (await waiting).body.getReader();
    assert.equal(await nextText(reader), keepAlive);
    const second = nextText(reader);
    await nextTurn();
    t.mock.timers.tick(60_000);
    emitter.emit("item", 1);
    assert.deepEqual(
      [await second, await nextText(reader), await nextText(reader)],
      [keepAlive, keepAlive, item],
    );
    await reader.cancel();
    assert.equal(emitter.listenerCount("item"), 0);
  }
});

test("an iterator that is not async gives items too", async () => {
  function* numbers() {
    yield* [1, Promise.resolve(2)];
  }
  const page = { size: 2, position: 1 };
  for (const fn of [numbers, () => new Set([1, 2]).values(), () => paged(numbers(), page, 2)])
    assert.equal(await (await answer(fn)).text(), "1\n2\n");
  assert.equal(await (await answer(() => new Set([1, 2]))).text(), "[1,2]");
});

test("a refusal that comes after the headers fails the body", async (t) => {
  async function* after(response) {
    yield 1;
    return response;
  }
  await assert.rejects((await answer(() => after(problem(403)))).text(), /have failed/);
  assert.equal(await (await answer(() => after(new Response()))).text(), "1\n");

  t.mock.timers.enable({ apis: ["setTimeout"] });
  const emitter = new EventEmitter();
  const waiting = answer(async function* () {
    yield* await once(emitter, "checked");
    return problem(403);
  });
  await nextTurn();
  t.mock.timers.tick(1000);
  const response = await waiting;
  t.mock.timers.reset();
  emitter.emit("checked");
  await assert.rejects(response.text(), ({ cause }) => cause.status === 403);
});

test("a cursor is closed, but not a channel that other requests read too", async () => {
  const closed = [];
  const quiet = (name, members) => ({
    ...members,
    close: () => closed.push(name),
    async *[Symbol.asyncIterator]() {
      yield 1;
      await new Promise(() => {});
    },
  });
  for (const source of [quiet("cursor", { next() {} }), quiet("channel")]) {
    const route = handler({}, () => source, { returns: { 200: ["stream", "int"] } });
    await route(request({ method: "HEAD" }));
  }
  await nextTurn();
  assert.deepEqual(closed, ["cursor"]);
});
