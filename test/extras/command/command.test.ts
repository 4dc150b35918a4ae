// The built command, as a process.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { COMMAND, ROOT } from "../../servers.ts";
import { COMPILERS, scratchFolder, typeErrors } from "../../types/check.ts";

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const NODE_20 = join(ROOT, "test/compat/node_modules/.bin/node");

function project(t, files) {
  const folder = scratchFolder(t);
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  for (const file of Object.entries(files)) write(...file);
  const run = (line, node = process.execPath) =>
    new Promise((resolve) => {
      const args = [COMMAND, ...line.split(" ").filter(Boolean)];
      execFile(node, args, { cwd: folder, timeout: 60_000 }, (error, stdout, stderr) =>
        resolve({ status: error ? error.code : 0, stdout, stderr }),
      );
    });
  return { folder, write, run, read: (name) => readFileSync(join(folder, name), "utf8") };
}

const PLANS = `import { compile } from "tagbind";
export const car = { id: "int64", built: "date" } as const;
export const getCar = compile({ id: "param[id] int64" }, { method: "GET", path: "/cars/:id", returns: { 200: car, 404: "problem" } });
export const addCar = compile({ car: ["json", car] }, { method: "POST", path: "/cars", returns: { 201: car } });
export const nowhere = compile({});
`;

test("it loads TypeScript as a bundler does, ends, and writes the same bytes on Node 20", async (t) => {
  const { run, read, write } = project(t, {
    "src/tsconfig.json":
      '{ "extends": "../base", "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
    "base.json":
      '{ "compilerOptions": {\n// "jsxImportSource": "gone",\n"jsxImportSource": "hono/jsx" } }',
    "src/lib/plans.ts": PLANS,
    "src/view.tsx": "export enum Size { Small }\nexport const view = <p />;",
    "src/index.ts":
      'export * from "@/plans";\nexport * from "./view";\nsetInterval(() => {}, 1000);',
  });
  const line = "client src/index.ts --out web/api.js";
  assert.match(
    (await run(`${line} --check`)).stderr,
    /missing or stale: web\/api.js, web\/api.d.ts/,
  );
  assert.deepEqual(await run(line), {
    status: 0,
    stdout: "Wrote web/api.js and web/api.d.ts\n",
    stderr: "",
  });
  assert.equal((await run(`${line} --check`, NODE_20)).status, 0);

  const script = read("web/api.js");
  write("src/lib/plans.ts", PLANS.replace('"date"', '"unix"'));
  const stale = await run(`${line} --check`);
  assert.deepEqual([stale.status, read("web/api.js")], [1, script]);
  assert.match(stale.stderr, /stale: web\/api.js;/);
});

test("the declarations have the types of the full client", async (t) => {
  const { folder, run } = project(t, {
    "plans.ts": PLANS,
    "use.ts": `import { createClient as createFull } from "tagbind/client";
import { typeOf } from ${JSON.stringify(join(ROOT, "test/types/expect.ts"))};
import { addCar, getCar } from "./plans.ts";
import { createClient } from "./web/api.js";
const options = { baseUrl: "/", headers: () => ({ a: "b" }), init: { credentials: "include" } } as const;
const [api, full] = [createClient(options), createFull({ addCar, getCar }, options)] as const;
typeOf(api).is<typeof full>();
const { status, body } = await api.getCar({ id: 7n });
if (status === 200) typeOf(body).is<{ id: bigint; built: Date }>();
// @ts-expect-error a bigint is declared
api.getCar({ id: 7 });
// @ts-expect-error it has no path
api.nowhere;`,
  });
  await run("client plans.ts --out web/api.js");
  for (const compiler of Object.values(COMPILERS))
    assert.equal(await typeErrors(compiler, folder, ["use.ts"]), "");
});

test("openapi takes an app or plans, and info from the nearest package.json", async (t) => {
  const { run, read } = project(t, {
    "plans.ts": PLANS,
    "shop/package.json": '{ "name": "shop", "version": "1.2.3", "type": "module" }',
    "shop/src/app.ts": 'export * from "../../app.ts";',
    "app.ts": `import { Hono } from "hono";
import { derive } from "tagbind";
import { handler } from "tagbind/hono";
import { getCar } from "./plans.ts";
export { getCar };
const user = derive({ token: "bearer" }, ({ token }) => token);
export const server = new Hono().get("/cars/:id", handler(getCar, () => {}, { needs: { user } }));`,
  });
  await Promise.all([
    run("openapi shop/src/app.ts --out app.json"),
    run("openapi plans.ts -o plans.json"),
  ]);
  const [app, plans] = ["app.json", "plans.json"].map((name) => JSON.parse(read(name)));
  assert.deepEqual(app.info, { title: "shop", version: "1.2.3" });
  assert.equal(app.paths["/cars/{id}"].get.security.length, 1);
  assert.deepEqual(Object.keys(plans.paths), ["/cars", "/cars/{id}"]);
  assert.equal(plans.paths["/cars"].post.operationId, "addCar");
});

test("it says what went wrong, and leaves no file", async (t) => {
  const { folder, run } = project(t, {
    "plans.ts": PLANS,
    "none.js": "export const a = 1;",
    "syntax.ts": "export const = ;",
    "typo.js": 'import { compile } from "tagbind";\ncompile({ a: "qeury[a]" });',
    "exits.js": "process.exit(0);",
    "taken/api.d.ts/file": "",
  });
  const before = readdirSync(folder, { recursive: true });
  const failures = [
    ["", 2, /give a command/],
    ["serve plans.ts", 2, /there is no command serve/],
    ["client plans.ts", 2, /needs --out/],
    ["client plans.ts --out a.js --force", 2, /--force/],
    ["client plans.ts --out a.ts", 1, /must end in .js/],
    ["client gone.ts --out a.js", 1, /there is no file gone.ts/],
    ["client none.js --out a.js", 1, /none.js exports no plans/],
    ["openapi none.js --out a.json", 1, /none.js exports no Hono app/],
    ["client syntax.ts --out a.js", 1, /syntax.ts does not load: .*syntax.ts:1/s],
    ["client typo.js --out a.js", 1, /does not load: DescriptorError: a: .*qeury/],
    ["client exits.js --out a.js", 1, /the module ended the process/],
    ["client plans.ts --out taken/api.js", 1, /cannot write the output/],
  ];
  for (const [line, status, message] of failures) {
    const result = await run(line);
    assert.deepEqual([result.status, result.stdout], [status, ""], line);
    assert.match(result.stderr, message);
    assert.doesNotMatch(result.stderr, /^\s+at /m);
  }
  assert.deepEqual(readdirSync(folder, { recursive: true }), before);
  assert.match((await run("--help")).stdout, /^Usage: tagbind/);
  assert.equal((await run("--version")).stdout, `${manifest.version}\n`);
});
