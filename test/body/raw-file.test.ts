import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import {
  BindError,
  bind,
  compile,
  createBinder,
  DescriptorError,
  safeBind,
} from "../../src/index.ts";
import {
  assertBinds,
  assertRefuses,
  bindOne,
  errorOfField,
  request,
  valueOfField,
  withBody,
} from "../support.ts";
import { chunked, filePart, multipart } from "./support.ts";

const png = (body, headers) => withBody("Image/PNG; a=b", body, headers);
const sized = (body, headers) => png(body, { "content-length": String(body.length), ...headers });
const zipped = (body) => sized(gzipSync(body), { "content-encoding": "gzip" });
const limited = (limits, sent) => ({ ...sent, binder: createBinder({ limits }) });
const textOf = (content) => new Response(content).text();
/** The ways in which one content may come. */
const framings = (content) => [sized(content), chunked(png(content), [0, 2]), zipped(content)];

/** The error of a stream that binds, and fails when it is read. */
async function lateError(field, sent) {
  const reader = (await valueOfField(field, sent)).getReader();
  try {
    while (!(await reader.read()).done);
  } catch (error) {
    assert.ok(error instanceof BindError);
    return `${error.status} ${error.issues.map(({ code, source, path }) => `${code} ${source} ${path}`)}`;
  }
  assert.fail("the stream ended well");
}

test("the body is the file, under limits.upload and not limits.body", async () => {
  for (const type of ["File", "stream"]) {
    for (const sent of framings("abcdef")) {
      const field = `rawBody ${type} min[6] max[6] accept[image/*]`;
      assert.equal(await textOf(await valueOfField(field, limited({ body: 2 }, sent))), "abcdef");
    }
  }
  for (const sent of framings("a".repeat(101)))
    await assertRefuses("rawBody File", limited({ upload: 100 }, sent), "limit");
});

test("its type and name come from the headers", async () => {
  const names = {
    'attachment; filename="../a b.png"': "a b.png",
    "attachment; filename=a; filename*=UTF-8''%C3%A9.png": "é.png",
    'inline; filename="Ã©.png"': "é.png",
    "filename=a.png": "a.png",
    attachment: "",
  };
  for (const [header, expected] of Object.entries(names)) {
    const { name, type } = await valueOfField(
      "rawBody File",
      png("a", { "content-disposition": header }),
    );
    assert.deepEqual([name, type], [expected, "image/png"]);
  }
  await assertRefuses(
    "rawBody File",
    png("a", { "content-disposition": "attachment; filename=.." }),
    "malformed",
  );
  await assertBinds(
    "rawBody FileHeader",
    { body: "abc", headers: { "content-language": "de", cookie: "a=1" } },
    { name: "", size: 3, type: "application/octet-stream", headers: { "content-language": "de" } },
  );
});

test("an empty body is missing", async () => {
  for (const type of ["File", "stream", "FileHeader"]) {
    for (const sent of [
      "",
      ...framings(""),
      png("", { "content-disposition": "attachment; filename=a" }),
    ]) {
      await assertRefuses(`rawBody ${type} min[1] accept[.txt]`, sent, "required");
    }
    for (const sent of framings("")) await assertBinds(`rawBody ${type} optional`, sent, undefined);
  }
});

test("what the headers show to be wrong is refused unread", async () => {
  for (const type of ["File", "stream", "tempFile", "FileHeader"]) {
    for (const rule of ["max[2]", "min[4]", "accept[.txt]"]) {
      const sent = request(sized("abc"));
      const { error } = await safeBind(sent, { x: `rawBody ${type} ${rule}` });
      assert.deepEqual([error.issues[0].code, sent.bodyUsed], [rule.split("[")[0], false]);
    }
    assert.equal(
      (await errorOfField(`rawBody ${type}`, limited({ upload: 2 }, sized("abc")))).status,
      413,
    );
  }
});

