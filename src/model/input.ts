import type { Field, Member, StandardSchema, Step, Type } from "./field.ts";
import type { Refused } from "./issue.ts";
import type { TypeRow } from "./rows.ts";
import type { Scope } from "./scope.ts";

/** A list's raw items, with their indices or names on the wire where those differ. */
export interface Items {
  readonly items: readonly unknown[];
  readonly indices?: readonly (number | string)[] | undefined;
  /** A single text, not sent as a list. If it is blank, the list is empty. */
  readonly isLone?: boolean;
}

/** A JSON document inside other input. `value` may be a `Refusal`. */
export interface EmbeddedJson {
  readonly value: unknown;
  readonly text?: string;
}

/** Where XML differs from other text: one element may be a value or an object, as its field asks. */
export interface XmlRules {
  /** The element in the form that a field reads: its text, or its keys. */
  adapt(raw: unknown, field: Field, scope: Scope): unknown;
  /** What a name leads to, through prefixes and repeated elements. */
  find(element: unknown, name: string, path: readonly string[], field: Field): unknown;
  /** Whether all under a key such as `creator` is read by names such as `dc:creator`. */
  isReadByPrefix(key: string, element: object, names: ReadonlySet<unknown>): boolean;
}

/**
 * One kind of raw input: text, JSON, or a program's values. Where input cannot be read at all, the
 * methods give a `Refusal`.
 */
export interface Input {
  /** Numbers, booleans and strings are distinct, as in JSON, and none converts to another. */
  readonly isTyped: boolean;
  /** Its text may have been in a URL, where a `+` that was not escaped becomes a space. */
  readonly spaceMayBePlus: boolean;
  readonly xml?: XmlRules;
  /** What replaces a typed input under `coerce`, if that is not the usual coerced JSON. */
  readonly coerced?: Input;
  isMissing(raw: unknown): boolean;
  /** What a missing value of a type is read as, such as `"false"` for an unticked box. */
  standIn(type: Type, raw?: unknown): unknown;
  /** The values of a name that was sent more than once; `undefined` if `raw` is something else. */
  repeats(raw: unknown): readonly unknown[] | undefined;
  /** The one text or value that a scalar reads. */
  scalar(raw: unknown, type: TypeRow, scope: Scope): unknown;
  /** `item` is the type of the items, where it is known. */
  items(raw: unknown, item: Type | undefined, separator: string | undefined): Items | Refused;
  /** What holds the keys in `raw`; `undefined` if it is missing. */
  keyed(raw: unknown, scope: Scope): object | undefined;
  child(holder: object, member: Member): unknown;
  /** The JSON inside a value, where that is what the field reads. */
  embedded(raw: unknown, field: Field, scope: Scope): EmbeddedJson | undefined;
  /** The input as plain data, for `unknown` and for users' code. */
  plain(raw: unknown, scope: Scope): unknown;
}

/** What a schema is to be given for some raw input. */
export interface SchemaInput {
  readonly value: unknown;
  /** Input that cannot be passed to the schema at all, with its paths. */
  readonly refusals: readonly PlacedRefusal[];
  /** The wire indices of the lists in `value`. */
  readonly indices: ReadonlyMap<unknown, Items["indices"]>;
}

export interface PlacedRefusal {
  readonly steps: readonly Step[];
  readonly refusal: Refused;
  /** Set where it is not the field's own source. */
  readonly source?: string;
}

/** Where a field with a schema is being read. */
export interface SchemaSite {
  readonly scope: Scope;
  /** Whether `raw`, which lies further in, has keys that no field reads. */
  hasStrayKeys(raw: unknown, steps: readonly Step[]): boolean;
}

/** Converts text into the input that a field's schema asks for. */
export interface SchemaConverter {
  convert(field: Field, raw: unknown, input: Input, site: SchemaSite): SchemaInput;
  /**
   * The structure that a schema expects: enough to find its value in an `Input`, not to read it.
   */
  typeOf(schema: StandardSchema): Type;
}
