import { createBinder } from "../dist/src/index.js";
import { jsonRace } from "./bodies.ts";
import type { Race } from "./measure.ts";
import { nestedRace } from "./nested.ts";
import { RACES, withOnly } from "./races.ts";

type MakeRace = (count: number, toPlan?: unknown) => Race;

/** A lazy plan is compiled during a request, when a Worker may not generate code. */
function withLazy(make: MakeRace, count: number, peer: string): Race {
  const { request, contenders } = withOnly(make(count), peer);
  const lazy = make(count, createBinder({ lazy: true }).compile).contenders.tagbind;
  return { request, contenders: { ...contenders, lazy } };
}

/** The races that run on workerd, by name. */
export const WORKER_RACES: Record<string, Race> = {
  "json-1": withLazy(jsonRace, 20, "valibot"),
  "json-20": withLazy(nestedRace, 95, "compiled zod"),
  "json-200": withLazy(nestedRace, 930, "compiled zod"),
  search: withOnly(RACES.search(1), "valibot"),
  "search-readers": RACES["search-readers"](1),
};
