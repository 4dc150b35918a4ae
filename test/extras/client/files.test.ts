import assert from "node:assert/strict";
import { test } from "node:test";
import { toRequest } from "../../../src/extras/client/index.ts";
import { bind } from "../../../src/index.ts";

const send = (descriptor, values) => toRequest(descriptor, values, { url: "http://localhost/" });
const roundTrip = (descriptor, values) => bind(send(descriptor, values), descriptor);
const namesOf = (files) => files.map(({ name }) => name);
const [a, b, c] = ["a", "b", "c"].map((name) => new File([name], name));

test("a body that is itself the file keeps its name and type", async () => {
  const given = new File(["é"], 'né "1"; 100%.png', { type: "image/png" });
  const { x } = await roundTrip({ x: "rawBody File" }, { x: given });
  assert.deepEqual([x.name, x.type, await x.text()], [given.name, "image/png", "é"]);
  for (const content of [given, given.stream(), await given.bytes()]) {
    assert.equal(
      await new Response((await roundTrip({ x: "rawBody stream" }, { x: content })).x).text(),
      "é",
    );
  }
  assert.equal(await send({ x: "rawBody tempFile" }, { x: given }).text(), "é");
  for (const x of [new File([], "a"), new File(["a"], "../a"), { name: "a" }]) {
    assert.throws(() => send({ x: "rawBody File" }, { x }), /^TypeError: x cannot be sent/);
  }
});

test("every file of a form, as a list or by name", async () => {
  assert.deepEqual(namesOf((await roundTrip({ x: "file File[]" }, { x: [b, a] })).x), ["b", "a"]);
  assert.deepEqual((await roundTrip({ x: "file File[]" }, { x: [] })).x, []);
  const byName = (await roundTrip({ x: "file record[File]" }, { x: { "p[0]": a, "q.r": b } })).x;
  assert.deepEqual(
    [Object.keys(byName), namesOf(Object.values(byName))],
    [
      ["p[0]", "q.r"],
      ["a", "b"],
    ],
  );
  const { x } = await roundTrip({ x: "file record[File[]]" }, { x: { p: [a, b], q: [c] } });
  assert.deepEqual([namesOf(x.p), namesOf(x.q)], [["a", "b"], ["c"]]);
  assert.throws(
    () => send({ x: "file record[File[]]" }, { x: { p: [] } }),
    /^TypeError: x cannot be sent/,
  );
});

test("a file that two fields take is sent once", async () => {
  const descriptor = { all: "file File[]", cover: "file[cover]", title: "form[title]" };
  const { all, cover } = await roundTrip(descriptor, { all: [a, b, c], cover: b, title: "t" });
  assert.deepEqual([namesOf(all), cover.name], [["a", "b", "c"], "b"]);
  assert.throws(
    () => send(descriptor, { all: [a], cover: b, title: "t" }),
    /^TypeError: all .* must include the file of cover/,
  );
});

test("files inside shapes and unions", async () => {
  const descriptor = { x: ["form", { rows: [{ n: "int", photo: ["anyOf", "File", "url"] }] }] };
  const link = new URL("http://localhost/a");
  const { x } = await roundTrip(descriptor, {
    x: {
      rows: [
        { n: 1, photo: a },
        { n: 2, photo: link },
      ],
    },
  });
  assert.deepEqual([x.rows[0].photo.name, x.rows[1].photo], ["a", link]);
});
