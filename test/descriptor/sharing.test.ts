// What routes share of a compiled shape must never show in a result.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PROGRAM } from "../../src/binder/program.ts";
import { createClient } from "../../src/extras/client/index.ts";
import { document, operation } from "../../src/extras/openapi/index.ts";
import { toSchema } from "../../src/extras/schema/index.ts";
import { bindValue, compile, createBinder, handler, validate } from "../../src/index.ts";
import { allFieldsIn, fieldEntriesOf } from "../../src/model/walk.ts";
import { pairsOf, spoilt } from "../fuzz/grammar.ts";
import { holdsWith } from "../fuzz/properties.ts";
import { formBody, jsonBody, request } from "../support.ts";
import { graphs, linkedApi, routesOver } from "./linked-shapes.ts";

const info = { title: "Test", version: "1" };
const compileAll = (routes) => routes.map((route) => compile(...route));

test("200 routes over 60 linked shapes hold each shape once", () => {
  const fields = compileAll(routesOver(linkedApi(60, 4), 200)).flatMap((plan) => {
    const { group, returns } = plan[PROGRAM];
    return [...fieldEntriesOf(group).map(({ field }) => field), ...returns.values()];
  });
  const types = new Set(fields.flatMap(allFieldsIn).map(({ type }) => type));
  const linked = [...types].filter(({ members }) => members?.[0].key === "f0");
  assert.equal(linked.length, 60);
});

test("a document describes each shape once, however many routes use it", () => {
  function callsFor(routeCount) {
    const calls = { validate: 0, jsonSchema: 0 };
    const jsonSchema = () => ({ type: "string", description: `call ${++calls.jsonSchema}` });
    const counting = {
      "~standard": {
        version: 1,
        vendor: "test",
        validate: () => ({ value: ++calls.validate }),
        jsonSchema: { input: jsonSchema, output: jsonSchema },
      },
    };
    const routes = compileAll(routesOver(linkedApi(20, 2, counting), routeCount));
    const { schemas } = document({ info, routes }).components;
    assert.equal(Object.keys(schemas).length, 2 * 20 + 1);
    return calls;
  }
  const few = callsFor(2);
  assert.ok(few.validate > 0 && few.jsonSchema > 0);
  assert.deepEqual(callsFor(60), few);
});

test("a large descriptor is compiled once, whether it is inline or not", () => {
  const models = linkedApi(30, 2);
  const groupOf = (descriptor) => compile(descriptor)[PROGRAM].group;
  const first = groupOf({ a: ["json", models[0]] });
  assert.equal(groupOf({ a: ["json", models[0]] }), first);
  const copies = linkedApi(30, 2);
  assert.equal(groupOf({ a: ["json", copies[0]] }), first);
  copies[29][1].f9 = "int";
  assert.notEqual(groupOf({ a: ["json", copies[0]] }), first);
});

test("a ring of 1,000 shapes is bound, written, read by the client and described", async () => {
  const [first] = linkedApi(1000, 1, "optional");
  const options = { method: "POST", path: "/", returns: { 200: first } };
  const plan = compile({ body: ["json", first] }, options);
  const fetch = handler(plan, ({ body }) => body);
  const { body } = await createClient({ plan }, { baseUrl: "http://localhost", fetch }).plan({
    body: { link0: { f1: "a" } },
  });
  assert.equal(body.link0.f1, "a");
  const { schemas } = document({ info, routes: [plan] }).components;
  assert.equal(Object.keys(schemas).length, 2 * 1000 + 1);
  assert.ok(toSchema(first)["~standard"].jsonSchema.input({ target: "draft-2020-12" }).$defs);
});

test("shapes without names that double at each level give a document of fair size", () => {
  let shape = { leaf: "int" };
  for (let level = 0; level < 40; level++) shape = { left: shape, right: ["optional", shape] };
  const plan = compile({}, { method: "GET", path: "/", returns: { 200: shape } });
  const described = document({ info, routes: [plan] });
  assert.ok(described.components.schemas.Shape);
  assert.ok(JSON.stringify([described, operation(plan)]).length < 1_000_000);
});

