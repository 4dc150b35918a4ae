import assert from "node:assert/strict";
import { MIMEType } from "node:util";
import fc from "fast-check";
import { compile, convert, createBinder, DescriptorError, validate } from "../../src/index.ts";
import { parseMediaType } from "../../src/wire/media-type.ts";
import { chunked, filePart, multipart, part } from "../body/support.ts";
import { bindOne, jsonBody, request, valueOfField, withBody } from "../support.ts";
import { holds, made } from "./properties.ts";

holds(
  "a tag compiles or is a DescriptorError",
  made([
    "query[a] ",
    "query",
    "int",
    "set",
    "map",
    "min",
    "default",
    "enum",
    "pattern",
    "date",
    "file",
    "[",
    "]",
    "[]",
    " ",
    " ",
    ",",
    "2",
    "?",
  ]),
  async (tag) => {
    try {
      assert.ok(compile({ x: tag }).bind);
    } catch (error) {
      assert.ok(error instanceof DescriptorError, error);
    }
  },
);

holds(
  "a query reads as URLSearchParams does",
  made(["a=", "&", "&a=", "=", "+", "%", "%5B", "%25", "5B", "%C3%A9", "%FF", "b"]),
  async (text) => {
    const expected = new URLSearchParams(text).get("a");
    const { value, error } = await bindOne("query[a] optional", `?${text}`);
    if (error) assert.ok(expected.includes("\ufffd"));
    else assert.equal(value.x, expected ?? undefined);
  },
);

holds(
  "a cookie reads back",
  fc.string({ unit: "grapheme", minLength: 1 }),
  made([";", " ", "b=", '"', "%"]),
  async (text, noise) => {
    assert.equal(
      await valueOfField("cookie[a]", {
        headers: { cookie: `${noise}; a=${encodeURIComponent(text)}` },
      }),
      text,
    );
  },
);

holds(
  "a media type reads as MIMEType does",
  made(["a", " ", ";", '"', "\\", "="]),
  async (value) => {
    const type = new MIMEType("Text/Plain");
    type.params.set("x", value);
    type.params.set("y", "1");
    assert.deepEqual({ ...parseMediaType(String(type)).parameters }, { x: value, y: "1" });
  },
);

holds("a date is real or refused", fc.nat(9999), fc.nat(13), fc.nat(32), async (...parts) => {
  const text = parts.map((number, index) => String(number).padStart(index ? 2 : 4, "0")).join("-");
  if (new Date(text).toJSON()?.startsWith(text))
    assert.deepEqual(convert(text, "date"), new Date(text));
  else assert.equal(validate(text, "date").length, 1);
});

holds("a number reads as Number does, or is refused", made([..."0019.e+- x"], 18), async (text) => {
  const isDecimal = text.trim() !== "" && !text.includes("x") && Number.isFinite(Number(text));
  assert.equal(validate(text, "number").length === 0, isDecimal);
  if (isDecimal) assert.equal(convert(text, "number"), Number(text));
  if (!validate(text, "int").length) assert.equal(convert(text, "int"), Number(text) + 0);
});

const content = made(["\r\n", "\r", "-", "--", "\r\n--", "c", "é"]);
holds(
  "multipart reads the same at any chunking",
  content,
  content,
  fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
  async (text, file, sizes) => {
    const sent = chunked(multipart(part("a", text), filePart("f", "é", file)), sizes);
    assert.deepEqual(await valueOfField({ a: "form[a] optional", f: "file[f] bytes" }, sent), {
      a: text,
      f: new TextEncoder().encode(file),
    });
  },
);

holds(
  "multipart reads as formData() does, whatever its boundary",
  made([..."ab-"], 40).filter(Boolean),
  fc.array(fc.tuple(fc.nat(44), made([..."ab-\r\nxyz"], 60))),
  fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 }),
  async (boundary, pieces, sizes) => {
    // Content full of delimiters that stop short.
    const text = pieces
      .map(
        ([length, rest]) =>
          `${`\r\n--${boundary}`.slice(0, Math.min(length, boundary.length + 3))}!${rest}`,
      )
      .join("");
    fc.pre(!text.includes(`--${boundary}`));
    const head = `--${boundary}\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n`;
    const sent = withBody(
      `multipart/form-data; boundary=${boundary}`,
      `${head}${text}\r\n${head}x\r\n--${boundary}--\r\n`,
    );
    const expected = await request(sent)
      .formData()
      .then(
        (form) => Promise.all(form.getAll("f").map((file) => file.text())),
        () => [text, "x"],
      );
    assert.deepEqual(await valueOfField("file[f] string[]", chunked(sent, sizes)), expected);
  },
);

const segment = fc.oneof(made([..."ab_-é"], 3).filter(Boolean), fc.nat(20).map(String));
holds(
  "dots and brackets in a key say the same",
  fc.array(fc.tuple(segment, fc.boolean()), { maxLength: 5 }),
  async (path) => {
    const key = `k${path.map(([name, isDotted]) => (isDotted ? `.${name}` : `[${name}]`)).join("")}`;
    const shape = path.reduceRight((inner, [name]) => ({ [name]: inner }), "int");
    const expected = path.reduceRight((inner, [name]) => ({ [name]: inner }), 7);
    for (const query of [key, encodeURIComponent(key)]) {
      assert.deepEqual(await valueOfField(["query", { k: shape }], `?${query}=7`), { k: expected });
    }
  },
);

holds(
  "a duration is the sum of its terms, in either notation",
  fc.nat(99),
  fc.nat(99),
  fc.nat(99_999),
  async (h, m, ms) => {
    for (const text of [
      `${h}h${m}m${ms}ms`,
      `${h}h ${m}m ${ms / 1000}s`,
      `PT${h}H${m}M${ms / 1000}S`,
    ]) {
      assert.equal(convert(text, "duration"), (h * 60 + m) * 60_000 + ms);
    }
  },
);

const depthOf = (value) =>
  value && typeof value === "object" ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;
holds(
  "the depth of short and of long JSON is counted alike",
  fc.jsonValue(),
  fc.nat(3),
  fc.constantFrom(0, 70_000),
  async (value, depth, padding) => {
    const sent = {
      ...jsonBody(JSON.stringify(value).padEnd(padding)),
      binder: createBinder({ limits: { depth } }),
    };
    assert.equal((await bindOne("json unknown optional", sent)).ok, depthOf(value) <= depth);
  },
);
