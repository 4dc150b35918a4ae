import { type } from "arktype";
import { type Bound, bindValue, compile, createBinder, type TempFile } from "tagbind";
import { z } from "zod";
import { typeOf } from "./expect.ts";

declare const data: unknown;
const count = z.string().transform(Number);

// Lists of any field, stacked tags and bare schemas.
const car = ["named[Car]", { id: "int" }] as const;
typeOf(
  bindValue(data, {
    a: ["string nullable"],
    b: [["maxItems[3]", ["int"]]],
    c: ["optional", car],
    d: ["nullable", ["optional", "int"]],
    e: ["optional enum[x,y]", ["trim"]],
    f: count,
    g: ["nullable", [count]],
    h: type("number"),
    i: [car],
    j: ["stream", count],
    k: ["stream", car],
  }),
).is<{
  a: (string | null)[];
  b: number[][];
  c: { id: number } | undefined;
  d: number | null | undefined;
  e: ("x" | "y")[] | undefined;
  f: number;
  g: number[] | null;
  h: number;
  i: { id: number }[];
  j: number;
  k: AsyncIterable<{ id: number }>;
}>();
typeOf(bindValue(data, count)).is<number>();

// Unions chosen by a key.
const kinds = {
  card: { last4: "len[4]" },
  bank: ["named[Bank]", { days: "int default[3]" }],
} as const;
type Payment = { kind: "card"; last4: string } | { kind: "bank"; days: number };
const payment = bindValue(data, ["by[kind]", kinds]);
typeOf(payment).is<Payment>();
if (payment.kind === "bank") typeOf(payment.days).is<number>();
typeOf(bindValue(data, ["by[kind] optional", [kinds]])).is<Payment[] | undefined>();
typeOf(bindValue(data, ["record", ["by[kind] nullable", kinds]])).is<
  Record<string, Payment | null>
>();
typeOf(bindValue(data, ["by[v]", { 1: {}, 2: {} }])).is<{ v: "1" } | { v: "2" }>();
typeOf(bindValue(data, ["by[v] int", [{ 1: { a: "int" }, "-2": {} }]])).is<
  ({ v: 1; a: number } | { v: -2 })[]
>();
typeOf(bindValue(data, ["by[v] int64", { 1: {} }])).is<{ v: 1n }>();
typeOf(bindValue(data, ["by[ship] bool", { true: { zip: "trim" }, false: {} }])).is<
  { ship: true; zip: string } | { ship: false }
>();
typeOf(bindValue(data, ["by[a]", { x: ["by[b]", { y: {}, z: {} }] }])).is<
  { a: "x"; b: "y" } | { a: "x"; b: "z" }
>();

// The first option that fits.
typeOf(bindValue(data, ["anyOf", "unix", { gte: "unix" }])).is<Date | { gte: Date }>();
typeOf(bindValue(data, [["anyOf", "string", "int"]])).is<(string | number)[]>();
typeOf(bindValue(data, ["anyOf", "int optional", "bool nullable"])).is<number | boolean | null>();
typeOf(bindValue(data, ["optional", ["anyOf", "enum[a]", ["int"], count]])).is<
  "a" | number[] | number | undefined
>();
typeOf(bindValue(data, ["anyOf enum[a,b]", "string", "string[]"])).is<"a" | "b" | ("a" | "b")[]>();

// Records and maps.
typeOf(bindValue(data, ["record", "string nullable"])).is<Record<string, string | null>>();
typeOf(bindValue(data, ["record optional", "max[3]", ["int"]])).is<
  Record<string, number[]> | undefined
>();
typeOf(bindValue(data, ["record", "enum[eur,usd]", car])).is<
  Partial<Record<"eur" | "usd", { id: number }>>
>();
typeOf(bindValue(data, ["record", count])).is<Record<string, number>>();
typeOf(bindValue(data, ["map", "int", { n: "date" }])).is<Map<number, { n: Date }>>();

// Recursion.
const comment = {
  text: "trim",
  get replies() {
    return ["default[]", [comment]] as const;
  },
} as const;
type Comment = { text: string; replies: Comment[] };
typeOf(bindValue(data, comment)).is<Comment>();
const filter = [
  "by[op]",
  {
    is: { value: ["anyOf", "int", "string"] },
    all: {
      get of() {
        return [filter] as const;
      },
    },
  },
] as const;
type Filter = { op: "is"; value: number | string } | { op: "all"; of: Filter[] };
const filtered = compile({ where: ["json", filter] });
typeOf(data as Bound<typeof filtered>).is<{ where: Filter }>();

// How far `partial` and `open` reach.
const user = {
  name: "default[x]",
  bio: "clearable",
  age: "int optional",
  to: { zip: "string" },
  rows: [{ n: "int" }],
  any: ["anyOf", { n: "int" }, "int"],
  pay: ["by[kind]", kinds],
  prices: ["record", { n: "int" }],
} as const;
typeOf(bindValue(data, ["partial minItems[1]", user])).is<{
  name?: string;
  bio?: string | null;
  age?: number;
  to?: { zip?: string };
  rows?: { n: number }[];
  any?: { n: number } | number;
  pay?: { kind: "card"; last4?: string } | { kind: "bank"; days?: number };
  prices?: Record<string, { n?: number }>;
}>();
typeOf(bindValue(data, ["partial", [car]])).is<{ id?: number }[]>();
typeOf(bindValue(data, ["open", { id: "int", to: car }])).is<{
  [key: string]: unknown;
  id: number;
  to: { id: number };
}>();
typeOf(bindValue(data, ["by[k] open", { a: {} }])).is<{ [key: string]: unknown; k: "a" }>();

// Exact values, and bodies that are files.
const exact = compile({
  a: "query[a] isoDate example[2026-03-01] deprecated",
  b: "query[b] isoTime enum[09:30]",
  c: "query[c] decimal[] scale[2]",
  d: "header[d] prefix[sha256=] hex",
  e: "query[e] flag",
  f: "query[f] enum[On,Off] anyCase",
  g: "query[g] int clearable",
  h: ["query[h] asJson clearable", car],
  i: "rawBody stream",
  j: "rawBody File",
  k: "rawBody tempFile",
  l: "file File[]",
  m: "file record[File[]]",
});
typeOf(data as Bound<typeof exact>).is<{
  a: string;
  b: string;
  c: string[];
  d: Uint8Array<ArrayBuffer>;
  e: boolean;
  f: "On" | "Off";
  g: number | null | undefined;
  h: { id: number } | null | undefined;
  i: ReadableStream<Uint8Array>;
  j: File;
  k: TempFile;
  l: File[];
  m: Record<string, File[]>;
}>();

// A binder's own word wins wholly.
const rule = { test: () => true, message: "" };
const binder = createBinder({
  converters: { decimal: () => 1, clearable: () => true },
  formatters: { by: { parse: () => 1n, print: () => "" } },
  rules: { hex: rule, partial: rule, anyOf: rule },
  transforms: { open: (text) => text },
  sources: { flag: () => "" },
});
typeOf(
  binder.bindValue(data, {
    a: "decimal[]",
    b: "clearable",
    c: "by[kind]",
    d: "hex",
    e: ["partial", car],
    f: ["anyOf", car],
    g: "open hex int",
  }),
).is<{
  a: number[];
  b: boolean;
  c: bigint;
  d: string;
  e: { id: number };
  f: { id: number };
  g: number;
}>();
const flagged = binder.compile({ a: "flag", b: "flag[b] int" });
typeOf(data as Bound<typeof flagged>).is<{ a: string; b: number }>();
// @ts-expect-error a rule is no type
binder.bindValue(data, "set[hex]");
