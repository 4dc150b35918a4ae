import assert from "node:assert/strict";
import { test } from "node:test";
import { toRequest } from "../../../src/extras/client/index.ts";

function urlFor(path, values, origin = "http://localhost:3000") {
  const names = ["x", "y", "*"];
  const descriptor = Object.fromEntries(names.map((name) => [name, `param[${name}] optional`]));
  return toRequest(descriptor, values, { url: origin + path }).url.replace(origin, "");
}

test("optional parts are kept or left out whole, and the query stays", () => {
  assert.equal(urlFor("/cars{/:x}{.:y}?a=/:x", { y: "json" }), "/cars.json?a=/:x");
  assert.equal(urlFor("/cars/:x?/:y?#top", { x: "a" }), "/cars/a#top");
  assert.equal(urlFor("/jobs/:x:cancel", { x: "a" }), "/jobs/a:cancel");
  assert.equal(urlFor("/files/*path", { "*": "a b/c" }), "/files/a%20b/c");
  assert.equal(urlFor("/files/*", {}), "/files/");
  assert.equal(urlFor("/:x", { x: "a" }, "http://[::1]:3000"), "/a");
});

test("a value is escaped as little as its pattern needs, and never into another segment's place", () => {
  assert.equal(urlFor("/:x{@[a-z]+}", { x: "@ab" }), "/@ab");
  assert.equal(urlFor("/:x{.+}", { x: "a/b?" }), "/a%2Fb%3F");
  assert.equal(urlFor("/:x{[a-z.]+/[a-z]+}", { x: "a/b" }), "/a/b");
  assert.equal(urlFor("/:x{[a-z.]+/[a-z]+}", { x: "../b" }), "/..%2Fb");
});

test("a value never moves to another parameter", () => {
  const cases = [
    ["/:x?/:y?", { y: "b" }, "y"],
    ["/:x-:y", { x: "a", y: "b-c" }, "y"],
    ["/{x}.{y}", { x: "a", y: "tar.gz" }, "y"],
    ["/:x{.:y}", { x: "a.b" }, "x"],
    ["/:x(\\d+)?/:y?", { x: "a" }, "x"],
    ["/:x?/*", { "*": "a/b" }, "*"],
  ];
  for (const [path, values, field] of cases) {
    assert.throws(
      () => urlFor(path, values),
      (error) => error instanceof TypeError && error.message.startsWith(`${field} cannot be sent`),
      path,
    );
  }
  assert.equal(urlFor("/:x-:y", { x: "a-b", y: "c" }), "/a-b-c");
});
