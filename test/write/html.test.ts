import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { html as honoHtml } from "hono/html";
import { jsx } from "hono/jsx";
import { attributes, createForm } from "../../src/extras/form/index.ts";
import { html } from "../../src/index.ts";

const TYPED = '"><i>';
const ESCAPED = "&quot;&gt;&lt;i&gt;";

test("Hono's html, JSX and c.html write a fragment as it is", async () => {
  const { a } = createForm({ a: "optional" }).show({ a: TYPED }).fields;
  assert.equal(
    String(honoHtml`<input ${attributes(a)}>`),
    `<input name="a" type="text" value="${ESCAPED}">`,
  );
  const bold = html`<b>${TYPED}</b>`;
  assert.equal(String(jsx("p", {}, bold)), `<p><b>${ESCAPED}</b></p>`);
  const app = new Hono().get("/", (c) => c.html(bold));
  assert.equal(await (await app.request("/")).text(), `<b>${ESCAPED}</b>`);
});

test("a fragment of Hono's html is escaped only once", async () => {
  assert.equal(await html`<p>${honoHtml`<b>${TYPED}</b>`}</p>`.text(), `<p><b>${ESCAPED}</b></p>`);
});

test("data cannot pass for markup, and a fragment turned to text is text", async () => {
  const forged = { isEscaped: true, toString: () => TYPED };
  assert.equal(await html`${forged}${new String(TYPED)}`.text(), ESCAPED + ESCAPED);
  assert.equal(await html`${[html`<br>`].join("")}`.text(), "&lt;br&gt;");
});
