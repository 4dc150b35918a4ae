// Starts a module on each real host. Where it can be, the heap is capped, so that a limit which
// fails ends the server.
import { join } from "node:path";
import { build } from "esbuild";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { ROOT, startServer } from "../../servers.ts";

export const DENO = join(ROOT, "node_modules/.bin/deno");
const HEAP = "--max-old-space-size=128";

export const onNode = (file) => (t, TMPDIR) =>
  startServer(t, process.execPath, [HEAP, file], { TMPDIR });

export const onDeno =
  (file, ...permissions) =>
  (t, TMPDIR) =>
    startServer(t, DENO, ["run", "--no-prompt", `--v8-flags=${HEAP}`, ...permissions, file], {
      TMPDIR,
      DENO_NO_UPDATE_CHECK: "1",
    });

export const onBun = (file) => (t, TMPDIR) =>
  startServer(t, join(ROOT, "node_modules/.bin/bun"), ["--no-install", file], {
    TMPDIR,
    DO_NOT_TRACK: "1",
  });

export const onWorkerd = (file) => async (t) => {
  const { outputFiles } = await build({
    entryPoints: [join(ROOT, file)],
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker"],
    write: false,
  });
  const worker = { modules: true, script: outputFiles[0].text, compatibilityDate: "2026-01-01" };
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({ ...worker, cf: false, host: "127.0.0.1" }),
  );
  t.after(() => miniflare.dispose());
  return { url: (await miniflare.ready).origin };
};

const fixture = (name) => `test/adapters/hosts/fixtures/${name}.ts`;

/** Each serves fixtures/routes.ts. */
export const HOSTS = [
  { name: "Node http", start: onNode(fixture("node")), hasDisk: true, knowsProtocol: true },
  { name: "Hono on Node", start: onNode(fixture("hono")), hasDisk: true, knowsProtocol: true },
  { name: "Deno", start: onDeno(fixture("deno"), "-N", "-R", "-W"), hasDisk: true },
  { name: "Deno without write permission", start: onDeno(fixture("deno"), "-N") },
  { name: "workerd", start: onWorkerd(fixture("worker")), knowsProtocol: true },
  { name: "Bun", start: onBun(fixture("bun")) },
];

/**
 * Each serves those routes and the example's, behind CORS, compression, a cookie and body parsers.
 */
export const BEHIND_MIDDLEWARE = [
  {
    name: "Express with middleware",
    start: onNode(fixture("express")),
    hasDisk: true,
    knowsProtocol: true,
  },
  {
    name: "Hono with middleware on Node",
    start: onNode(fixture("hono-middleware")),
    hasDisk: true,
    knowsProtocol: true,
  },
  {
    name: "Hono with middleware on Deno",
    start: onDeno(fixture("hono-middleware"), "-N", "-R", "-W"),
    hasDisk: true,
  },
  { name: "Hono with middleware on Bun", start: onBun(fixture("hono-middleware")) },
];
