import assert from "node:assert/strict";
import { inspect } from "node:util";
import { xmlBodies } from "../../../src/extras/xml/index.ts";
import { compile, createBinder, DescriptorError } from "../../../src/index.ts";
import { multipart, part } from "../../body/support.ts";
import { assertBinds, assertRefuses, formBody, withBody } from "../../support.ts";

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
