// One plain description of a schema, built in each library.
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import * as mini from "zod/mini";

const zodLike = (lib, withDefault) => ({
  string: lib.string,
  number: lib.number,
  boolean: lib.boolean,
  bigint: lib.bigint,
  date: lib.date,
  literals: lib.literal,
  array: lib.array,
  record: (item) => lib.record(lib.string(), item),
  union: lib.union,
  intersection: lib.intersection,
  nullable: lib.nullable,
  object: lib.object,
  optional: lib.optional,
  withDefault,
});

export const VENDORS = {
  zod: zodLike(z, (inner, value) => inner.default(value)),
  "zod/mini": zodLike(mini, mini._default),
  valibot: {
    ...zodLike(v, v.optional),
    literals: (values) => v.union(values.map((value) => v.literal(value))),
    intersection: (a, b) => v.intersect([a, b]),
  },
  ArkType: {
    string: () => type("string"),
    number: () => type("number"),
    boolean: () => type("boolean"),
    bigint: () => type("bigint"),
    date: () => type("Date"),
    literals: (values) => type.enumerated(...values),
    array: (item) => item.array(),
    record: (item) => type({ "[string]": item }),
    union: (options) => options.reduce((all, option) => all.or(option)),
    intersection: (a, b) => a.and(b),
    nullable: (inner) => inner.or("null"),
    object: (entries) => type(entries),
    // These two are for the keys of an object only.
    optional: (inner) => inner.optional(),
    withDefault: (inner, value) => inner.default(() => value),
  },
};
