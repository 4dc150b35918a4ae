import assert from "node:assert/strict";
import fc from "fast-check";
import { createForm } from "../../../src/extras/form/index.ts";
import { holds, made } from "../../fuzz/properties.ts";
import { binder, formsWithValues } from "./generated.ts";
import { inputsOf, nodesOf, submitted } from "./support.ts";

function asMultipart(pairs) {
  const body = new FormData();
  for (const [name, text] of pairs) body.append(name, text);
  return new Request("http://localhost/", { method: "POST", body });
}

const SOURCES = [
  (pairs) => pairs,
  (pairs) => new Request(`http://localhost/?${pairs}`),
  (body) => new Request("http://localhost/", { method: "POST", body }),
  asMultipart,
];

holds(
  "values that are shown and submitted unchanged read back, into the same state",
  formsWithValues,
  fc.constantFrom(...SOURCES),
  async ([shape, values], send) => {
    const form = createForm(shape, { binder });
    const state = form.show(values);
    assert.deepEqual(JSON.parse(JSON.stringify(state)), state);
    const result = await form.read(send(submitted(state)));
    assert.deepEqual(result.issues ?? result.value, values);
    assert.deepEqual(result.state, state);
  },
);

holds(
  "whatever is typed, each issue stands on one node, and the text is kept",
  formsWithValues,
  fc.infiniteStream(fc.option(made([...'1a-. <"'], 3))),
  async ([shape, values], texts) => {
    const form = createForm(shape, { binder });
    const pairs = [...submitted(form.show(values))].map(([name, text]) => [
      name,
      texts.next().value ?? text,
    ]);
    const { issues = [], state } = await form.read(new URLSearchParams(pairs));
    const errors = nodesOf(state).flatMap((node) => node.errors);
    assert.deepEqual(errors.sort(), issues.map(({ message }) => message).sort());

    const sent = new Set(pairs.map(([, text]) => text.replaceAll("\r\n", "\n")));
    const wrong = inputsOf(state).filter(({ errors, value }) => errors.length && value);
    for (const { value, attributes } of wrong)
      assert.ok(sent.has(value) || attributes.multiple || attributes.type === "checkbox", value);
  },
);
