// JSON as real APIs send it: nested, with optional keys that come and go, and keys that nobody
// declared.
import { vValidator } from "@hono/valibot-validator";
import { zValidator } from "@hono/zod-validator";
import { Type as T } from "@sinclair/typebox";
import { defineHandler } from "hono/handler";
import * as v from "valibot";
import { z } from "zod";
import { binding } from "../dist/adapters/hono.js";
import { compile } from "../dist/src/index.js";
import { compiledZodRoute, parsingAlone, posting, route, typeBoxRoute, valid } from "./bodies.ts";
import { keep, type Race } from "./measure.ts";

const customer = (n: number): object => ({
  id: n + 1,
  name: `Customer number ${n}`,
  role: n % 3 ? "member" : "admin",
  active: n % 2 === 0,
  ...(n % 2 && { note: "Prefers mail" }),
  address: { street: `${n} High Street`, city: "Springfield", ...(n % 4 && { floor: n % 9 }) },
  tags: ["new", "trial"],
  scores: [n, 2.5],
  ...(n % 5 === 0 && { trace: { by: "importer" } }),
  revision: n,
});

const CUSTOMER = {
  id: "int min[1]",
  name: "max[80]",
  role: "enum[admin,member]",
  active: "bool",
  note: "optional",
  address: { street: "string", city: "string", floor: "int optional" },
  tags: "string[] maxItems[10]",
  scores: "number[]",
} as const;

const zCustomer = z.object({
  id: z.number().int().min(1),
  name: z.string().max(80),
  role: z.enum(["admin", "member"]),
  active: z.boolean(),
  note: z.string().optional(),
  address: z.object({ street: z.string(), city: z.string(), floor: z.number().int().optional() }),
  tags: z.array(z.string()).max(10),
  scores: z.array(z.number()),
});

const vInteger = v.pipe(v.number(), v.integer());
const vCustomer = v.object({
  id: v.pipe(vInteger, v.minValue(1)),
  name: v.pipe(v.string(), v.maxLength(80)),
  role: v.picklist(["admin", "member"]),
  active: v.boolean(),
  note: v.optional(v.string()),
  address: v.object({ street: v.string(), city: v.string(), floor: v.optional(vInteger) }),
  tags: v.pipe(v.array(v.string()), v.maxLength(10)),
  scores: v.array(v.number()),
});

const tCustomer = T.Object({
  id: T.Integer({ minimum: 1 }),
  name: T.String({ maxLength: 80 }),
  role: T.Union([T.Literal("admin"), T.Literal("member")]),
  active: T.Boolean(),
  note: T.Optional(T.String()),
  address: T.Object({ street: T.String(), city: T.String(), floor: T.Optional(T.Integer()) }),
  tags: T.Array(T.String(), { maxItems: 10 }),
  scores: T.Array(T.Number()),
});

export function nestedRace(count: number, toPlan = compile): Race {
  const schema = z.object({ customers: z.array(zCustomer) });
  const customers = Array.from({ length: count }, (_, n) => customer(n));
  return {
    request: posting("application/json", JSON.stringify({ customers })),
    contenders: {
      tagbind: route(binding(toPlan({ body: ["json", { customers: [CUSTOMER] }] })), (c) =>
        keep(c.var.input.body),
      ),
      "compiled zod": compiledZodRoute(schema),
      "the same in defineHandler": route(
        defineHandler({ json: z.compile(schema) })((_, { json }) => keep(json)),
      ),
      valibot: route(vValidator("json", v.object({ customers: v.array(vCustomer) })), valid),
      "TypeBox, which drops no key": typeBoxRoute(T.Object({ customers: T.Array(tCustomer) })),
      floor: parsingAlone(),
    },
  };
}

export function unionRace(count: number): Race {
  const kinds = {
    click: { x: "int", y: "int" },
    key: { code: "max[20]" },
    scroll: { by: "number" },
  } as const;
  const zEvent = z.discriminatedUnion("type", [
    z.object({ type: z.literal("click"), x: z.number().int(), y: z.number().int() }),
    z.object({ type: z.literal("key"), code: z.string().max(20) }),
    z.object({ type: z.literal("scroll"), by: z.number() }),
  ]);
  const schema = z.object({ events: z.array(zEvent) });
  const event = (n: number): object =>
    [
      { type: "click", x: n, y: 2 * n },
      { type: "key", code: "Enter" },
      { type: "scroll", by: n / 4 },
    ][n % 3];
  return {
    request: posting(
      "application/json",
      JSON.stringify({ events: Array.from({ length: count }, (_, n) => event(n)) }),
    ),
    contenders: {
      tagbind: route(binding({ events: ["json[events] by[type]", [kinds]] }), (c) =>
        keep(c.var.input),
      ),
      "compiled zod": compiledZodRoute(schema),
      zod: route(zValidator("json", schema), valid),
      floor: parsingAlone(),
    },
  };
}