test("a File of no declared length is judged by what came", async () => {
  for (const sent of framings("abc")) await assertRefuses("rawBody File max[2]", sent, "max");
  for (const sent of framings("abc")) await assertRefuses("rawBody File min[4]", sent, "min");
  await assertRefuses("rawBody File", png("abc", { "content-length": "4" }), "malformed");
  await assertRefuses(
    "rawBody stream",
    png("abc", { "content-encoding": "compress" }),
    "mediaType",
  );
  await assertRefuses("rawBody stream accept[text/*]", png("abc"), "accept");
});

test("a stream throws what only its content can show", async () => {
  const long = "a".repeat(100_000);
  assert.equal(
    await lateError("rawBody stream max[5]", chunked(png("abcdef"), [2])),
    "400 max rawBody x",
  );
  assert.equal(await lateError("rawBody stream lt[6]", png("abcdef")), "400 lt rawBody x");
  assert.equal(await lateError("rawBody stream min[7]", zipped("abcdef")), "400 min rawBody x");
  assert.equal(
    await lateError("rawBody stream max[5]", png("abcdef", { "content-length": "1" })),
    "400 max rawBody x",
  );
  assert.equal(
    await lateError("rawBody stream", png("abc", { "content-length": "4" })),
    "400 malformed rawBody x",
  );
  assert.equal(
    await lateError("rawBody stream", limited({ upload: 70_000 }, zipped(long))),
    "413 limit rawBody x",
  );
  assert.equal(
    await lateError("rawBody stream", limited({ upload: 5 }, chunked(png(long), [2]))),
    "413 limit rawBody x",
  );
});

test("a stream takes from the body only what is asked for, and passes on a cancel", async () => {
  let [pulls, isCancelled] = [0, false];
  const source = {
    pull: (controller) => controller.enqueue(new Uint8Array(1).fill(++pulls)),
    cancel() {
      isCancelled = true;
    },
  };
  const reader = (
    await valueOfField("rawBody stream", png(new ReadableStream(source, { highWaterMark: 0 })))
  ).getReader();
  for (const expected of [1, 2, 3])
    assert.deepEqual([(await reader.read()).value[0], pulls], [expected, expected]);
  await reader.cancel();
  assert.ok(isCancelled);
});

test("a file shares the body only with other forms of itself", async () => {
  const { file, header } = await bind(request(png("abc")), {
    file: "rawBody File",
    header: "rawBody FileHeader",
  });
  assert.deepEqual([await file.text(), header.size], ["abc", 3]);
  for (const other of [
    "json[a]",
    "form[a]",
    "file[a]",
    "rawBody",
    "rawBody string",
    "multipart",
    "rawBody stream",
  ]) {
    for (const type of ["File", "stream"]) {
      assert.throws(() => compile({ x: `rawBody ${type}`, other }), /no other body source/);
    }
  }
  for (const x of ["rawBody File[]", "rawBody record[File]", ["rawBody anyOf", "File", "string"]]) {
    assert.throws(() => compile({ x }), /rawBody is one file/);
  }
  await assert.rejects(bindOne("rawBody tempFile", png("abc")), DescriptorError);
});

test("a second bind has what the first one kept", async () => {
  for (const sent of framings("abc")) {
    const small = request(sent);
    await bind(small, { x: "rawBody FileHeader" });
    assert.equal((await bind(small, { x: "rawBody string" })).x, "abc");
    for (const x of ["rawBody stream", "rawBody File"])
      assert.equal(await textOf((await bind(small, { x })).x), "abc");
  }
  const binder = createBinder({ limits: { body: 2 } });
  async function second(first, x, sent = png("abc")) {
    const large = request(sent);
    await binder.bind(large, { x: first });
    const { value, error } = await binder.safeBind(large, { x });
    return error?.status ?? textOf(value.x);
  }
  assert.equal(await second("rawBody File", "rawBody stream"), "abc");
  assert.equal(await second("rawBody FileHeader", "rawBody File"), 413);
  assert.equal(await second("rawBody File", "rawBody"), 413);
  assert.equal(await second("rawBody File", "file[f]", multipart(filePart("f", "a", "1"))), 413);
  assert.equal(await second("file[f]", "rawBody File", multipart(filePart("f", "a", "1"))), 413);
  await assert.rejects(second("rawBody stream", "rawBody File"), /an earlier bind streams it/);
});
