import assert from "node:assert/strict";
import { inspect } from "node:util";
import { operation } from "../../src/extras/openapi/index.ts";
import { compile, safeBind } from "../../src/index.ts";
import { cases, spoilt } from "../fuzz/grammar.ts";
import { holds } from "../fuzz/properties.ts";
import { jsonBody, request } from "../support.ts";
import { assertValid, documentFor, validatorOf } from "./support.ts";

/** Types that JSON Schema describes loosely: the manual lists what it cannot say of them. */
const LOOSE = /\b(?:unix|int64|bytes|decimal|trim)\b/;

holds("Ajv agrees with the binder on valid and on spoilt JSON", cases, async ({ field, json, choose }) => {
  const plan = compile({ x: ["json[x]", field] });
  const described = choose.chance(2) ? documentFor(plan) : undefined;
  const { requestBody } = described?.paths["/0"].post ?? operation(plan);
  const passes = validatorOf(requestBody.content["application/json"].schema, described?.components);
  assert.ok(passes({ x: json }), inspect(passes.errors));
  const isLoose = LOOSE.test(inspect(field, { depth: 20 }));
  for (let count = 0; count < 20; count++) {
    const body = { x: spoilt(json, choose) };
    const { ok, error } = await safeBind(request(jsonBody(body)), plan);
    const isOnlyLoose =
      !ok &&
      isLoose &&
      error.issues.every(
        ({ message }) => /time in|integer from -92|base64|decimal|character/.test(message) || / or /.test(message),
      );
    if (!isOnlyLoose)
      assert.equal(passes(body), ok, `${JSON.stringify(body)} ${error?.message ?? inspect(passes.errors)}`);
  }
});

holds("any field gives a valid document, from any source", cases, async ({ field, choose }) => {
  const named = ["named[Thing]", field];
  const sources = ["query[x]", "body[x]", "form[x] asJson", "header[x] asJson"];
  const plans = sources.map((source) => compile({ x: [source, named] }, { returns: { 200: named } }));
  const described = documentFor(...plans);
  // The validator takes a tenth of a second.
  if (choose.chance(30)) await assertValid(described);
  for (const [, name] of JSON.stringify(described).matchAll(/"#\/components\/schemas\/(.*?)"/g)) {
    assert.ok(described.components.schemas[name], name);
  }
  assert.ok(described.components.schemas.Thing ?? described.components.schemas.ThingPatch);
});
