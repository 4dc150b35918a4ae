import assert from "node:assert/strict";
import { inspect } from "node:util";
import { operation } from "../../../src/extras/openapi/index.ts";
import { compile, safeBind } from "../../../src/index.ts";
import { cases, spoilt } from "../../fuzz/grammar.ts";
import { holds, holdsWith, SKIPPED } from "../../fuzz/properties.ts";
import { jsonBody, request } from "../../support.ts";
import { assertValid, documentFor, validatorOf } from "./support.ts";

/**
 * What JSON Schema cannot say, by the manual: the range of a timestamp or of digits in a string,
 * base64, and a length after `trim`.
 */
const UNSAID = [
  [/\bunix\b/, /time in/],
  [/\bint64\b/, /integer from -92/],
  [/\buint64\b/, /integer from 0 to 18/],
  [/\bbytes\b/, /base64/],
  [/\btrim\b/, /character/],
];

holdsWith(
  { checked: 0.9 },
  "Ajv agrees with the binder on valid and on spoilt JSON",
  cases,
  async ({ field, json, choose }) => {
    const plan = compile({ x: ["json[x]", field] });
    const described = choose.chance(2) ? documentFor(plan) : undefined;
    const { requestBody } = described?.paths["/0"].post ?? operation(plan);
    const passes = validatorOf(
      requestBody.content["application/json"].schema,
      described?.components,
    );
    assert.ok(passes({ x: json }), inspect(passes.errors));
    const unsaid = UNSAID.filter(([word]) => word.test(inspect(field, { depth: 20 })));
    // The issue of a union does not say why each option failed.
    const isUnsaid = ({ message }) =>
      unsaid.some(([, expected]) => expected.test(message) || / or an? /.test(message));
    let compared = 0;
    for (let count = 0; count < 20; count++) {
      const body = { x: spoilt(json, choose) };
      const { ok, error } = await safeBind(request(jsonBody(body)), plan);
      if (!ok && error.issues.every(isUnsaid)) continue;
      compared++;
      assert.equal(
        passes(body),
        ok,
        `${JSON.stringify(body)} ${error?.message ?? inspect(passes.errors)}`,
      );
    }
    if (compared < 10) return SKIPPED;
  },
);

holds("any field gives a valid document, from any source", cases, async ({ field, choose }) => {
  const named = ["named[Thing]", field];
  const sources = ["query[x]", "body[x]", "form[x] asJson", "header[x] asJson"];
  const plans = sources.map((source) =>
    compile({ x: [source, named] }, { returns: { 200: named } }),
  );
  const described = documentFor(...plans);
  // The validator takes a tenth of a second.
  if (choose.chance(60)) await assertValid(described);
  for (const [, name] of JSON.stringify(described).matchAll(/"#\/components\/schemas\/(.*?)"/g)) {
    assert.ok(described.components.schemas[name], name);
  }
  assert.ok(described.components.schemas.Thing ?? described.components.schemas.ThingPatch);
});
