// What the JSON of a response holds.
import type { PresentValue } from "./tag.ts";
import type { HasTrait, TraitText } from "./traits.ts";
import type { BuiltIn } from "./vocabulary.ts";
import type { EachItem } from "./wire-value.ts";

/** `V & InResponse` tells the JSON types that they describe a response, not a request. */
export interface InResponse {
  inResponse: true;
}

/** A value that no field describes, such as a schema's output. At run time: `writeUntyped`. */
export type UntypedJson<Value> = unknown extends Value
  ? unknown
  : Value extends string | number | boolean | null | undefined
    ? Value
    : Value extends bigint | Uint8Array | ArrayBuffer
      ? string
      : Value extends { toJSON(): infer Json }
        ? UntypedJson<Json>
        : Value extends ReadonlySet<infer Item>
          ? UntypedJson<Item>[]
          : Value extends ReadonlyMap<unknown, infer Item>
            ? Record<string, UntypedJson<Item>>
            : { -readonly [Key in keyof Value]: UntypedJson<Value[Key]> };

/** The value of a tag. A binder's own words may stand for anything. */
export type WrittenValue<Traits, Value = PresentValue<Traits, BuiltIn>> =
  HasTrait<Traits, "userWord" | "replacedType" | "dynamic" | `unknown:${string}`> extends true
    ? unknown
    : HasTrait<Traits, `prefix:${string}`> extends true
      ? EachItem<Value, `${TraitText<Traits, "prefix">}${string}`>
      : HasTrait<Traits, "leaf:unix" | "leaf:unixMs" | "asNumber"> extends true
        ? EachItem<Value, number>
        : UntypedJson<Value>;

/** Whether a key may be left out. A default fills it. */
export type MayBeLeftOut<Traits> = "inPartial" extends Traits
  ? true
  : "default" extends Traits
    ? false
    : HasTrait<Traits, "mayBeUndefined">;
