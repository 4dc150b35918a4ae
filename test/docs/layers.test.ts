import assert from "node:assert/strict";
import { globSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import ts from "../compat/node_modules/typescript/lib/typescript.js";
import { ROOT } from "../servers.ts";

const read = (file) => readFileSync(join(ROOT, file), "utf8");
const layerOf = (file) => /^(?:src\/)?([\w-]+)/.exec(file)[1];

/** Every file with what it imports, types included. */
const imports = new Map(
  globSync("{src,adapters}/**/*.ts", { cwd: ROOT }).map((file) => [
    file,
    ts.preProcessFile(read(file)).importedFiles.map(({ fileName }) => fileName),
  ]),
);
const ownImports = (file) =>
  imports
    .get(file)
    .filter((name) => name.startsWith("."))
    .map((name) => join(dirname(file), name));

test("imports run one way, in the order that the architecture page gives", () => {
  const [, sentence] = /Imports run one way(.*?)\n\n/s.exec(read("docs/architecture.md"));
  const order = [...sentence.matchAll(/`([\w-]+)`/g)].map(([, layer]) => layer);
  const backward = [...imports.keys()].flatMap((file) =>
    ownImports(file)
      .filter((path) => !order.slice(0, order.indexOf(layerOf(file)) + 1).includes(layerOf(path)))
      .map((path) => `${file} imports ${path}`),
  );
  assert.deepEqual(backward, []);
});

test("no file imports itself by way of others, types included", () => {
  const done = new Set();
  const visit = (file, trail) => {
    assert.ok(!trail.includes(file), `a circle: ${[...trail, file].join(" > ")}`);
    if (done.has(file)) return;
    for (const path of ownImports(file)) visit(path, [...trail, file]);
    done.add(file);
  };
  for (const file of imports.keys()) visit(file, []);
});

test("the model imports no package, and src/ has at most 12 entries", () => {
  const inModel = [...imports].filter(([file]) => layerOf(file) === "model");
  assert.deepEqual(
    inModel.flatMap(([, names]) => names.filter((name) => !name.startsWith("./"))),
    [],
  );
  assert.ok(readdirSync(join(ROOT, "src")).length <= 12);
});

test("the tables of words are joined to the core in one place", () => {
  const joining = [...imports.keys()].filter(
    (file) =>
      !/^src\/(?:words|extras|binder\/extend)\//.test(file) &&
      ownImports(file).some((path) => layerOf(path) === "words"),
  );
  assert.deepEqual(joining, ["src/binder/config.ts"]);
});
