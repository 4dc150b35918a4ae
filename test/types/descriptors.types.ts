import { type } from "arktype";
import {
  type Binder,
  type Bound,
  bind,
  bindValue,
  compile,
  convert,
  createBinder,
  type Descriptor,
  type HandlerContext,
  handler,
  safeBind,
} from "tagbind";
import * as v from "valibot";
import { z } from "zod";
import { typeOf } from "./expect.ts";

declare const request: Request;

// Groups, shapes, lists of shapes and custom binders, with no `as const`.
typeOf(
  await bind(request, {
    page: { size: "query[s] int", after: "query[a] date optional" },
    user: [
      "body",
      {
        email: "lower email",
        phones: [{ label: "string" }],
        home: ["optional", { zip: "from[z]" }],
        grid: [[{ n: "int" }]],
      },
    ],
    rows: ["form[rows] nullable", [{ qty: "int", again: "requiredWith[qty]" }]],
    method: ({ request }) => request.method,
    later: async ({ url }) => url.port.length,
  }),
).is<{
  page: { size: number; after: Date | undefined };
  user: {
    email: string;
    phones: { label: string }[];
    home: { zip: string } | undefined;
    grid: { n: number }[][];
  };
  rows: { qty: number; again: string | undefined }[] | null;
  method: string;
  later: number;
}>();

const address = { street: "trim", zip: "len[5]" } as const;
typeOf(await bind(request, { to: ["json", { ...address, floor: "int" }] })).is<{
  to: { street: string; zip: string; floor: number };
}>();

// Schemas.
typeOf(
  await bind(request, {
    a: ["query", v.object({ page: v.number() })],
    b: ["json[b] optional", z.string().transform(Number)],
    c: ["json", { inner: ["", type("number[]")] }],
  }),
).is<{ a: { page: number }; b: number | undefined; c: { inner: number[] } }>();

// Tags that are not known until run time.
declare const anyTag: string;
declare const limit: number;
declare const anyDescriptor: Descriptor;
typeOf(
  await bind(request, { a: anyTag, b: [anyTag, { c: "int" }], d: `query[d] int max[${limit}]` }),
).is<{
  a: unknown;
  b: unknown;
  d: number;
}>();
const widened = { a: "query[a] int", b: ["json", { c: "int" }] };
typeOf(await bind(request, widened)).is<{ a: unknown; b: unknown }>();
await bind(request, anyDescriptor);

// Plans.
const plan = compile(
  { id: "param[id] int" },
  { check: (value) => value.id > 0 || "must be positive" },
);
typeOf(await plan.bind(request)).is<{ id: number }>();
typeOf(await bind(request, plan)).is<{ id: number }>();
typeOf(null as unknown as Bound<typeof plan>).is<{ id: number }>();
typeOf(null as unknown as Bound<{ id: "param[id] int64" }>).is<{ id: bigint }>();
compile(
  { a: "query[a]" },
  {
    check({ a }) {
      a.trim();
    },
  },
);
const result = await safeBind(request, plan);
if (result.ok) typeOf(result.value).is<{ id: number }>();
else typeOf(result.error.status).is<number>();
handler(plan, (input, { url }) => [typeOf(input).is<{ id: number }>(), typeOf(url).is<URL>()]);

typeOf(bindValue({}, { port: "uint16", hosts: "string[]" })).is<{
  port: number;
  hosts: string[];
}>();
typeOf(convert("1", "map[int,date]")).is<Map<number, Date>>();

compile({
  fine: "query[a]",
  // @ts-expect-error a misspelt word in a nested shape
  user: ["json", { phones: [{ label: "strnig" }] }],
});
// @ts-expect-error in the tag of a shape
compile({ user: ["jsno", { a: "int" }] });
// @ts-expect-error beside a custom binder
compile({ method: ({ request }) => request.method, a: "query[a] itn" });
// @ts-expect-error a path goes in one pair of brackets
compile({ a: "query[page][size] int default[20]" });
// @ts-expect-error with no other word
compile({ a: "form[rows][0][sku]" });
// @ts-expect-error in a shape
compile({ a: ["json", { b: "from[c][d]" }] });
typeOf(bindValue([], "int[2][3]")).is<[[number, number], [number, number], [number, number]]>();
compile({ a: "query[rows[0][sku]] pattern[^[a-z][0-9]]" });
// @ts-expect-error a number is no field
compile({ a: 1 });

// A binder's own words.
class Money {
  cents = 0;
}
const binder = createBinder(
  {
    converters: {
      money: () => new Money(),
      box: { string: (text) => text.length, number: (n) => n > 0 },
      old: () => 1,
    },
    formatters: { fixed: { parse: (text) => BigInt(text), print: (value: bigint) => `${value}` } },
    rules: {
      notEqual: { test: (value: number, other) => value !== Number(other), message: "must differ" },
    },
  },
  { converters: { old: (raw: string) => raw, date: () => "temporal" as const } },
  {
    transforms: { squash: (text) => text },
    sources: { session: (name) => name },
    hook: () => {},
    onError: () => {},
  },
);
const own = binder.compile({
  a: "query[p] money[]",
  b: "query[b] map[string,box] optional",
  c: "session[c] fixed[2] locale[auto] notEqual[3] squash",
  d: "query[d] fixed[2][]",
  e: "query[e] old",
  f: "query[f] date",
});
type Own = {
  a: Money[];
  b: Map<string, number | boolean> | undefined;
  c: bigint;
  d: bigint[];
  e: string;
  f: "temporal";
};
typeOf(await bind(request, own)).is<Own>();
typeOf(binder.scan("1", "fixed[2]")).is<bigint>();
binder.handler({}, (_, context) => typeOf(context.binder.convert("1", "money")).is<Money>());
// @ts-expect-error a misspelt word of its own
binder.compile({ a: "query[p] mony" });
// @ts-expect-error another binder's word
compile({ a: "query[p] money" });

// A binder with words of its own still passes for a plain one.
binder satisfies Binder;
binder.handler({}, (_, context) => context satisfies HandlerContext);

// What is not known until run time is no mistake.
// biome-ignore lint/suspicious/noExplicitAny: as from an untyped package
declare const untyped: any;
declare const isNeeded: boolean;
compile({ a: ["json", untyped], b: `query[${anyTag}] int max[${anyTag}]` });
compile({ a: [isNeeded ? "json required" : "json optional", { b: isNeeded ? "int" : "date" }] });
createBinder({ sources: {} as Record<string, () => string> }).compile({
  a: "any[a]",
  b: ["json", { c: "other" }],
});
