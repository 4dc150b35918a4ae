import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { document, operation } from "../../../src/extras/openapi/index.ts";
import { compile, handler } from "../../../src/index.ts";
import { graphs } from "../../descriptor/linked-shapes.ts";
import { spoilt } from "../../fuzz/grammar.ts";
import { holdsWith, SKIPPED } from "../../fuzz/properties.ts";
import { jsonBody, request } from "../../support.ts";
import { assertValid, info, ref, validatorOf } from "./support.ts";

const returning = (...fields) =>
  document({
    info,
    routes: fields.map((field, index) =>
      compile({}, { method: "GET", path: `/${index}`, returns: { 200: field } }),
    ),
  });
const jsonSchemaIn = ({ content }) => content["application/json"].schema;

test("shapes that name each other are one component each, wherever a route enters them", async () => {
  const user = [
    "named[User]",
    {
      get links() {
        return { team: ["optional", team] };
      },
    },
  ];
  const team = ["named[Team]", { members: [user], lead: ["anyOf", "string", user] }];
  const described = returning(team[1].members, user, team, { data: [team] });
  const { Problem, ...schemas } = described.components.schemas;
  assert.deepEqual(Object.keys(schemas), ["User", "Team"]);
  assert.deepEqual(schemas.Team.properties.members, { type: "array", items: ref("User") });
  assert.deepEqual(schemas.User.properties.links.properties.team, ref("Team"));
  await assertValid(described);
});

test("branches of by that share a shape each match only their own key", async () => {
  for (const kind of ["enum[text,date]", "string optional", "enum[text,date] default[text]"]) {
    const shape = { kind, name: "string" };
    for (const branch of [shape, ["named[Column]", shape], ["by[name]", { a: shape }]]) {
      const described = returning(["by[kind]", { text: branch, date: branch }]);
      const schema = jsonSchemaIn(described.paths["/0"].get.responses[200]);
      const passes = validatorOf(schema, described.components);
      const kinds = ["text", "date", "other", undefined];
      assert.deepEqual(
        kinds.map((sent) => passes({ kind: sent, name: "a" })),
        [true, true, false, false],
      );
    }
  }
});

test("a branch that declares just its own key is written as it is alone", () => {
  const text = ["named[Text]", { kind: "enum[text]" }];
  const { responses } = returning(["by[kind]", { text }]).paths["/0"].get;
  assert.deepEqual(jsonSchemaIn(responses[200]).oneOf, [ref("Text")]);
});

holdsWith(
  { runs: 60, checked: 0.6 },
  "Ajv agrees with the binder and the responses on shapes that hold each other",
  graphs,
  async ({ choose, indices, build, sample }) => {
    const plans = build().map((model, index) =>
      compile(
        { x: ["json[x]", model] },
        { method: "POST", path: `/${index}`, returns: { 200: model } },
      ),
    );
    const index = choose.pick(indices);
    const described = choose.chance(4) ? undefined : document({ info, routes: plans });
    const { requestBody, responses } =
      described?.paths[`/${index}`].post ?? operation(plans[index]);
    const [takes, gives] = [requestBody, responses[200]].map((holder) =>
      validatorOf(jsonSchemaIn(holder), described?.components),
    );
    const answer = handler(plans[index], ({ x }) => x);
    let accepted = 0;
    for (let count = 0; count < 12; count++) {
      const body = { x: count ? spoilt(sample(index), choose) : sample(index) };
      const response = await answer(request({ ...jsonBody(body), url: index }));
      const text = await response.text();
      assert.equal(takes(body), response.ok, `${JSON.stringify(body)} ${text}`);
      if (!response.ok) continue;
      assert.ok(gives(JSON.parse(text)), `${text} ${inspect(gives.errors)}`);
      accepted++;
    }
    if (!accepted) return SKIPPED;
  },
);
