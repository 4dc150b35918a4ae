import assert from "node:assert/strict";
import { test } from "node:test";
import { onDeno } from "./hosts.ts";

test("the package's own handler knows the client's address under Deno.serve", async (t) => {
  const { url } = await onDeno("test/adapters/hosts/fixtures/deno-own.ts", "-N")(t);
  assert.deepEqual(await (await fetch(url)).json(), { ip: "127.0.0.1", peer: "127.0.0.1" });
});
