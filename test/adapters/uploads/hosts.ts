import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { build } from "esbuild";
import { ROOT, startServer } from "../../servers.ts";
import { scratchFolder } from "../../types/check.ts";
import { onBun, onDeno, onNode, onWorkerd } from "../hosts/hosts.ts";

const fixture = (name) => `test/adapters/uploads/fixtures/${name}.ts`;

/** Node 20 cannot run TypeScript. */
async function onNode20(t, TMPDIR) {
  const outfile = join(scratchFolder(t), "server.mjs");
  await build({
    entryPoints: [join(ROOT, fixture("node"))],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
  });
  return startServer(t, join(ROOT, "test/compat/node_modules/.bin/node"), [outfile], { TMPDIR });
}

/** Each serves fixtures/routes.ts. */
export const HOSTS = [
  { name: "Node", start: onNode(fixture("node")), hasDisk: true },
  { name: "Node 20", start: onNode20, hasDisk: true },
  { name: "Deno", start: onDeno(fixture("deno"), "-N", "-R", "-W", "-E"), hasDisk: true },
  { name: "workerd", start: onWorkerd(fixture("worker")) },
  { name: "Bun", start: onBun(fixture("bun")) },
];

export async function assertEmptied(folder) {
  for (let tries = 0; tries < 500 && readdirSync(folder).length; tries++) await sleep(20);
  assert.deepEqual(readdirSync(folder), []);
}
