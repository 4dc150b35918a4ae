import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { bindValue, compile, createBinder } from "tagbind";
import { document } from "tagbind/openapi";
import { toSchema } from "tagbind/schema";
import { typeOf } from "./expect.ts";

const car = toSchema({ id: "int64", owner: "from[owner_name] optional" });
car satisfies StandardSchemaV1 & StandardJSONSchemaV1;
declare const output: StandardSchemaV1.InferOutput<typeof car>;
typeOf(output).is<{ id: bigint; owner: string | undefined }>();
({ id: "7", owner_name: "Ada" }) satisfies StandardSchemaV1.InferInput<typeof car>;
typeOf(bindValue({}, { car: ["", car] }).car.id).is<bigint>();

const price = toSchema(
  "cents",
  createBinder({ converters: { cents: (raw) => Number(raw) * 100 } }),
);
declare const cents: StandardSchemaV1.InferOutput<typeof price>;
typeOf(cents).is<number>();
// @ts-expect-error only that binder knows the word
toSchema("cents");

const plan = compile({ id: "param[id] int" }, { method: "GET", path: "/:id" });
document({
  info: { title: "Cars", version: "1" },
  routes: [plan, { descriptor: plan, summary: "One" }],
});
