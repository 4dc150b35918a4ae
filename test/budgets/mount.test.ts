import assert from "node:assert/strict";
import { test } from "node:test";
import { COMPILERS, scratchFolder, typeErrors } from "../types/check.ts";

/** Type instantiations of a Hono app with 200 plans, each of which `add` puts on it. */
async function instantiations(t, add) {
  const routes = Array.from({ length: 200 }, (_, n) => {
    const returns = `{ 200: { id: "int64", k${n}: "string", rows: [{ at: "date" }] }, 404: "problem" }`;
    const plan = `compile({ id: "param[id${n}] int" }, { method: "GET", path: "/r${n}/:id${n}", returns: ${returns} })`;
    const fn = `async ({ id }) => (id ? { id, k${n}: "", rows: [] } : problem(404))`;
    return `const p${n} = ${plan}; ${add(`p${n}`, fn)};`;
  });
  const head = `import { Hono } from "hono"; import { compile, problem } from "tagbind";
    import { handler, mount } from "tagbind/hono"; const app = new Hono();`;
  const folder = scratchFolder(t, { "app.ts": [head, ...routes].join("\n") });
  const options = { extendedDiagnostics: true };
  const report = await typeErrors(COMPILERS["TypeScript 7"], folder, ["app.ts"], options);
  assert.doesNotMatch(report, /error TS/);
  return Number(/Instantiations:\s+(\d+)/.exec(report)[1]);
}

test("mount takes at most a quarter more type instantiations than Hono's own get with a handler", async (t) => {
  const mounted = await instantiations(t, (plan, fn) => `mount(app, ${plan}, ${fn})`);
  const added = await instantiations(
    t,
    (plan, fn) => `app.get(${plan}.path, handler(${plan}, ${fn}))`,
  );
  assert.ok(mounted <= added * 1.25, `${mounted} against ${added}`);
  t.diagnostic(`${mounted} against ${added}`);
});
