import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { scratchFolder } from "../types/check.ts";
import { examplesOf } from "./examples.ts";

const PAGE = `
<!-- setup
const token = "abc";
-->
~~~ts
import { bindValue } from "tagbind";
import { binding } from "tagbind/hono";

const fields = { token: "bearer", n: "body[n] int[]", file: "file[f] string optional" };
app.post("/", binding(fields), (c) => c.json(c.var.input, 201, { location: "/cars/7" }));
~~~

~~~http
# JSON
POST /
Authorization: Bearer {{token}}

{ "n": [1, 2] }

HTTP 201
Location: /cars/...

{ "token": "abc", "n": [1, 2] }

# A form
POST /
Authorization: Bearer x
Content-Type: multipart/form-data

n=3
n=4
f=@a.txt (text/plain) hello

HTTP 201

{ "n": [3, ...], "file": "hello", ... }

GET /

HTTP 404

404 Not...
~~~

~~~ts
const car = bindValue({ id: "7" }, { id: "int" }); // => { id: 7 }
bindValue({}, {
  on: "bool default[true]",
});
// => {
//   on: true,
// }
~~~

~~~ts continued
bindValue({}, { id: "int" }); // throws id is required
~~~

<!-- check
assert.equal(car.id, 7);
-->
`.replaceAll("~~~", "```");

async function run(t, page) {
  for (const { code } of examplesOf(page)) {
    const folder = scratchFolder(t, { "example.ts": code });
    await import(pathToFileURL(join(folder, "example.ts")).href);
  }
}

test("a page whose results are right passes", (t) => run(t, PAGE));

for (const [what, right, wrong, message] of [
  ["status", "HTTP 404", "HTTP 400", /answered by 404/],
  ["header", "/cars/...", "/vans/...", /vans/],
  ["absent header", "Location:", "Link:", /link is missing/],
  ["JSON value", '"token": "abc"', '"token": "abd"', /abd/],
  ["omission", '"token": "abc", ', "", /token/],
  ["value beside dots", "[3, ...]", "[4, ...]", /answered by 201/],
  ["key with any value", '"file": "hello"', '"photo": ...', /photo/],
  ["text", "404 Not...", "404 Not", /answered by 404/],
  ["request with no answer", "HTTP 404", "", /needs one answer/],
  ["value of a constant", "=> { id: 7 }", '=> { id: "7" }', /'7'/],
  ["value on several lines", "on: true", "on: false", /false/],
  ["error", "throws id is required", "throws id is wrong", /did not match/],
  ["success", 'bindValue({}, { id: "int" })', "1", /Missing expected rejection/],
  ["hidden check", "car.id, 7", "car.id, 8", /7 !== 8/],
  ["result that never runs", "```ts\nconst car", "```ts no-run\nconst car", /never run/],
]) {
  test(`a wrong ${what} fails`, (t) => assert.rejects(run(t, PAGE.replace(right, wrong)), message));
}
