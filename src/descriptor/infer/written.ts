// What the JSON of a response holds.
import type { Present } from "./tag.ts";
import type { HasTrait, TraitText } from "./traits.ts";
import type { BuiltIn } from "./vocabulary.ts";
import type { EachItem } from "./wire-value.ts";

/** Joined to a vocabulary, it says that fields are those of a response. */
export interface InResponse {
  inResponse: true;
}

/** A value that no field describes, such as a schema's output. Twin: `checkUntyped`. */
export type Carried<Value> = unknown extends Value
  ? unknown
  : Value extends string | number | boolean | null | undefined
    ? Value
    : Value extends bigint | Uint8Array | ArrayBuffer
      ? string
      : Value extends { toJSON(): infer Json }
        ? Carried<Json>
        : Value extends ReadonlySet<infer Item>
          ? Carried<Item>[]
          : Value extends ReadonlyMap<unknown, infer Item>
            ? Record<string, Carried<Item>>
            : { -readonly [Key in keyof Value]: Carried<Value[Key]> };

/** The value of a tag. A binder's own words may stand for anything. */
export type WrittenValue<Traits, Value = Present<Traits, BuiltIn>> =
  HasTrait<Traits, "own" | "replaced" | "dynamic" | `unknown:${string}`> extends true
    ? unknown
    : HasTrait<Traits, `prefix:${string}`> extends true
      ? EachItem<Value, `${TraitText<Traits, "prefix">}${string}`>
      : HasTrait<Traits, "leaf:unix" | "leaf:unixMs"> extends true
        ? EachItem<Value, number>
        : Carried<Value>;

/** Whether a key may be left out. A default fills it. */
export type MayBeUnwritten<Traits> = "inPartial" extends Traits
  ? true
  : "default" extends Traits
    ? false
    : HasTrait<Traits, "mayLack">;
