// What a field of a descriptor compiles to. Reading, generating, OpenAPI and writing are each a
// walk over it. It may hold cycles, so a walk that follows no input must remember where it has
// been.

import type { RuleUse, TransformUse, TypeUse } from "./rows.ts";

export interface Scalar extends TypeUse {
  readonly form: "scalar";
  readonly word: string;
  readonly transforms: readonly TransformUse[];
  readonly rules: readonly RuleUse[];
  /** An `int64`, a `uint64` or a `decimal` that is written in JSON as a number. */
  readonly asNumber?: boolean;
}

export interface List {
  readonly form: "list";
  readonly word: "list" | "set" | "stream";
  readonly item: Field;
  /** Set for a tuple. */
  readonly length: number | undefined;
  /** The rules on the items together. */
  readonly rules: readonly RuleUse[];
}

export interface Dictionary {
  readonly form: "dictionary";
  readonly word: "record" | "map";
  readonly key: Field<Scalar>;
  readonly item: Field;
  /** The rules on the items together. */
  readonly rules: readonly RuleUse[];
}

export interface Shape {
  readonly form: "shape";
  readonly members: readonly Member[];
  /** What happens to undeclared keys: `refused` under `closed`, and `kept` under `open`. */
  readonly undeclared: "dropped" | "refused" | "kept";
  /** What reads each kept key: the `int` of `open[int]`. Unset, they are kept as they were sent. */
  readonly rest: Field | undefined;
  readonly isPartial: boolean;
  /** The rules on the whole object, and on the number of its keys. */
  readonly rules: readonly RuleUse[];
  readonly siblingRules: readonly SiblingRule[];
}

/** A union whose branch is chosen by the value of a key: `by`. */
export interface KeyedUnion {
  readonly form: "keyedUnion";
  readonly key: Member;
  /** By the key's value. Each is a shape that has the key as a constant, or a further union. */
  readonly branches: ReadonlyMap<unknown, Field>;
  /** By the key's value too: a field for the key that takes only that value. */
  readonly branchKeys: ReadonlyMap<unknown, Field>;
  /** The key in `branches` of the branch for an unknown key: `otherwise[…]`. */
  readonly otherwise: unknown;
  /** The same for an absent key: `default[…]`. */
  readonly whenAbsent: unknown;
}

/** A union of which the first option that fits is taken. */
export interface AnyOf {
  readonly form: "anyOf";
  readonly options: readonly Field[];
}

export type Type = Scalar | List | Dictionary | Shape | KeyedUnion | AnyOf;

/** What a missing value is, where the field has no default. */
export type Presence =
  /** An issue. */
  | "required"
  /** An issue, unless a form implies a value, such as `false` for an unticked box. */
  | "implied"
  /** `undefined`. */
  | "optional"
  /** The key is left out of the result: a field of a `partial` shape. */
  | "omitted"
  /** A `type` issue: an item of a collection, or an option of a union. */
  | "item";

export interface Default {
  /** The text in the brackets. */
  readonly text: string;
  /** The text as raw input, and a copy of the field without rules that reads it. */
  readonly raw: unknown;
  readonly field: Field;
  /** Its value, if that is a primitive, which all requests can share. */
  readonly constant: unknown;
}

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly SchemaIssue[] | undefined;
}

/** As much of a Standard Schema as reading uses. */
export interface StandardSchema {
  readonly "~standard": {
    readonly vendor: string;
    validate(value: unknown): SchemaResult | Promise<SchemaResult>;
  };
}

/** All that is needed to turn raw input into one value. */
export interface Field<Of extends Type = Type> {
  /** The text of its tag. */
  readonly tag: string;
  readonly type: Of;
  /** Validates the value after the type has read it. */
  readonly schema: StandardSchema | undefined;
  /** The tag names no type, so the schema says what text converts to. */
  readonly isTypedBySchema: boolean;

  readonly presence: Presence;
  readonly default: Default | undefined;
  readonly nullable: boolean;
  /** For `unknown`, which takes `null` like any other value: the rules must check `null` too. */
  readonly checksNull?: boolean;
  /** Blank text is always `null`. */
  readonly clearable: boolean;
  /** Blank text is `null` where it would otherwise be refused as missing. */
  readonly nullWhenBlank: boolean;
  /** Whether a string takes `""` as a value. `keptIfValid`: only if it passes the rules. */
  readonly emptyText: "missing" | "kept" | "keptIfValid";

  readonly coerces: boolean;
  readonly asJson: boolean;
  /** The argument of `split[…]`. */
  readonly separator: string | undefined;
  /** It is part of a cycle, so only `limits.depth` bounds its input. */
  readonly isRecursive: boolean;

  /** Replaces the messages of its issues. */
  readonly message: string | undefined;
  /** The message for a missing value, where its source has one of its own. */
  readonly whenMissing: string | undefined;
  /** Its name among OpenAPI's components. */
  readonly name: string | undefined;
  readonly doc: string | undefined;
  /** As text, written as a default is. */
  readonly example: string | undefined;
  readonly deprecated: boolean;
  /** Its text is never shown again in a form. */
  readonly isSecret: boolean;
}

/** A field, and the segments of its name on the wire. */
export interface NamedField {
  readonly path: readonly string[];
  /** Set if a segment has a dot, as in `from[a\.b]`: the path in a form, where every dot splits. */
  readonly formPath?: readonly string[] | undefined;
  readonly field: Field;
}

/** One segment of the path to a value, both in the result and in the input. */
export interface Step {
  /** The key or index in the result. */
  readonly key: string | number;
  /** The key or index in the input; `undefined` for a group, which exists only in the result. */
  readonly wire: string | number | undefined;
  /** The wire name in segments, where a descriptor gave it. */
  readonly path?: readonly string[];
  /** The sibling fields that may read the same keys, such as `sort.order` beside `sort`. */
  readonly overlaps?: readonly NamedField[];
}

/** A field of a shape. */
export interface Member extends Step, NamedField {
  readonly key: string;
  readonly wire: string;
  readonly path: readonly string[];
  /** `input[wire]` is enough to find it: the name is not a path, and not on `Object.prototype`. */
  readonly isPlain: boolean;
  /** `from[…]` gave its wire name, so it is written nested. Any other is written as one key. */
  readonly isPath?: boolean;
  /** Set for the key of a `by`, in one of its branches: the value that chose the branch. */
  readonly constant: unknown;
  /** It is the key in the branch of `otherwise`, so its constant is not what was sent. */
  readonly isOtherwise?: boolean;
}

/** A rule that compares two fields of one shape or group. */
export interface SiblingRule {
  readonly rule: RuleUse;
  readonly field: Field;
  readonly step: Step;
  /** The field's source, in a group. */
  readonly source: string | undefined;
  readonly sibling: Step;
}
