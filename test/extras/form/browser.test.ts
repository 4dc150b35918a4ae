// The browser's own parsing, validation and submission are the judge here.
import assert from "node:assert/strict";
import { createServer } from "node:http";
import { test } from "node:test";
import { inspect } from "node:util";
import fc from "fast-check";
import { handler } from "../../../adapters/node.ts";
import { createForm } from "../../../src/extras/form/index.ts";
import { inBrowser, open } from "../../browser.ts";
import { listen } from "../../servers.ts";
import { binder, EVERY_FIELD, formsWithValues } from "./generated.ts";
import { markupOf, typed } from "./support.ts";

/** Texts that the binder takes, and then texts that the browser is to refuse by itself. */
const TYPED = [
  ["range[2,4]", ["ab", "abcd", "😀😀"], ["a", ""]],
  ["trim len[2]", [" ab "], [""]],
  ["digits len[4]", ["12 34"], []],
  ["upper pattern[^[A-Z]+$]", ["abc"], []],
  ["pattern[\\d]", ["a1b"], ["ab"]],
  ["pattern[^a|b$]", ["ax", "xb"], ["xx"]],
  ["pattern[^[\\w.+-]+(/[{}|&&]+)?$]", ["a-b", "a/{&|"], ["a b"]],
  ["pattern[^[^()-]\\p{L}.$]", ["aé😀"], ["(ab", "-ab"]],
  ["pattern[^\\d\\-\\d$]", ["1-2"], []],
  ["alphadash", ["a-_1"], ["a b"]],
  ["ascii", ["a b~"], ["é"]],
  ["trim lower email", [" O'Neil@Example.com ", "a@bücher.de"], ["ada"]],
  ["secret min[4] pattern[^\\d+$]", ["0042"], ["123", "abcd"]],
  ["int", ["-7", "9007199254740991"], ["1.5"]],
  ["uint8", ["0", "255"], ["-1", "256"]],
  ["int gt[0] lt[10]", ["1", "9"], ["0", "10"]],
  ["int multipleOf[5] min[1]", ["5", "10"], ["6", "0"]],
  ["int64 min[1]", ["9223372036854775807"], ["0"]],
  ["uint64 multipleOf[10]", ["18446744073709551610"], ["11"]],
  ["number gt[0] max[1]", ["0.0001", "1e-9", "1"], ["1.01"]],
  ["number multipleOf[0.1]", ["0.3", "1234567.7"], ["0.35"]],
  ["number multipleOf[0.1] min[0.25]", ["0.3"], ["0.2"]],
  ["decimal scale[2]", ["0.10", "1.500", "99999999999999999999.99"], ["0.001"]],
  ["number locale[de]", ["1.234,5"], []],
  ["digits int", ["1 234"], []],
  ["duration max[2h]", ["1h30m"], []],
  ["isoDate gt[2026-02-28] lte[2026-03-31]", ["2026-03-01", "2026-03-31"], ["2026-02-28"]],
  ["isoTime range[09:00,17:00]", ["09:00", "16:59:59.999"], ["17:01"]],
  [
    "date tz[Asia/Tokyo] min[2026-03-01T09:00]",
    ["2026-03-01T09:00", "2026-03-01T09:00:01.5"],
    ["2026-03-01T08:59"],
  ],
  ["int optional", [""], []],
  ["int nullable", [""], []],
  ["default[x]", [""], []],
];

