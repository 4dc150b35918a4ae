import assert from "node:assert/strict";
import { inspect } from "node:util";
import { toRequest } from "../../../src/extras/client/index.ts";
import { xmlBodies } from "../../../src/extras/xml/index.ts";
import { compile, createBinder, DescriptorError } from "../../../src/index.ts";
import { multipart, part } from "../../body/support.ts";
import { documentFor, validatorOf } from "../../extras/openapi/support.ts";
import {
  assertBinds,
  assertRefuses,
  formBody,
  jsonBody,
  request,
  withBody,
} from "../../support.ts";
import { everyWay } from "../ways.ts";

/** The same keys as a query, a urlencoded form and a multipart form, each under its source. */
function inEachText(keys) {
  const parts = [...new URLSearchParams(keys)].map((pair) => part(...pair));
  return [
    ["query", `?${keys}`],
    ["form", formBody(keys)],
    ["body", multipart(...parts)],
  ];
}

/** `keys` are under the name `v`. */
export async function bindsInText(field, keys, expected) {
  for (const [source, sent] of inEachText(keys))
    await assertBinds([`${source}[v]`, field], sent, expected);
  assert.deepEqual(
    createBinder().bindValue(new URLSearchParams(keys), { v: field }).v,
    expected,
    inspect(field),
  );
}

export async function refusesInText(field, keys, ...issues) {
  for (const [source, sent] of inEachText(keys))
    await assertRefuses([`${source}[v]`, field], sent, ...issues);
}

export const xmlBody = (content) => ({
  ...withBody("application/xml", `<r>${content}</r>`),
  binder: createBinder(xmlBodies),
});

/** Each row is a field and what the message must say. */
export function assertMistakes(rows) {
  for (const [field, message] of rows) {
    const isThatError = (error) => error instanceof DescriptorError && message.test(error.message);
    assert.throws(() => compile({ v: field }), isThatError, `${inspect(field)}: ${message}`);
  }
}

const binders = everyWay();

/** Checks JSON in every way of reading, and that Ajv judges it alike by the document. */
export async function checkJson(field, { takes = [], refuses = [] }) {
  const described = documentFor({ x: ["json", field] });
  const { schema } = described.paths["/0"].post.requestBody.content["application/json"];
  const passes = validatorOf(schema, described.components);
  for (const [json, expected] of takes) {
    for (const binder of binders)
      await assertBinds(["json", field], { ...jsonBody(json), binder }, expected);
    assert.ok(passes(json), `${inspect(json)}: ${inspect(passes.errors)}`);
  }
  for (const [json, ...issues] of refuses) {
    for (const binder of binders)
      await assertRefuses(["json", field], { ...jsonBody(json), binder }, ...issues);
    assert.ok(!passes(json), `the schema takes ${inspect(json)}`);
  }
}

/** The JSON of a declared response, which must be the same with and without generated code. */
export async function responseJson(field, value) {
  const [first, second] = await Promise.all(
    binders.map(async ({ handler }) => {
      const route = handler({}, () => value, { returns: { 200: field } });
      return (await route(request())).json();
    }),
  );
  assert.deepEqual(first, second);
  return first;
}

/** What `toRequest` makes of a value must bind to that value again, in each source. */
export async function assertSends(field, value, sources = ["json", "query", "form[v]"]) {
  for (const source of sources) {
    const plan = compile({ x: [source, field] });
    const sent = toRequest(plan, { x: value }, { url: "http://localhost/" });
    assert.deepEqual(await plan.bind(sent), { x: value }, source);
  }
}
