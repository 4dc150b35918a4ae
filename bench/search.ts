// A path parameter, six query fields, a header and a cookie.
import { sValidator } from "@hono/standard-validator";
import { vValidator } from "@hono/valibot-validator";
import { zValidator } from "@hono/zod-validator";
import { type } from "arktype";
import { Elysia, t } from "elysia";
import { Hono } from "hono";
import { getCookie } from "hono/cookie";
import { defineHandler } from "hono/handler";
import * as v from "valibot";
import { z } from "zod";
import { binding } from "../dist/adapters/hono.js";
import { bind, compile } from "../dist/src/index.js";
import { type Contenders, keep, type Respond } from "./measure.ts";

export const PATH = "/users/42?q=hello+world&page=2&limit=20&sort=asc&active=true&tag=a&tag=b";
export const BAD_PATH = "/users/42?q=hello+world&page=x&limit=0&sort=up&active=true&tag=a&tag=b";
export const HEADERS = { "x-request-id": "abc-123", cookie: "theme=dark; session=abcdef123456" };

const withoutCookie = () =>
  ({
    id: "param[id] int",
    q: "query[q] max[40]",
    page: "query[page] int min[1]",
    limit: "query[limit] int min[1]",
    sort: "query[sort] enum[asc,desc]",
    active: "query[active] bool",
    tag: "query[tag] string[]",
    "x-request-id": "header[x-request-id]",
  }) as const;

const vCount = v.pipe(v.string(), v.transform(Number), v.integer(), v.minValue(1));
const zCount = z.coerce.number().int().min(1);
const arkCount = type("string.integer.parse").to("number >= 1");
const V_SCHEMAS = {
  param: v.object({ id: vCount }),
  query: v.object({
    q: v.pipe(v.string(), v.maxLength(40)),
    page: vCount,
    limit: vCount,
    sort: v.picklist(["asc", "desc"]),
    active: v.pipe(
      v.picklist(["true", "false"]),
      v.transform((text) => text === "true"),
    ),
    tag: v.array(v.string()),
  }),
  header: v.object({ "x-request-id": v.string() }),
  cookie: v.object({ session: v.string() }),
};
const PEERS = {
  valibot: Object.entries(V_SCHEMAS).map(([target, schema]) =>
    vValidator(target as "query", schema),
  ),
  zod: [
    zValidator("param", z.object({ id: zCount })),
    zValidator(
      "query",
      z.object({
        q: z.string().max(40),
        page: zCount,
        limit: zCount,
        sort: z.enum(["asc", "desc"]),
        active: z.stringbool(),
        tag: z.array(z.string()),
      }),
    ),
    zValidator("header", z.object({ "x-request-id": z.string() })),
    zValidator("cookie", z.object({ session: z.string() })),
  ],
  ArkType: [
    sValidator("param", type({ id: arkCount })),
    sValidator(
      "query",
      type({
        q: "string <= 40",
        page: arkCount,
        limit: arkCount,
        sort: "'asc' | 'desc'",
        active: type("'true' | 'false'").pipe((text) => text === "true"),
        tag: "string[]",
      }),
    ),
    sValidator("header", type({ "x-request-id": "string" })),
    sValidator("cookie", type({ session: "string" })),
  ],
};

export function searchApps(
  respond: Respond = keep,
  hasCookie = true,
  toPlan = compile,
): Contenders {
  const route = (...handlers: unknown[]) =>
    new Hono().get("/users/:id", ...(handlers as [never])).fetch;
  const descriptor = hasCookie
    ? { ...withoutCookie(), session: "cookie[session]" }
    : withoutCookie();
  const peers = Object.entries(PEERS).map(([name, validators]) => [
    name,
    route(...validators.slice(0, hasCookie ? 4 : 3), ({ req }) =>
      respond(req.valid("param"), req.valid("query"), req.valid("header"), req.valid("cookie")),
    ),
  ]);
  const count = t.Integer({ minimum: 1 });
  const elysia = new Elysia().get(
    "/users/:id",
    ({ params, query, headers, cookie }) =>
      respond(params, query, headers, { session: cookie.session.value }),
    {
      params: t.Object({ id: count }),
      query: t.Object({
        q: t.String({ maxLength: 40 }),
        page: count,
        limit: count,
        sort: t.UnionEnum(["asc", "desc"]),
        active: t.Boolean(),
        tag: t.Array(t.String()),
      }),
      headers: t.Object({ "x-request-id": t.String() }),
      cookie: t.Cookie({ session: t.String() }),
    },
  );
  return {
    tagbind: route(binding(toPlan(descriptor)), (c) => respond(c.var.input)),
    ...Object.fromEntries(peers),
    "valibot in defineHandler": route(
      defineHandler(V_SCHEMAS)((_, { param, query, header, cookie }) =>
        respond(param, query, header, cookie),
      ),
    ),
    // Its `fetch` is compiled when it is first asked for, which a Worker forbids at start-up.
    Elysia: (request) => elysia.fetch(request),
    "hand-written": route((c) => {
      const { q, page, limit, sort, active } = c.req.query();
      const input = {
        id: Number(c.req.param("id")),
        q,
        page: Number(page),
        limit: Number(limit),
        sort,
        active: active === "true",
        tag: c.req.queries("tag"),
        "x-request-id": c.req.header("x-request-id"),
        session: getCookie(c, "session"),
      };
      const isValid =
        [input.id, input.page, input.limit].every((n) => Number.isInteger(n) && n > 0) &&
        q.length <= 40 &&
        (sort === "asc" || sort === "desc");
      return isValid ? respond(input) : c.text("invalid", 400);
    }),
    floor: route(
      (_, next) => next(),
      (c) => respond(c.var),
    ),
    "empty route": route(() => respond()),
  };
}

/** The floor of a refusal. */
export function refusingAlone(): Contenders[string] {
  return new Hono().get("/users/:id", (c) => c.json({ errors: [] }, 400)).fetch;
}

export function inlineApps(): Contenders {
  const [plan, context] = [compile(withoutCookie()), { params: { id: "42" } }];
  return {
    tagbind: async (request) => keep(await bind(request, withoutCookie(), context)),
    "compiled plan": async (request) => keep(await plan.bind(request, context)),
    floor: async (request) => keep(request),
  };
}