test("forms in Chromium", inBrowser, async (t) => {
  let current = { state: createForm({}).show() };
  const show = async () =>
    new Response(
      `<!doctype html><form method="post" enctype="${current.enctype}">${await markupOf(current.state)}<button>Send</button></form>`,
      { headers: { "content-type": "text/html; charset=utf-8" } },
    );
  const read = ({ result }) => {
    current.result = result;
    return "read";
  };
  const server = createServer((req, res) =>
    (req.method === "POST" ? handler({ result: current.form }, read) : handler({}, show))(req, res),
  );
  const url = await listen(t, server);
  const page = await open(t, url);

  const refusals = () =>
    page.$$eval(":invalid[name]", (inputs) =>
      inputs.map((input) => `${input.outerHTML}: ${input.validationMessage}`),
    );
  async function submit() {
    assert.deepEqual(await refusals(), []);
    await Promise.all([page.waitForEvent("load"), page.click("button")]);
    return current.result;
  }

  for (const enctype of ["application/x-www-form-urlencoded", "multipart/form-data"]) {
    await t.test(`values of every type come back from a submit as ${enctype}`, async () => {
      const cases = EVERY_FIELD.flatMap(([field, values]) => values.map((value) => [field, value]));
      const shape = Object.fromEntries(cases.map(([field], index) => [`f${index}`, field]));
      const values = Object.fromEntries(cases.map(([, value], index) => [`f${index}`, value]));
      const form = createForm(shape, { binder });
      current = { form, state: form.show(values), enctype };
      await page.goto(url);
      const { issues, value } = await submit();
      assert.deepEqual(issues ?? value, values);
    });
  }

  await t.test("generated forms are valid as they are shown, and read back", async () => {
    await page.goto(url);
    const cases = fc.sample(formsWithValues, { numRuns: 60, seed: 2 });
    const forms = cases.map(([shape]) => createForm(shape, { binder }));
    const markups = await Promise.all(
      forms.map((form, index) => markupOf(form.show(cases[index][1]))),
    );
    const outcomes = await page.evaluate(
      (all) =>
        all.map((markup) => {
          const [form] = document.forms;
          form.innerHTML = markup;
          const invalid = [...form.querySelectorAll(":invalid")].map((input) => input.outerHTML);
          return { invalid, pairs: [...new FormData(form)] };
        }),
      markups,
    );
    for (const [index, { invalid, pairs }] of outcomes.entries()) {
      assert.deepEqual(invalid, []);
      const { issues, value } = await forms[index].read(typed(pairs));
      assert.deepEqual(issues ?? value, cases[index][1]);
    }
  });

  await t.test(
    "what the binder takes may be typed, and the browser catches plain mistakes",
    async () => {
      const cases = TYPED.flatMap(([field, good, bad]) => [
        ...good.map((text) => ({ field, text, isGood: true })),
        ...bad.map((text) => ({ field, text, isGood: false })),
      ]);
      const form = createForm(
        Object.fromEntries(cases.map(({ field }, index) => [`f${index}`, field])),
        { binder },
      );
      current = { form, state: form.show() };
      await page.goto(url);
      // A browser checks lengths only in text that was typed.
      for (const [index, { text }] of cases.entries())
        await page.fill(`[name=f${index}]`, text, { force: true });
      const inputs = await page.$$eval("input", (all) =>
        all.map((input) => ({ isValid: input.checkValidity(), value: input.value })),
      );
      for (const [index, { field, text, isGood }] of cases.entries()) {
        const { isValid, value } = inputs[index];
        const [asTyped, asSent] = [text, value].map((x) =>
          binder.safeBindValue(typed({ x }), { x: field }),
        );
        const label = `${field} on ${inspect(text)}`;
        assert.deepEqual([asTyped.ok, isValid], [isGood, isGood], label);
        // Chromium sends a domain that is not ASCII in its Punycode form.
        if (isGood && !value.includes("xn--")) assert.deepEqual(asSent.value, asTyped.value, label);
      }
    },
  );

  await t.test("a wrong number that is shown again does not shift the steps", async () => {
    const form = createForm({ n: "int", m: "int multipleOf[5]" });
    current = { form, state: (await form.read(typed("n=1.5&m=3"))).state };
    await page.goto(url);
    await page.fill("[name=n]", "2");
    await page.fill("[name=m]", "10");
    assert.deepEqual((await submit()).value, { n: 2, m: 10 });
  });

  await t.test("typed text stays text, and files, boxes and line breaks arrive", async () => {
    const hostile = `"'><img src=x id=made> &amp; </textarea>`;
    const form = createForm({
      'a"b<': "max[50]",
      note: "len[4]",
      terms: "bool equal[true]",
      photos: "File[] accept[image/*,.pdf] minItems[1]",
      cv: "File optional",
    });
    const { state } = await form.read(typed({ 'a"b<': hostile, note: "\r\na\r\nb" }));
    current = { form, state, enctype: "multipart/form-data" };
    await page.goto(url);
    assert.equal(await page.locator("#made").count(), 0);
    assert.equal((await refusals()).length, 2);
    await page.check("[name=terms]");
    const files = ["a.png", "b.png"].map((name) => ({
      name,
      mimeType: "image/png",
      buffer: Buffer.from(name),
    }));
    await page.setInputFiles("[name=photos]", files);
    const { photos, ...others } = (await submit()).value;
    assert.deepEqual(others, { 'a"b<': hostile, note: "\na\nb", terms: true, cv: undefined });
    assert.deepEqual(await Promise.all(photos.map((file) => file.text())), ["a.png", "b.png"]);
  });
});
