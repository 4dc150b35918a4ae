// Serves one contender on loopback, and tells its parent the port.
import { readdirSync } from "node:fs";
import { createServer } from "node:http";

const name = process.argv[2];
const ready = (port: number): unknown => process.send(port);
process.on("message", () => {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  const descriptors = readdirSync("/dev/fd").length;
  process.send({ peak: process.resourceUsage().maxRSS * 1024, held: heapUsed + arrayBuffers, descriptors });
});

if (name === "soak") {
  const { handler } = await import("../dist/adapters/node.js");
  const server = createServer(handler({ n: "query[n] int", file: "file[file] tempFile" }, ({ n }) => n));
  server.listen(0, "127.0.0.1", () => ready(server.address().port));
} else if (name === "upload") {
  const { handler } = await import("../dist/adapters/node.js");
  const server = createServer(
    handler({ file: "file[file]" }, ({ file }) => file.size, { limits: { upload: 2 ** 31 } }),
  );
  server.listen(0, "127.0.0.1", () => ready(server.address().port));
} else if (name === "Fastify") {
  const app = (await import("fastify")).default();
  const object = (properties: object): object => ({ type: "object", properties, required: Object.keys(properties) });
  const [count, text] = [{ type: "integer", minimum: 1 }, { type: "string" }];
  const querystring = object({
    q: { ...text, maxLength: 40 },
    page: count,
    limit: count,
    sort: { enum: ["asc", "desc"] },
    active: { type: "boolean" },
    tag: { type: "array", items: text },
  });
  app.get(
    "/users/:id",
    { schema: { params: object({ id: count }), querystring, headers: object({ "x-request-id": text }) } },
    () => "ok",
  );
  await app.listen({ host: "127.0.0.1", port: 0 });
  ready(app.server.address().port);
} else {
  const [{ serve }, { searchApps }] = await Promise.all([import("@hono/node-server"), import("./search.ts")]);
  serve({ fetch: searchApps(() => new Response("ok"), false)[name], hostname: "127.0.0.1", port: 0 }, ({ port }) =>
    ready(port),
  );
}