test("a change to a shape, an array or what a getter gives is seen, however far in it is", () => {
  const models = linkedApi(40, 1, "optional");
  const options = ["anyOf optional", "bool"];
  let current = "int optional";
  const last = models[39][1];
  Object.defineProperty(last, "late", { enumerable: true, get: () => current });
  last.either = options;
  const codesFor = (value) => {
    const nested = Array.from({ length: 39 }).reduce((inner) => ({ link0: inner }), value);
    return validate(nested, models[0]).map(({ path, code }) => `${path.at(-1)} ${code}`);
  };
  const sent = { late: "x", either: "maybe", f0: "z" };
  assert.deepEqual(codesFor(sent), ["late type", "either type"]);
  const before = toSchema(last);
  current = "optional";
  assert.deepEqual(codesFor(sent), ["either type"]);
  options.push("string");
  assert.deepEqual(codesFor(sent), []);
  last.added = "int";
  assert.deepEqual(codesFor(sent), ["added required"]);
  delete last.added;
  last.f0 = "int";
  assert.deepEqual(codesFor(sent), ["f0 type"]);
  assert.deepEqual(before["~standard"].validate({ f0: "z" }).issues, undefined);
});

test("each binder compiles a shape with its own words", () => {
  const shape = { price: "money" };
  const times = (factor) => createBinder({ converters: { money: (raw) => Number(raw) * factor } });
  assert.deepEqual(times(10).bindValue({ price: "2" }, shape), { price: 20 });
  assert.deepEqual(times(100).bindValue({ price: "2" }, shape), { price: 200 });
  assert.throws(() => bindValue({}, shape), /price: unknown word "money"/);
});

test("a mistake in a shared shape is reported each time, by the path of that use", () => {
  const team = {
    get owner() {
      return ["optional", user];
    },
    size: "itn",
  };
  const user = { team };
  for (let round = 0; round < 2; round++) {
    assert.throws(() => compile({ a: ["json", user] }), /Error: a: team: size: unknown word/);
    assert.throws(() => compile({}, { returns: { 200: team } }), /Error: returns: 200: size: /);
  }
  team.size = "int";
  assert.equal(bindValue({ team: { size: 1 } }, user).team.size, 1);

  const ring = linkedApi(60, 1);
  ring[59][1].f0 = "int default[x]";
  const message = `a: ${"link0: ".repeat(59)}f0: default[x] must be an integer`;
  assert.throws(() => compile({ a: ["json", ring[0]] }), { message });
});

test("an absent shape on a cycle is read from text as any absent shape is", () => {
  const team = {
    get owner() {
      return ["optional", user];
    },
    size: "int default[1]",
  };
  const user = { team };
  const sent = new URLSearchParams("owner.other=1");
  assert.equal(bindValue(sent, user).team.size, 1);
  assert.equal(bindValue(sent, team).owner.team.size, 1);
});

holdsWith(
  { runs: 60 },
  "a shape binds alike whatever was compiled from it before",
  graphs,
  async ({ choose, indices, build, sample }) => {
    const [binder, models] = [createBinder(), build()];
    for (let round = 0; round < 4; round++) {
      const index = choose.pick(indices);
      const tag = `body[x] ${choose.pick(["", "closed", "partial", "coerce", "message[is bad]"])}`;
      const shared = binder.compile({ x: [tag, models[index]] });
      const alone = createBinder().compile({ x: [tag, build()[index]] });
      const x = choose.chance(2) ? sample(index) : spoilt(sample(index), choose);
      for (const sent of [jsonBody({ x }), formBody(`${new URLSearchParams(pairsOf(x, "x"))}`)]) {
        const outcomeOf = ({ bind }) => bind(request(sent)).catch(({ issues }) => issues);
        assert.deepEqual(await outcomeOf(shared), await outcomeOf(alone));
      }
    }
  },
);
