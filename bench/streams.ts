// What a server holds while it sends a million items. Alone: node bench/streams.ts
import assert from "node:assert/strict";
import { once } from "node:events";
import { get } from "node:http";
import type { Figures } from "./measure.ts";
import { serving } from "./serving.ts";

const ITEMS = 1_000_000;

/**
 * The megabytes held after a collection, early and late in one stream. The client stops reading
 * meanwhile.
 */
export function heldInStream(onDeno: boolean): Promise<Figures> {
  return serving(
    "items",
    async ({ url, usage }) => {
      const [response] = await once(get(`${url}/?count=${ITEMS}`), "response");
      const held: number[] = [];
      const stops = [ITEMS * 0.1, ITEMS * 0.9];
      let lines = 0;
      for await (const chunk of response.setEncoding("latin1")) {
        lines += chunk.split("\n").length - 1;
        if (lines >= stops[held.length]) held.push((await usage()).held / 1e6);
      }
      assert.equal(lines, ITEMS);
      return { MB: held[0], "then MB": held[1] };
    },
    onDeno,
  );
}

if (import.meta.main) {
  for (const host of ["Node", "Deno"]) console.log(host, await heldInStream(host === "Deno"));
}
