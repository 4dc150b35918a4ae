import assert from "node:assert/strict";
import { formats } from "../../src/extras/format/index.ts";
import { createBinder } from "../../src/index.ts";
import { request } from "../support.ts";

export const BINDERS = [createBinder(formats), createBinder(formats, { generate: false })];

/** The text that is sent, or the error, which must be the same with generated code and without. */
export async function outcome(field, value) {
  const [generated, walked] = await Promise.all(
    BINDERS.map(({ handler }) => {
      const route = handler({}, () => value, { returns: { 200: field } });
      return route(request()).then((response) => response.text(), String);
    }),
  );
  assert.equal(generated, walked);
  return generated;
}

export const assertSends = async (field, value, json) =>
  assert.equal(await outcome(field, value), JSON.stringify(json));
export const assertRefuses = async (field, value, start) => {
  const expected = `TypeError: returns: 200: ${start}`;
  assert.equal((await outcome(field, value)).slice(0, expected.length), expected);
};

/** The status, the Content-Range and, unless it is a refusal, the text of a response. */
export async function summary(pending) {
  const response = await pending;
  const text = await response.text();
  return [response.status, response.headers.get("content-range"), response.status < 400 && text];
}
