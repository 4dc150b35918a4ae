#!/usr/bin/env bash
# Installs the packed tarball into an empty folder, and uses it as a new project would.
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

npm pack --silent --pack-destination "$folder" >/dev/null
tarball=$(echo "$folder"/tagbind-*.tgz)
publint --strict "$tarball"
attw --profile esm-only "$tarball" >"$folder/attw.txt" || { cat "$folder/attw.txt"; exit 1; }

# Deno takes the sources as they are.
deno check --quiet examples/hosts/deno.ts
deno publish --quiet --dry-run --allow-dirty

cp test/types/exported.types.ts "$folder"
cd "$folder"
echo '{ "type": "module" }' >package.json
npm install --silent "$tarball" hono @types/node
cat >main.ts <<'TS'
import assert from "node:assert/strict";
import { Hono } from "hono";
import { binding } from "tagbind/hono";
import "tagbind";
import "tagbind/adapter";
import "tagbind/client";
import "tagbind/deno";
import "tagbind/form";
import "tagbind/format";
import "tagbind/node";
import "tagbind/openapi";
import "tagbind/schema";
import "tagbind/workers";
import "tagbind/xml";
import "tagbind/yaml";

const app = new Hono().get("/", binding({ n: "query[n] int" }), (c) => c.text(c.var.input.n.toFixed(1)));
assert.equal(await (await app.request("/?n=7")).text(), "7.0");
TS
cat >plans.ts <<'TS'
import { compile } from "tagbind";

export const getDay = compile({}, { method: "GET", path: "/day", returns: { 200: "date" } });
TS
cat >call.ts <<'TS'
import assert from "node:assert/strict";
import { createClient } from "./api.js";

const day = await createClient({ baseUrl: "http://localhost", fetch: () => Response.json("1970-01-01") }).getDay();
assert.equal(day.ok && day.body.getTime(), 0);
TS
npx --no tagbind client plans.ts --out api.js >/dev/null
npx --no tagbind openapi plans.ts --out openapi.json >/dev/null
tsc --declaration --outDir out --strict --skipLibCheck --module nodenext --target es2023 --types node ./*.ts
node main.ts
node call.ts
echo "The packed package installs, type-checks and runs."
