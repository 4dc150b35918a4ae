// The fast path, with and without generated code, and the readers must give the same results.
import assert from "node:assert/strict";
import { createBinder } from "../../src/index.ts";
import { everyWay } from "../read/ways.ts";
import { formBody, jsonBody, request } from "../support.ts";
import { cases, pairsOf, spoilt } from "./grammar.ts";
import { holds } from "./properties.ts";

const binders = everyWay();

async function outcome(binder, descriptor, sent) {
  const { value, error } = await binder.safeBind(request(sent), descriptor);
  return value ?? { status: error.status, issues: error.issues };
}

async function assertSameEveryWay(descriptor, sent) {
  const [generated, fast, read] = await Promise.all(
    binders.map((binder) => outcome(binder, descriptor, sent)),
  );
  assert.deepEqual(generated, read);
  assert.deepEqual(fast, read);
  return read;
}

holds(
  "JSON binds to the value that it was written from, every way",
  cases,
  async ({ field, value, json }) => {
    for (const source of ["json[v]", "body[v]"]) {
      assert.deepEqual(await assertSameEveryWay({ v: [source, field] }, jsonBody({ v: json })), {
        v: value,
      });
    }
  },
);

holds("JSON inside a query binds as it does in a body", cases, async ({ field, value, json }) => {
  const query = `?v=${encodeURIComponent(JSON.stringify(json))}`;
  assert.deepEqual(await assertSameEveryWay({ v: ["query[v] asJson", field] }, query), {
    v: value,
  });
});

holds(
  "spoilt JSON gives the same values or issues every way",
  cases,
  async ({ field, json, choose }) => {
    for (const tag of ["json[v]", "json[v] optional", "json[v] coerce"]) {
      await assertSameEveryWay({ g: { v: [tag, field] } }, jsonBody({ v: spoilt(json, choose) }));
    }
  },
);

holds(
  "forms and queries give the same values or issues every way",
  cases,
  async ({ field, json, choose }) => {
    for (const data of [json, spoilt(json, choose), spoilt(spoilt(json, choose), choose)]) {
      const text = String(new URLSearchParams(pairsOf(data, "v")));
      for (const keys of [text, text.replace(/%5B\d%5D/g, choose.pick(["", "[]"]))]) {
        await assertSameEveryWay(
          { v: ["body[v]", field], w: "form[v.k0] optional" },
          formBody(keys),
        );
        await assertSameEveryWay({ v: ["query[v] optional", field] }, `?${keys}`);
      }
    }
  },
);

/** A field with one more word on each of its scalars. */
function withWord(field, word, seen = new Map()) {
  if (typeof field === "string") return `${field} ${word}`;
  if (seen.has(field)) return seen.get(field);
  const copy = Array.isArray(field) ? [] : {};
  seen.set(field, copy);
  const isTag = (key) => Array.isArray(field) && field.length > 1 && key === "0";
  for (const [key, inner] of Object.entries(field))
    copy[key] = isTag(key) ? inner : withWord(inner, word, seen);
  return copy;
}

const isNotOne = (value) => value !== 1;
const [atOnce, later] = [isNotOne, async (value) => isNotOne(value)].map((test) =>
  createBinder({ rules: { notOne: { test, message: "must not be 1" } } }),
);

holds(
  "a rule that waits gives the same values and issues as one that does not",
  cases,
  async ({ field, json, choose }) => {
    const descriptor = {
      v: ["body[v]", withWord(field, "notOne")],
      after: "query[q] int default[2]",
    };
    // A rule that waits is not run on a value that has failed another.
    const firstOfEach = ({ issues, ...rest }) => ({
      ...rest,
      issues: issues?.filter((issue, index) => issue.name !== issues[index - 1]?.name),
    });
    for (const data of [json, spoilt(json, choose)]) {
      for (const sent of [
        jsonBody({ v: data }),
        formBody(String(new URLSearchParams(pairsOf(data, "v")))),
      ]) {
        assert.deepEqual(
          firstOfEach(await outcome(later, descriptor, sent)),
          firstOfEach(await outcome(atOnce, descriptor, sent)),
        );
      }
    }
  },
);
