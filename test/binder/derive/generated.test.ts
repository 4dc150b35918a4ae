// Generated guards, descriptors and stacks of bindings, against a model of the rules that shares no
// code with the library. Each case sends several requests at once.
import assert from "node:assert/strict";
import fc from "fast-check";
import { Hono } from "hono";
import { withBinder } from "../../../adapters/hono.ts";
import { BindError, createBinder, json } from "../../../src/index.ts";
import { holdsWith } from "../../fuzz/properties.ts";
import { bearer, watched } from "./support.ts";

const GUARDS = 5;
const INPUTS = {
  token: "bearer",
  key: "header[k] credential",
  n: "query[n] int",
  a: "json[a] int",
};
const REFUSAL = new Response("refused", { status: 403 });

const guardIndex = fc.nat(GUARDS - 1);
/** A field is the number of a guard, the name of an input, a custom binder or a group. */
const fields = fc.letrec((tie) => ({
  fields: fc.array(
    fc.oneof(
      { maxDepth: 2 },
      guardIndex,
      guardIndex,
      fc.constantFrom(...Object.keys(INPUTS), "own"),
      tie("fields"),
    ),
    { maxLength: 3 },
  ),
})).fields;
const binderIndex = fc.nat(2);
const guard = fc.record({ fields, binder: binderIndex, ticks: fc.nat(3) });
const layer = fc.record({
  fields,
  needs: fc.array(guardIndex, { maxLength: 2 }),
  binder: binderIndex,
  isPlan: fc.boolean(),
  hasOnError: fc.boolean(),
});
const mostly = fc.nat(9).map((number) => number > 0);
const sending = fc.record({
  token: mostly,
  key: mostly,
  n: mostly,
  a: mostly,
  verdicts: fc.array(
    fc.oneof(
      { arbitrary: fc.constant("pass"), weight: 10 },
      fc.constantFrom("return", "throw", "invalid", "crash"),
    ),
    { minLength: GUARDS, maxLength: GUARDS },
  ),
});

/** A guard holds only guards with lower numbers. */
const below = (list, limit) =>
  list.flatMap((field) =>
    Array.isArray(field) ? [below(field, limit)] : field >= limit ? [] : field,
  );

/** What the rules say of one request: the status, the guards that run, and whether the body is read. */
function model(guards, layers, sent) {
  const ran = [];
  let wasRead = false;
  let ownCalls = 0;
  const flat = (list) => list.flat(Number.POSITIVE_INFINITY);
  const deep = (list) =>
    flat(list).flatMap((field) => (guards[field] ? deep(guards[field]) : field));

  function read(list) {
    for (const field of flat(list)) {
      const failure = guards[field] && !ran.includes(field) && run(field);
      if (failure) return failure;
    }
    wasRead ||= flat(list).includes("a");
    ownCalls += flat(list).filter((field) => field === "own").length;
    return flat(list).some((field) => sent[field] === false) && "invalid";
  }

  function run(index) {
    const failure = read(guards[index]);
    if (failure) return failure;
    ran.push(index);
    return sent.verdicts[index] !== "pass" && sent.verdicts[index];
  }

  for (const { needs, fields, hasOnError } of layers) {
    const all = [...needs, ...fields];
    const lacksCredentials = deep(all).some((field) => /token|key/.test(field) && !sent[field]);
    const failure = lacksCredentials ? "missing" : read(all);
    const [invalid, missing] = hasOnError ? [422, 422] : [400, 401];
    const status = { missing, invalid, return: 403, throw: 403, crash: 500 }[failure];
    // Without guards, missing credentials stop only the body, and custom binders still run.
    if (lacksCredentials && !flat(all).some((field) => guards[field]))
      ownCalls += flat(all).filter((field) => field === "own").length;
    if (status) return { status, ran, wasRead, ownCalls };
  }
  return { status: 200, ran, wasRead, ownCalls };
}

