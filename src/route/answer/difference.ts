// Where the type of a value differs from what is expected, in words. At run time: `Mismatch`.

import type { Nothing } from "../../model/context.ts";
import type { ByteSource } from "../../write/streams/bytes.ts";
import type { RawEvent, ServerEvent } from "../../write/streams/server-event.ts";

/** One member of a union. An intersection of functions is called as the last of them. */
export type OneOf<All> = [All] extends [never]
  ? never
  : (All extends unknown ? (take: () => All) => void : never) extends (take: infer Each) => void
    ? Each extends () => infer One
      ? One
      : never
    : never;

type Bytes = ByteSource | ArrayBuffer | ArrayBufferView;

/** In the order in which a message lists them. */
type Kinds = [
  [string, "a string"],
  [number, "a number"],
  [bigint, "a bigint"],
  [boolean, "a boolean"],
  [Date, "a Date"],
  [Bytes, "bytes"],
  [PromiseLike<unknown>, "a promise"],
  [AsyncIterable<unknown>, "a stream of items"],
  [ReadonlyMap<unknown, unknown>, "an object"],
  [Iterable<unknown>, "a list"],
  [object, "an object"],
  [null, "null"],
  [Nothing, "undefined"],
];

type KindOf<Value, Left = Kinds> = Left extends [[infer Type, infer Name], ...infer Rest]
  ? Value extends Type
    ? Name
    : KindOf<Value, Rest>
  : "unknown";

type Quoted<Value> = Value extends string
  ? `'${Value}'`
  : Value extends number | boolean
    ? `${Value}`
    : never;

/** A literal as itself, and any other type as its kind. */
type NameOf<Value, Literals = boolean extends Value ? never : Value> = Value extends Literals
  ? Value extends string | number | boolean
    ? Record<never, never> extends Record<`${Value}`, unknown>
      ? KindOf<Value>
      : Quoted<Value>
    : KindOf<Value>
  : KindOf<Value>;

/** Up to four names, after "…" if there are more. The kinds come last, in a fixed order. */
type Listed<Names, Count extends unknown[] = [], Last = LastName<Names> & string> = [
  Names,
] extends [Last]
  ? Last
  : Count["length"] extends 4
    ? "…"
    : `${Listed<Exclude<Names, Last>, [...Count, 0]> & string} or ${Last & string}`;

type LastName<Names, Left = Kinds> = Left extends [...infer Rest, [unknown, infer Name]]
  ? Name extends Names
    ? Name
    : LastName<Names, Rest>
  : OneOf<Names>;

/** What may be left out is not worth naming, unless nothing else is allowed. */
type Wanted<Expected> = Exclude<Expected, null | Nothing>;

type WantedNames<Expected, Text = Listed<NameOf<Wanted<Expected>>>> = Text extends `…${string}`
  ? "one of the declared values"
  : Text & string;

type WrongKind<Value, Expected, Place extends string> = [Wanted<Expected>] extends [never]
  ? `${Place} must be empty`
  : `${Place} must be ${WantedNames<Expected>}, not ${(KindOf<Value> extends KindOf<Expected> ? NameOf<Value> : KindOf<Value>) & string}`;

type OfKind<All, Kind> = All extends unknown ? (KindOf<All> extends Kind ? All : never) : never;

type ItemsOf<Value> = Value extends AsyncIterable<infer Item> | Iterable<infer Item> ? Item : never;

/** The items of a stream that are held to its field: all but raw events and `html` fragments. */
type DataOf<Item> = Item extends RawEvent | Response
  ? never
  : Item extends ServerEvent<infer Data>
    ? DataOf<Data>
    : Item;

/** A `Map` is written as an object is. */
type AsObject<Value> =
  Value extends ReadonlyMap<unknown, infer Item> ? Record<string, Item> : Value;

/** The keys at which a value is not what one shape expects. */
type WrongKeys<Value, Shape> = string extends keyof Shape
  ? { [Key in keyof Value]-?: Value[Key] extends Shape[keyof Shape] ? never : Key }[keyof Value]
  : {
      [Key in keyof Shape]-?: Key extends keyof Value
        ? [Value[Key]] extends [Shape[Key]]
          ? never
          : Key
        : undefined extends Shape[Key]
          ? never
          : Key;
    }[keyof Shape];

