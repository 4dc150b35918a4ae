import { createBinder } from "../dist/src/index.js";
import { formRace, jsonRace, uploadRace } from "./bodies.ts";
import { helperRace } from "./helper.ts";
import type { Race } from "./measure.ts";
import { nestedRace, unionRace } from "./nested.ts";
import { BAD_PATH, HEADERS, inlineApps, PATH, refusingAlone, searchApps } from "./search.ts";

function getting(path: string): () => Request {
  const request = new Request(`http://localhost${path}`, { headers: HEADERS });
  return () => request;
}

/** A race of tagbind, some peers and the floor. */
export function withOnly(race: Race, ...peers: string[]): Race {
  const names = ["tagbind", ...peers, "floor"];
  const contenders = Object.entries(race.contenders).filter(([name]) => names.includes(name));
  return { ...race, contenders: Object.fromEntries(contenders) };
}

const withReaders = createBinder({ generate: false }).compile;

/** By name. `scale` multiplies the size of a body. */
export const RACES: Record<string, (scale: number) => Race> = {
  search: () => ({ request: getting(PATH), contenders: searchApps() }),
  "search-readers": () =>
    withOnly(
      { request: getting(PATH), contenders: searchApps(undefined, true, withReaders) },
      "valibot",
    ),
  refused: () =>
    withOnly(
      {
        request: getting(BAD_PATH),
        contenders: { ...searchApps(), floor: refusingAlone() },
        status: 400,
      },
      "valibot",
      "zod",
    ),
  inline: () => ({ request: getting(PATH), contenders: inlineApps() }),
  json: (scale) => jsonRace(20 * scale),
  "json-readers": (scale) => withOnly(jsonRace(20 * scale, withReaders), "valibot"),
  "nested-2": (scale) => nestedRace(10 * scale),
  "nested-21": (scale) => nestedRace(100 * scale),
  "nested-105": (scale) => nestedRace(500 * scale),
  union: (scale) => unionRace(300 * scale),
  form: (scale) => formRace(20 * scale),
  upload: (scale) => uploadRace(5 * 1024 * 1024 * scale),
  read: () => uploadRace(5 * 1024 * 1024, true),
  helper: helperRace,
};
