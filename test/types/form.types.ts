import type { StandardSchemaV1 } from "@standard-schema/spec";
import { Hono } from "hono";
import { hc } from "hono/client";
import { type Bound, bindValue, compile, createBinder, handler, safeBindValue } from "tagbind";
import { toRequest } from "tagbind/client";
import {
  createForm,
  type FormCheckbox,
  type FormChoice,
  type FormGroup,
  type FormInput,
  type FormList,
  type FormNode,
  type FormResult,
  type FormState,
  type FormValue,
} from "tagbind/form";
import { handler as honoHandler } from "tagbind/hono";
import { toSchema } from "tagbind/schema";
import { z } from "zod";
import { typeOf } from "./expect.ts";

const every = createForm({
  pin: "secret len[4]",
  at: "date optional",
  key: "bytes",
  gift: "bool default[true]",
  size: "enum[s,m] nullable",
  days: "string[] enum[a,b]",
  sizes: ["int enum[1,2]"],
  weeks: [["enum[a,b]"]],
  pair: "string[2] enum[a,b]",
  ids: "set[int]",
  boxes: "bool[]",
  photo: "File",
  photos: "File[]",
  either: ["anyOf", "int", "string"],
  json: ["asJson", { a: "int" }],
  rows: ["maxItems[3]", [{ qty: "from[n] int" }]],
  pay: ["by[kind]", { card: { last4: "len[4]", n: "int" }, bank: { n: "int" } }],
  ship: ["by[on] bool", { true: { to: "trim" }, false: {} }],
  zText: z.string().transform(Number),
  zChoice: z.enum(["a", "b"]).optional(),
  zBox: z.boolean(),
  zList: z.array(z.number()),
  zAny: z.coerce.number(),
});
const { fields } = every.show();
typeOf(fields).is<{
  pin: FormInput;
  at: FormInput;
  key: FormInput;
  gift: FormCheckbox;
  size: FormChoice;
  days: FormChoice;
  sizes: FormChoice;
  weeks: FormList<FormChoice>;
  pair: FormList<FormChoice>;
  ids: FormList<FormInput>;
  boxes: FormList<FormCheckbox>;
  photo: FormInput;
  photos: FormInput;
  either: FormInput;
  json: FormInput;
  rows: FormList<FormGroup<{ qty: FormInput }>>;
  pay: FormGroup<{ kind: FormChoice; last4: FormInput; n: FormInput }>;
  ship: FormGroup<{ on: FormCheckbox & FormChoice; to: FormInput }>;
  zText: FormInput;
  zChoice: FormChoice;
  zBox: FormCheckbox;
  zList: FormList<FormInput>;
  zAny: FormInput;
}>();
every.show() satisfies FormNode;
every.show({ at: null, rows: [{}], ids: new Set([1]), pay: { kind: "card" } });
// @ts-expect-error a number is no text
every.show({ pin: 1 });
// @ts-expect-error no such field
every.show({ other: 1 });
// @ts-expect-error an unknown word
createForm({ a: "secert" });

const order = createForm(
  { email: "email", rows: [{ qty: "from[n] int" }] },
  { check: ({ rows }) => rows.every(({ qty }) => qty > 0) },
);
type Order = { email: string; rows: { qty: number }[] };
declare const value: FormValue<typeof order>;
typeOf(value).is<Order>();
const result = await order.read(new FormData());
typeOf(result).is<FormResult<Order, FormState<typeof order>>>();
typeOf(order.edit(result.state, { add: undefined, remove: "rows[0]" })).is<
  FormState<typeof order>
>();
typeOf(order.withErrors(result.state, { email: "is taken" })).is<FormState<typeof order>>();

const binder = createBinder({ converters: { cents: (raw) => Number(raw) * 100 } });
const priced = createForm({ price: "cents" }, { binder, check: ({ price }) => price > 0 });
priced.show({ price: 1 });
// @ts-expect-error only that binder knows the word
createForm({ price: "cents" });

const plan = compile({ id: "query[id] int", order, priced });
declare const bound: Bound<typeof plan>;
typeOf(bound.order).is<typeof result>();
handler({ order }, ({ order }) =>
  order.ok ? order.value.email : order.status + order.issues.length,
);

const target = { url: "http://localhost/" };
toRequest(plan, { id: 1, order: value, priced: { price: 1 } }, target);
// @ts-expect-error a form's values are needed
toRequest(plan, { id: 1, order: value }, target);

const app = new Hono().post(
  "/",
  honoHandler({ order }, () => 1),
);
hc<typeof app>("").index.$post({ form: { email: "a", "rows[0].n": 1 } });
// @ts-expect-error the email is missing
hc<typeof app>("").index.$post({ form: {} });

typeOf(bindValue({}, { n: "int" }, { source: "query" })).is<{ n: number }>();
// @ts-expect-error no such source
safeBindValue({}, { n: "int" }, { source: "json" });

const coerced = toSchema(["coerce", { n: "int", rows: [{ on: "bool", size: "enum[s]" }] }]);
declare const input: StandardSchemaV1.InferInput<typeof coerced>;
typeOf(input).is<{ n: number | string; rows: { on: boolean | string; size: "s" }[] }>();
const inner = toSchema({ n: "int", m: "int[] coerce" });
declare const innerInput: StandardSchemaV1.InferInput<typeof inner>;
typeOf(innerInput).is<{ n: number; m: (number | string)[] }>();
