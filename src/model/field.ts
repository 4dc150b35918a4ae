// What a field of a descriptor compiles to. Reading, generating, OpenAPI and writing are each a
// walk over it. It may hold cycles, so a walk that follows no input must remember where it has
// been.

import type { RuleUse, TransformUse, TypeUse } from "./rows.ts";

export interface Scalar extends TypeUse {
  readonly form: "scalar";
  readonly word: string;
  readonly transforms: readonly TransformUse[];
  readonly rules: readonly RuleUse[];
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
  /** What becomes of the keys that it does not declare. */
  readonly undeclared: "dropped" | "refused" | "kept";
  readonly isPartial: boolean;
  /**
   * A result to copy, for a shape so wide that adding its keys one by one would make a hash table.
   */
  readonly blank: object | undefined;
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
  /** An issue, except where text has a stand-in for it, such as `false` for an unticked box. */
  | "implied"
  /** `undefined`. */
  | "optional"
  /** No key of the result: a field of a `partial` shape. */
  | "omitted"
  /** A value of the wrong type: an item of a collection, or an option of a union. */
  | "item";

export interface Default {
  /** The text in the brackets. */
  readonly text: string;
  /** The input that stands for it, and the field that reads this without its rules. */
  readonly raw: unknown;
  readonly field: Field;
  /** Its value, if that is no object, so that all requests can share it. */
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
  /** It runs on the type's value. */
  readonly schema: StandardSchema | undefined;
  /** The tag names no type, so the schema says what text converts to. */
  readonly isTypedBySchema: boolean;

  readonly presence: Presence;
  readonly default: Default | undefined;
  readonly nullable: boolean;
  /** It takes `null` only as one more value of its type, so its rules apply. */
  readonly checksNull?: boolean;
  /** Blank text is always `null`. */
  readonly clearable: boolean;
  /** Blank text is `null` where it would otherwise be refused as missing. */
  readonly nullWhenBlank: boolean;
  /** What empty text is to a string. */
  readonly emptyText: "missing" | "kept" | "keptIfValid";

  readonly coerces: boolean;
  readonly asJson: boolean;
  /** What divides the text of a list, where the tag says. */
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
}

/** A field, and the segments of its name on the wire. */
export interface NamedField {
  readonly path: readonly string[];
  readonly field: Field;
}

/** One level of the way to a value. */
export interface Step {
  /** In the result. */
  readonly key: string | number;
  /** `undefined` for a level that exists only in the result. */
  readonly wire: string | number | undefined;
  /** The wire name in segments, where a descriptor gave it. */
  readonly path?: readonly string[];
  /** The fields beside this one that may read the same keys. */
  readonly overlaps?: readonly NamedField[];
}

/** A field of a shape. */
export interface Member extends Step, NamedField {
  readonly key: string;
  readonly wire: string;
  readonly path: readonly string[];
  /** Its wire name has no segments, and no object inherits a property of that name. */
  readonly isPlain: boolean;
  /** `from[…]` gave its wire name, so it is written nested. Any other is written as one key. */
  readonly isPath?: boolean;
  /** Set for the key of a `by`, in one of its branches: the value that chose the branch. */
  readonly constant: unknown;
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
