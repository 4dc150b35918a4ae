import { readFile } from "node:fs/promises";
import type { Hono } from "hono";
import { html } from "tagbind";
import { document } from "tagbind/openapi";

const DOCUMENT_PATH: string = "/openapi.json";
const ASSETS: Record<string, string> = {
  "swagger-ui.css": "text/css",
  "swagger-ui-bundle.js": "text/javascript",
};

/** The app's OpenAPI document, and Swagger UI from its npm package. */
export function addDocs(app: Hono): void {
  app.get(DOCUMENT_PATH, (c) =>
    c.json(
      document({
        info: { title: "tagbind example", version: "1" },
        servers: [{ url: "/" }],
        routes: app.routes,
      }),
    ),
  );
  for (const [name, type] of Object.entries(ASSETS)) {
    const file = new URL(import.meta.resolve(`swagger-ui-dist/${name}`));
    app.get(`/docs/${name}`, async (c) =>
      c.body(await readFile(file, "utf8"), 200, { "content-type": `${type}; charset=utf-8` }),
    );
  }
  app.get(
    "/docs",
    () => html`<!doctype html><html lang="en"><meta charset="utf-8"><title>tagbind example</title>
      <link rel="icon" href="data:,"><link rel="stylesheet" href="/docs/swagger-ui.css"><div id="docs"></div>
      <script src="/docs/swagger-ui-bundle.js"></script>
      <script>SwaggerUIBundle({ url: "${DOCUMENT_PATH}", dom_id: "#docs", validatorUrl: null, tryItOutEnabled: true })</script></html>`,
  );
}
