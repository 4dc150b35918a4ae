// What a descriptor compiles to. Binding, OpenAPI and the request builder all read this, and only this.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Config } from "../binder/config.ts";
import type { Settings } from "../binder/settings.ts";
import type { BodyNeeds } from "../body/needs.ts";
import type { Modifier, Word } from "../descriptor/words.ts";
import type { Reader, Run, Step } from "../read/run.ts";
import type { AppliedCheck } from "../words/rules/check.ts";
import type { Source } from "../words/sources/source.ts";
import type { ScalarType } from "../words/types/scalar-type.ts";
import type { CompileOptions, RequestContext } from "./options.ts";

export interface Scalar {
  readonly form: "scalar";
  readonly word: string;
  /** The table's row, which reads the arguments of rules. */
  readonly base: ScalarType;
  /** That row in the tag's notation, which reads input. */
  readonly row: ScalarType;
}

export interface List {
  readonly form: "list";
  readonly word: "list" | "set" | "stream";
  readonly item: Type;
  /** Set for a tuple. */
  readonly length?: number | undefined;
}

export interface Dictionary {
  readonly form: "dictionary";
  readonly word: "record" | "map";
  readonly key: Scalar;
  readonly item: Type;
}

export interface Shape {
  readonly form: "shape";
  readonly members: readonly Member[];
  readonly closed: boolean;
}

export type Type = Scalar | List | Dictionary | Shape;

export interface SourceUse {
  readonly word: string;
  readonly source: Source;
  /** `undefined` for the whole source. */
  readonly name: string | undefined;
  /** `query[?name]`: asks only whether there is a value. */
  readonly probe: boolean;
}

export interface Tag {
  readonly text: string;
  readonly sources: readonly SourceUse[];
  /** The type that the tag names, or that its source implies. */
  readonly type: Type | undefined;
  /** Arguments by word; a word that takes none has "". */
  readonly modifiers: Readonly<Partial<Record<Modifier, string>>>;
  readonly transform: ((text: string) => string) | undefined;
  readonly rules: readonly Word[];
  readonly listChecks: readonly AppliedCheck[];
  readonly siblingRules: readonly Word[];
}

/** A tag with its shape or schema: all that is needed to turn a raw value into a result. */
export interface Field {
  readonly tag: Tag;
  readonly type: Type;
  readonly schema: StandardSchemaV1 | undefined;
  /** The rules on the value, or on each item. */
  readonly checks: readonly AppliedCheck[];
  readonly read: Reader;
  /** Tried before `read`; see `engine/shortcut.ts`. */
  readonly shortcut: Reader | undefined;
  /** Makes the default value anew. */
  readonly makeDefault: (() => unknown) | undefined;
}

/** A field of a shape. */
export interface Member extends Step {
  readonly key: string;
  readonly wire: string;
  /** The wire name in segments. */
  readonly path: readonly string[];
  readonly field: Field;
}

/** An entry of a descriptor or a group: it has one of `field`, `group` and `custom`. */
export interface Entry {
  readonly key: string;
  readonly field?: Field;
  readonly group?: readonly Entry[];
  readonly custom?: (context: RequestContext) => unknown;
}

/** The inside of a plan. */
export interface Program {
  readonly config: Config;
  readonly settings: Settings;
  readonly entries: readonly Entry[];
  readonly read: (run: Run) => unknown;
  /** `undefined` when no field reads the body. */
  readonly body: BodyNeeds | undefined;
  readonly checks: readonly NonNullable<CompileOptions["check"]>[];
}

/** The type of the innermost items. */
export function leafOf(type: Type): Scalar | Shape {
  return type.form === "list" || type.form === "dictionary" ? leafOf(type.item) : type;
}

export function holdsFiles(type: Type): boolean {
  const leaf = leafOf(type);
  return leaf.form === "scalar" && leaf.row.kind === "file";
}

/** The fields of a descriptor, out of their groups. */
export function fieldsOf(entries: readonly Entry[]): Field[] {
  return entries.flatMap(({ field, group }) => field ?? fieldsOf(group ?? []));
}

/** Whether a missing value gives `undefined`. */
export function isOptional({ modifiers, siblingRules }: Tag): boolean {
  return "optional" in modifiers || siblingRules.some(({ word }) => word === "requiredWith");
}

/** Whether a `rawBody` field takes text and not bytes. */
export function wantsText({ type }: Field): boolean {
  return !(type.form === "scalar" && type.row.kind === "bytes");
}