const descriptorOf = (list, prefix, toField) =>
  Object.fromEntries(
    list.map((field, index) => [
      prefix + index,
      Array.isArray(field) ? descriptorOf(field, "f", toField) : toField(field),
    ]),
  );

holdsWith(
  { runs: 250, longRuns: 20_000 },
  "no arrangement runs a function whose guard refused, or gives a request another's value",
  fc.array(guard, { minLength: GUARDS, maxLength: GUARDS }),
  fc.array(layer, { minLength: 1, maxLength: 3 }),
  fc.array(sending, { minLength: 3, maxLength: 3 }),
  async (guards, layers, requests) => {
    const binders = [
      createBinder(),
      createBinder({ generate: false }),
      createBinder({ hook() {} }),
    ];
    const held = guards.map(({ fields }, index) => below(fields, index));
    const logs = requests.map(() => ({ ran: [], ownCalls: 0, hasAnswered: false }));
    const idOf = ({ url }) => Number(url.searchParams.get("id"));
    const own = (context) => ++logs[idOf(context)].ownCalls && idOf(context);

    const made = [];
    const toField = (field) => made[field] ?? INPUTS[field] ?? own;
    for (const [index, { binder, ticks }] of guards.entries()) {
      made[index] = binders[binder].derive(
        descriptorOf(held[index], "f", toField),
        async (input, context) => {
          const id = idOf(context);
          logs[id].ran.push(index);
          context.headers.append("set-cookie", `g${index}=${id}`);
          for (let tick = 0; tick < ticks * (3 - id); tick++) await null;
          const verdict = requests[id].verdicts[index];
          if (verdict === "throw") throw REFUSAL;
          if (verdict === "invalid") throw new BindError([]);
          if (verdict === "crash") throw new Error();
          return verdict === "return" ? REFUSAL : { index, id, input };
        },
      );
    }

    const app = new Hono().onError((_, c) => c.body(null, 500));
    const needsOf = (at, toValue) => descriptorOf(layers[at].needs, `n${at}_`, toValue);
    for (const [at, { fields, binder, isPlan, hasOnError }] of layers.entries()) {
      const { binding, handler } = withBinder(binders[binder]);
      const written = descriptorOf(fields, `l${at}_`, toField);
      const descriptor = isPlan ? binders[binder].compile(written) : written;
      const options = {
        needs: needsOf(at, toField),
        onError: hasOnError ? () => json(null, 422) : undefined,
      };
      const answer = (input, context) => {
        logs[idOf(context)].hasAnswered = true;
        return { ...context.host.var.input, ...input };
      };
      app.post(
        "/",
        at < layers.length - 1
          ? binding(descriptor, options)
          : handler(descriptor, answer, options),
      );
    }

    const check = async (sent, id) => {
      const headers = { ...(sent.token && bearer(id)), ...(sent.key && { k: id }) };
      const request = watched(
        headers,
        `{"a":${sent.a ? id : "x"}}`,
        `?id=${id}&n=${sent.n ? id : "x"}`,
      );
      const response = await app.fetch(request);
      const expected = model(held, layers, sent);
      const { status } = response;
      assert.deepEqual(
        { status, wasRead: request.wasRead, ...logs[id] },
        { ...expected, hasAnswered: expected.status === 200 },
      );
      const cookies = expected.ran.map((index) => `g${index}=${id}`);
      if (status !== 500) assert.deepEqual(response.headers.getSetCookie(), cookies);
      if (status === 403) assert.equal(await response.text(), "refused");
      if (status !== 200) return;
      const toValue = (field) =>
        held[field]
          ? { index: field, id, input: descriptorOf(held[field], "f", toValue) }
          : /token|key/.test(field)
            ? `${id}`
            : id;
      const values = layers.flatMap(({ fields }, at) => [
        needsOf(at, toValue),
        descriptorOf(fields, `l${at}_`, toValue),
      ]);
      assert.deepEqual(await response.json(), Object.assign({}, ...values));
    };
    await Promise.all(requests.map(check));
  },
);
