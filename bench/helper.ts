// What `json(rows)` costs under `returns`, beside returning the rows themselves.
import { Hono } from "hono";
import { handler } from "../dist/adapters/hono.js";
import { json } from "../dist/src/index.js";
import type { Race } from "./measure.ts";
import { ROW, rowsOf } from "./rows.ts";

export function helperRace(): Race {
  const rows = rowsOf(false);
  const request = new Request("http://localhost/");
  const route = (answer: unknown) => new Hono().get("/", answer as never).fetch;
  const declared = (fn: () => unknown) => route(handler({}, fn, { returns: { 200: [ROW] } }));
  return {
    request: () => request,
    contenders: {
      tagbind: declared(() => json(rows)),
      "returning the rows": declared(() => rows),
      floor: route((c) => c.json(rows)),
    },
  };
}
