import assert from "node:assert/strict";
import { test } from "node:test";
import { bind, createBinder } from "../../src/index.ts";
import {
  assertBinds,
  assertRefuses,
  errorOfField,
  request,
  valueOfField,
  withBody,
} from "../support.ts";
import { chunked, filePart, multipart, part } from "./support.ts";

test("files, their rules, and JSON parts", async () => {
  const sent = multipart(
    filePart("r[0].f", "C:\\dir\\a.TXT", "abc"),
    filePart("none", "", ""),
    filePart("j", "blob", '[{"n":9007199254740993}]', "application/json"),
  );
  await assertBinds("file[r[0].f] string accept[.txt] max[3] pattern[^a]", sent, "abc");
  assert.equal((await valueOfField(["form[r]", [{ f: "FileHeader" }]], sent))[0].f.name, "a.TXT");
  assert.equal(await new Response(await valueOfField("file[r.0.f] stream", sent)).text(), "abc");
  await assertBinds("file[none] File[]", sent, []);
  await assertBinds(["form[j]", [{ n: "int64" }]], sent, [{ n: 9007199254740993n }]);
  await assertRefuses(
    ["form[r]", [{ f: "File max[2] accept[image/*]" }]],
    sent,
    "max r[0].f",
    "accept r[0].f",
  );
  await assertRefuses("form[j]", sent, "type j");
  await assertRefuses("file[a]", multipart(part("a", "text")), "type a");
});

test("the multipart source streams parts, and throws where the body breaks", async () => {
  const read = async (sent) => {
    const seen = [];
    for await (const one of await valueOfField("multipart", chunked(sent, [7])))
      seen.push(one.name === "skip" || [one.filename, await one.text()]);
    return seen;
  };
  const sent = multipart(part("skip", "unread"), filePart("f", "a.txt", "content"));
  assert.deepEqual(await read(sent), [true, ["a.txt", "content"]]);
  await assert.rejects(read({ ...sent, body: sent.body.slice(0, -12) }), {
    name: "BindError",
    status: 400,
  });
});

test("a request binds twice, unless a large body's part was not kept", async () => {
  const sent = multipart(part("a", "1"), filePart("f", "f", "x".repeat(500)));
  const small = request(sent);
  const [{ a }, { f }] = await Promise.all([
    bind(small, { a: "form[a]" }),
    bind(small, { f: "file[f]" }),
  ]);
  assert.deepEqual([a, f.size], ["1", 500]);
  const [large, binder] = [request(sent), createBinder({ limits: { body: 100 } })];
  for (const _ of [1, 2]) assert.deepEqual(await binder.bind(large, { a: "form[a]" }), { a: "1" });
  assert.equal((await binder.bind(large, { f: "fileHeader[f]" })).f.size, 500);
  for (const x of ["file[f]", "form record[unknown]"]) {
    await assert.rejects(binder.bind(large, { x }), { status: 413, message: /^f .*did not keep/ });
  }
});

test("odd names of parts and files", async () => {
  await assertRefuses("file[f]", multipart(filePart("f", "x/..", "a")), "malformed f");
  await assertBinds("file[f\\] string", multipart(filePart("f\\", "a.txt", "a")), "a");
  const nameOf = async (sent) => (await valueOfField("file[f]", sent)).name;
  assert.equal(
    await nameOf(
      multipart(part("f", "a", `;\r\n filename*0*=utf-8''r%C3%A9;\r\n filename*1*=sum%C3%A9`)),
    ),
    "résumé",
  );
  assert.equal(await nameOf(multipart(part("f", "a", '; filename*0="a"; filename*1="b"'))), "ab");
  assert.equal(
    await nameOf(
      withBody(
        "multipart/form-data; boundary=b; charset=latin1",
        multipart(filePart("f", "é", "a")).body,
      ),
    ),
    "é",
  );
});

test("the liberties of RFC 7578 and RFC 2046", async () => {
  const bare = '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n';
  await assertBinds({ a: "form[a] optional", b: "form[b]" }, multipart(bare, part("b", "y")), {
    a: "",
    b: "y",
  });
  await assertBinds("form[a]", multipart("a preamble, see --b\r\nmore\r\n", part("a", "x")), "x");
  await assertBinds(
    "file[f] string",
    multipart(part("f", "png", "\r\nContent-Type: image/png")),
    "png",
  );
  await assertBinds(
    "file[f] string accept[text/plain]",
    multipart(part("f", "a", '; filename="a"')),
    "a",
  );
  const nested = multipart(part("f", "--c--", "\r\nContent-Type: multipart/mixed; boundary=c"));
  assert.match((await errorOfField("file[f] File[]", nested)).message, /multipart\/mixed/);
});

test("the first part is never lost as a preamble", async () => {
  const parts = [part("a", "x"), part("b", "y")];
  for (const size of [1, 2, 100])
    await assertBinds("form[a]", chunked(multipart("\ufeff", ...parts), [size]), "x");
  for (const first of [` ${parts[0]}`, ` ${parts[0].replace("--b", "--b ")}`]) {
    await assertRefuses("form[a] optional", multipart(first, parts[1]), "malformed");
  }
});

test("a large upload that stays in memory is a File in every use", async () => {
  const content = "abcdefghijklmnopqrstuvw".repeat(20_000);
  const file = await valueOfField(
    "file[f]",
    chunked(multipart(filePart("f", "a.txt", content)), [65_536, 7, 1000]),
  );
  assert.deepEqual(
    [file instanceof File, file.name, file.type, file.size],
    [true, "a.txt", "text/plain", content.length],
  );
  const form = new FormData();
  form.append("f", file, "renamed");
  const sentOn = (await new Response(form).formData()).get("f");
  const bodies = [
    file,
    file.stream(),
    await file.arrayBuffer(),
    await file.bytes(),
    new Blob([file]),
    structuredClone(file),
    sentOn,
  ];
  for (const body of bodies) assert.ok((await new Response(body).text()) === content);
  assert.equal(await file.slice(65_000, 70_000).slice(-4000).text(), content.slice(66_000, 70_000));
  (await file.bytes()).fill(0);
  assert.ok((await file.text()) === content);
  const { value } = await file.stream().getReader({ mode: "byob" }).read(new Uint8Array(3));
  assert.equal(new TextDecoder().decode(value), "abc");
});

test("a large File shares no memory with rawBody", async () => {
  const { raw, f } = await valueOfField(
    { raw: "rawBody", f: "file[f]" },
    multipart(filePart("f", "f", "a".repeat(3e5))),
  );
  raw.fill(0);
  assert.equal(await f.slice(0, 3).text(), "aaa");
});
