import assert from "node:assert/strict";
import { inspect } from "node:util";
import { compile, handler } from "../../../src/index.ts";
import { cases } from "../../fuzz/grammar.ts";
import { holds } from "../../fuzz/properties.ts";
import { request } from "../../support.ts";
import { documentFor, validatorOf } from "./support.ts";

holds("what a handler writes fits the schema of its response", cases, async ({ field, value }) => {
  const plan = compile({}, { returns: { 200: { x: field } } });
  const { paths, components } = documentFor(plan);
  const passes = validatorOf(
    paths["/0"].post.responses[200].content["application/json"].schema,
    components,
  );
  const written = await (await handler(plan, () => ({ x: value }))(request())).json();
  assert.ok(passes(written), `${JSON.stringify(written)} ${inspect(passes.errors)}`);
});
