import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../servers.ts";

const DECLARATION = /^export (?:declare |abstract )*(?:type|interface|class) (\w+)/gm;

// An entry point may still publish a type under a name that the model uses, with `export … as`.
test("no two exported types are declared under one name", () => {
  const declarations = globSync("{src,adapters}/**/*.ts", { cwd: ROOT }).flatMap((file) =>
    Array.from(readFileSync(join(ROOT, file), "utf8").matchAll(DECLARATION), ([, name]) => ({
      name,
      file,
    })),
  );
  assert.ok(declarations.some(({ name }) => name === "Field"));
  const shared = [...Map.groupBy(declarations, ({ name }) => name)]
    .filter(([, same]) => same.length > 1)
    .map(([name, same]) => `${name}: ${same.map(({ file }) => file).join(", ")}`);
  assert.deepEqual(shared, []);
});
