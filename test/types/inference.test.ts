import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../servers.ts";
import { COMPILERS, scratchFolder, typeErrors } from "./check.ts";

const FILES = [join(import.meta.dirname, "*.types.ts")];
const HONO_4 = join(ROOT, "test/compat/node_modules/hono/dist/types");

test("the published declarations infer as expected under TypeScript 7, with Hono 5", async (t) => {
  assert.equal(await typeErrors(COMPILERS["TypeScript 7"], scratchFolder(t), FILES), "");
});

test("the published declarations infer as expected under TypeScript 5.9, with Hono 4", async (t) => {
  const paths = {
    hono: [join(HONO_4, "index.d.ts")],
    "hono/types": [join(HONO_4, "types.d.ts")],
    "hono/client": [join(HONO_4, "client/index.d.ts")],
    "hono/testing": [join(HONO_4, "helper/testing/index.d.ts")],
  };
  assert.equal(
    await typeErrors(COMPILERS["TypeScript 5.9"], scratchFolder(t), FILES, { paths }),
    "",
  );
});