/** The keys that every shape of a union has, and that hold only literals, as the key of a `by` does. */
type TagKeys<Shapes> = {
  [Key in keyof Shapes & string]: Quoted<Shapes[Key]> extends NameOf<Shapes[Key]>
    ? [Quoted<Shapes[Key]>] extends [never]
      ? never
      : Key
    : never;
}[keyof Shapes & string];

/** The shapes of a union whose tags the value has. */
type Chosen<Value, Shapes, Tags> = Shapes extends unknown
  ? [WrongKeys<Value, Shapes> & Tags] extends [never]
    ? Shapes
    : never
  : never;

type Child<Path extends string, Key> = string extends Key
  ? Path extends ""
    ? "entry"
    : `${Path}[key]`
  : `${Path}${Path extends "" ? "" : "."}${Key & (string | number)}`;

/** Keys that hold no object come first, so that a recursive shape is explained at its top. */
type NearestKey<
  Value,
  Keys,
  Flat = Keys extends keyof Value
    ? Extract<Value[Keys], object> extends never
      ? Keys
      : never
    : Keys,
> = OneOf<[Flat] extends [never] ? Keys : Flat>;

type KeyDifference<
  Value,
  Shape,
  Path extends string,
  Depth extends unknown[],
  Key = NearestKey<Value, WrongKeys<Value, Shape>>,
> = [Key] extends [never]
  ? `${PlaceOf<Path>} has none of the declared keys`
  : Key extends keyof Value
    ? Difference<
        Value[Key],
        Shape[(string extends keyof Shape ? string : Key) & keyof Shape],
        Child<Path, Key>,
        Depth
      >
    : `${Child<Path, Key>} is missing`;

type ObjectDifference<
  Value,
  Shapes,
  Path extends string,
  Depth extends unknown[],
  Matching = Chosen<Value, Shapes, TagKeys<Shapes>>,
> = [Matching] extends [never]
  ? KeyDifference<Value, { [Key in TagKeys<Shapes>]: Shapes[Key & keyof Shapes] }, Path, Depth>
  : KeyDifference<Value, OneOf<Matching>, Path, Depth>;

type PlaceOf<Path extends string> = Path extends "" ? "the value" : Path;

type ListDifference<Item, Expected, Path extends string, Depth extends unknown[]> = [Item] extends [
  Expected,
]
  ? `${PlaceOf<Path>} must be a tuple of the declared length`
  : Difference<Item, Expected, Path extends "" ? "item" : `${Path}[]`, Depth>;

type Sequence = "a list" | "a stream of items";

type OneDifference<
  Value,
  Expected,
  Path extends string,
  Depth extends unknown[],
  Kind = KindOf<Value>,
> = [Kind, "a stream of items"] extends [Sequence, KindOf<Expected>]
  ? Difference<DataOf<ItemsOf<Value>>, DataOf<ItemsOf<OfKind<Expected, Sequence>>>, "item", Depth>
  : [Kind, Kind] extends ["a list", KindOf<Expected>]
    ? ListDifference<ItemsOf<Value>, ItemsOf<OfKind<Expected, Kind>>, Path, Depth>
    : [Kind, Kind] extends ["an object", KindOf<Expected>]
      ? ObjectDifference<
          AsObject<Value>,
          Exclude<OfKind<Expected, Kind>, ReadonlyMap<unknown, unknown>>,
          Path,
          Depth
        >
      : WrongKind<Value, Expected, PlaceOf<Path>>;

type Misfits<Value, Expected> = Value extends Expected ? never : Value;

/** It follows one wrong place down, so the work and the text stay small for any shape. */
export type Difference<
  Value,
  Expected,
  Path extends string = "",
  Depth extends unknown[] = [],
> = Depth["length"] extends 12
  ? `${Path} does not fit`
  : [Misfits<Value, Expected>] extends [never]
    ? `${PlaceOf<Path>} does not fit`
    : OneDifference<
          OneOf<Misfits<Value, Expected>>,
          Expected,
          Path,
          [...Depth, 0]
        > extends infer Text extends string
      ? Text
      : never;
