// Serves one contender on loopback, and prints its port, and then its usage for each line that it
// is sent.
import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";

const name = process.argv[2];
const ready = (port: number): void => console.log(JSON.stringify(port));
process.stdin
  .on("end", () => process.exit())
  .on("data", async () => {
    // Some memory goes only once the finalizers of a first collection have run.
    for (const _ of [1, 2, 3]) await sleep(100).then(() => globalThis.gc());
    const { heapUsed, external } = process.memoryUsage();
    const descriptors = readdirSync("/dev/fd").length;
    const tempFiles = readdirSync(tmpdir()).filter((file) => file.startsWith("tagbind-")).length;
    console.log(
      JSON.stringify({
        peak: process.resourceUsage().maxRSS * 1024,
        held: heapUsed + external,
        descriptors,
        tempFiles,
      }),
    );
  });

async function* rows({ count }: { count: number }): AsyncGenerator<object> {
  for (let id = 0; id < count; id++) yield { id, name: `row ${id}`.padEnd(100) };
}

if (name === "soak" || name === "items") {
  const { handler } = await import(`../dist/adapters/${globalThis.Deno ? "deno" : "node"}.js`);
  const route =
    name === "items"
      ? handler({ count: "query[count] int" }, rows)
      : handler({ n: "query[n] int", file: "file[file] tempFile" }, ({ n }) => n);
  if (globalThis.Deno)
    Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: ({ port }) => ready(port) }, route);
  else {
    const server = createServer(route).listen(0, "127.0.0.1", () => ready(server.address().port));
  }
} else if (name === "upload") {
  const { handler } = await import("../dist/adapters/node.js");
  const server = createServer(
    handler({ file: "file[file]" }, ({ file }) => file.size, { limits: { upload: 2 ** 31 } }),
  );
  server.listen(0, "127.0.0.1", () => ready(server.address().port));
} else if (name === "Fastify") {
  const app = (await import("fastify")).default();
  const object = (properties: object): object => ({
    type: "object",
    properties,
    required: Object.keys(properties),
  });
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
    {
      schema: {
        params: object({ id: count }),
        querystring,
        headers: object({ "x-request-id": text }),
      },
    },
    () => "ok",
  );
  await app.listen({ host: "127.0.0.1", port: 0 });
  ready(app.server.address().port);
} else {
  const [{ serve }, { searchApps }] = await Promise.all([
    import("@hono/node-server"),
    import("./search.ts"),
  ]);
  serve(
    { fetch: searchApps(() => new Response("ok"), false)[name], hostname: "127.0.0.1", port: 0 },
    ({ port }) => ready(port),
  );
}
