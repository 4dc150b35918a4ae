import { Hono } from "hono";
import { hc } from "hono/client";
import { compile, type Problem } from "tagbind";
import { binding, handler } from "tagbind/hono";
import * as v from "valibot";
import { typeOf } from "./expect.ts";

const app = new Hono<{ Variables: { user: string } }>()
  .post(
    "/teams/:team/users/:other",
    binding({
      team: "param[team] int",
      trace: "header[X-Trace] uuid optional",
      theme: "cookie[theme]",
    }),
    binding({
      filter: {
        page: "query[p] int default[1]",
        tags: "query[tag] string[]",
        role: "query[role] enum[a,b]",
      },
      user: [
        "json",
        {
          firstName: "from[first_name]",
          born: "date",
          id: "int64 optional",
          phones: [{ n: "int nullable" }],
        },
      ],
    }),
    (c) => {
      typeOf(c.var.input.team).is<number>();
      typeOf(c.var.input.filter).is<{ page: number; tags: string[]; role: "a" | "b" }>();
      typeOf(c.get("user")).is<string>();
      return c.json({ id: c.var.input.team }, 201);
    },
  )
  .post(
    "/form",
    binding(
      compile({
        all: ["form", { to: { zip: "int" }, rows: [{ qty: "int" }], ok: "bool" }],
        photo: "file[photo]",
      }),
    ),
    (c) => c.text("ok"),
  )
  .get(
    "/search",
    binding({ q: ["query", v.object({ page: v.number() })], op: "query[op] header[op]" }),
    (c) => c.text("ok"),
  )
  .get("/optional", binding({ q: "query[q] optional", ip: "req[ClientIp]" }), (c) => c.text("ok"))
  .put(
    "/cars/:id",
    handler({ id: "param[id] int", name: "json[car.name]" }, (input, { host }) => [
      typeOf(input).is<{ id: number; name: string }>(),
      host.req.path,
    ]),
  );

const client = hc<typeof app>("http://localhost");
const users = client.teams[":team"].users[":other"];
const json = { first_name: "Al", born: new Date(), phones: [{ n: null }] };
const good = {
  param: { team: 7, other: "x" },
  query: { role: "a" },
  cookie: { theme: "dark" },
  json,
} as const;

const response = await users.$post({
  ...good,
  json,
  query: { role: "b", p: 2, tag: ["x"] },
  header: { "X-Trace": "t" },
});
if (response.status === 400) typeOf(await response.json()).is<Problem>();
if (response.status === 201) typeOf(await response.json()).is<{ id: number }>();
// @ts-expect-error not a member of the enum
users.$post({ ...good, json, query: { role: "c" } });
// @ts-expect-error the key of the result is not the name on the wire
users.$post({ ...good, json, query: { role: "a", page: 2 } });
// @ts-expect-error a number is declared
users.$post({ ...good, json, query: { role: "a", p: "two" } });
// @ts-expect-error a required cookie
users.$post({ ...good, json, cookie: {} });
// @ts-expect-error a required key of the body
users.$post({ ...good, json: { born: "2026-01-01", phones: [] } });

client.form.$post({ form: { "to.zip": 1, "rows[0].qty": 2, photo: new File([], "a") } });
// @ts-expect-error a file is declared
client.form.$post({ form: { "to.zip": 1, photo: "a" } });
client.search.$get({ query: { page: 1 } });
client.search.$get({ query: { page: 1 }, header: { op: "x" } });
client.optional.$get();
client.cars[":id"].$put({ param: { id: "0" }, json: { car: { name: "GTA" } } });
// @ts-expect-error the path in the body
client.cars[":id"].$put({ param: { id: 1 }, json: { name: "GTA" } });

// @ts-expect-error a misspelt word
binding({ a: "query[a] itn" });
