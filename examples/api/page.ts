import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import type { Hono } from "hono";
import { html } from "tagbind";

/** A page of tasks, whose script calls the API through a written client. */
export function addPage(app: Hono): void {
  const entryPoints = [fileURLToPath(new URL("page-script.ts", import.meta.url))];
  const [script] = buildSync({
    entryPoints,
    bundle: true,
    format: "esm",
    write: false,
  }).outputFiles;
  app.get("/page.js", (c) =>
    c.body(script?.text ?? "", 200, { "content-type": "text/javascript; charset=utf-8" }),
  );
  app.get(
    "/",
    () => html`<!doctype html><html lang="en"><meta charset="utf-8"><title>Tasks</title>
      <link rel="icon" href="data:,">
      <style>body { font: 1rem/1.8 system-ui; max-width: 40rem; margin: 2rem auto }
        ul { list-style: none; padding: 0 } li input { margin-right: .6rem } [role=alert] { color: #b00 }</style>
      <h1>Tasks</h1>
      <p>Open this page twice: each follows the other through a stream.</p>
      <ul></ul>
      <form><label>Title <input name="title" required></label>
        <label>Due <input name="due" type="date"></label> <button>Add</button></form>
      <p role="alert"></p>
      <p><a href="/docs">API docs</a> · <a href="/booking">A plain HTML form</a></p>
      <script type="module" src="/page.js"></script></html>`,
  );
}
