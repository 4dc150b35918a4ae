// Runs each version of the form recipe, and submits it from Chromium.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { getRequestListener } from "@hono/node-server";
import { build } from "esbuild";
import { compile } from "svelte/compiler";
import { render } from "svelte/server";
import { inBrowser, open } from "../browser.ts";
import { listen } from "../servers.ts";
import { COMPILERS, scratchFolder, typeErrors } from "../types/check.ts";
import { blocksOf, PROJECTS } from "./pages.ts";
import { addStandIns } from "./stand-ins.ts";

const FILES = {
  "html.ts": blocksOf("docs/recipes/form.md")[0].code,
  ...Object.fromEntries(blocksOf(PROJECTS.forms).map(({ code }) => [code.split(/\s/)[1], code])),
};

const asPage = (markup, status = 200) =>
  new Response(`<!doctype html>${markup}`, {
    status,
    headers: { "content-type": "text/html; charset=utf-8" },
  });

/** What Next.js does with the two files: the action runs on the server, and its result crosses as data. */
async function nextApp(folder, load) {
  const [{ placeOrder }, { orderForm }] = [await load("actions.ts"), await load("order-form.ts")];
  const proxy = `export const placeOrder = async (_, body) => (await fetch("", { method: "POST", body })).json();`;
  const { outputFiles } = await build({
    stdin: {
      contents: `import { createRoot } from "react-dom/client"; import { Order } from "./order.tsx";
        createRoot(document.querySelector("main")).render(<Order blank={${JSON.stringify(orderForm.show())}} />);`,
      loader: "tsx",
      resolveDir: folder,
    },
    plugins: [
      {
        name: "action",
        setup: (on) => on.onLoad({ filter: /actions\.ts$/ }, () => ({ contents: proxy })),
      },
    ],
    jsx: "automatic",
    tsconfigRaw: {},
    define: { "process.env.NODE_ENV": '"production"' },
    bundle: true,
    write: false,
  });
  const script = outputFiles[0].text;
  assert.doesNotMatch(script, /createForm/);
  return async (request) => {
    if (request.method === "POST")
      return Response.json(await placeOrder(null, await request.formData()));
    return request.url.endsWith(".js")
      ? new Response(script)
      : asPage('<main></main><script src="page.js"></script>');
  };
}

/** What SvelteKit does for a page with no script: it calls the action, and renders with its data. */
async function svelteKitApp(folder, load) {
  writeFileSync(
    join(folder, "page.js"),
    compile(FILES["+page.svelte"], { generate: "server" }).js.code,
  );
  const [server, { default: Page }] = [await load("+page.server.ts"), await load("page.js")];
  return async (request) => {
    const failure =
      request.method === "POST" ? await server.actions.default({ request }) : undefined;
    const props = { data: server.load(), form: structuredClone(failure?.data) };
    return asPage(render(Page, { props }).body, failure?.status);
  };
}

async function honoApp(folder, load) {
  const options = { jsx: "automatic", jsxImportSource: "hono/jsx", tsconfigRaw: {}, format: "esm" };
  await build({
    ...options,
    entryPoints: [join(folder, "app.tsx")],
    outfile: join(folder, "app.js"),
  });
  return (await load("app.js")).default.fetch;
}

async function htmlApp(_, load) {
  const route = await load("html.ts");
  return (request) => route[request.method](request);
}

test("the form recipe", async (t) => {
  const folder = scratchFolder(t, FILES);
  addStandIns(folder);
  const load = (file) => import(pathToFileURL(join(folder, file)).href);

  await t.test("type-checks under Hono's JSX and React's", async () => {
    for (const [jsxImportSource, files] of [
      ["hono/jsx", ["*.ts", "app.tsx"]],
      ["react", ["order.tsx"]],
    ])
      assert.equal(
        await typeErrors(COMPILERS["TypeScript 7"], folder, files, {
          jsx: "react-jsx",
          jsxImportSource,
        }),
        "",
      );
  });

  await t.test("keeps the typed text in each version", inBrowser, async (t) => {
    const page = await open(t, "about:blank");
    for (const makeApp of [htmlApp, honoApp, nextApp, svelteKitApp]) {
      const app = await makeApp(folder, load);
      const listener = getRequestListener((request) => app(request), {
        overrideGlobalObjects: false,
      });
      await page.goto(await listen(t, createServer(listener)));
      const field = (name) => page.locator(`[name="${name}"]`);
      const valuesOfInputs = () => page.$$eval("input", (all) => all.map(({ value }) => value));

      await field("rows[0].qty").fill("0");
      assert.equal(await page.locator("input:invalid").count(), 2, makeApp.name);
      await field("email").fill("ada@localhost");
      await field("rows[0].sku").fill(' "A" <b>');
      await field("rows[0].qty").fill("02");
      await field("rows[0].qty").press("Enter");
      await page.getByText("must be an email address").waitFor();
      await field("rows[1].qty").waitFor();
      assert.deepEqual(
        await valuesOfInputs(),
        ["ada@localhost", ' "A" <b>', "02", "", ""],
        makeApp.name,
      );

      await field("email").fill("ada@example.com");
      const [response] = await Promise.all([
        page.waitForResponse((sent) => sent.request().method() === "POST"),
        page.click("button"),
      ]);
      assert.equal(response.status(), 200, makeApp.name);
      await page.getByText("must be an email address").waitFor({ state: "detached" });
    }
  });
});
