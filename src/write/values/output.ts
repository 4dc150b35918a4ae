import type { Field, Member, Scalar } from "../../model/field.ts";
import type { Mismatch } from "./mismatch.ts";

/** What an output makes of a value. The walk only passes it on. */
export type OutputNode = object | string | number | boolean | null;

/** A scalar as JSON holds it: its digits as a string under `asNumber`, and `undefined` for a file. */
export type JsonScalar = string | number | boolean | undefined;

/** The name of a value in an object: a shape's field, or a key that no shape declares. */
export type KeyName = Member | { readonly key: unknown; readonly wire: string };

/** What the walk learns of a value after it has been written. */
export interface NodeMarks {
  /** The field that took the value; of a union, its option. Unset inside untyped data. */
  readonly field?: Field | undefined;
  /** In text it is one JSON document. */
  readonly asJson?: boolean;
  /** A union chose its field. */
  readonly isOption?: boolean;
}

/** Takes the children of a list or an object, in order. */
export interface Collector<Name> {
  /** `undefined` is a child that is left out. It gives a `Mismatch` for one that has no place. */
  add(child: OutputNode | undefined, name: Name): Mismatch | undefined;
  finish(): OutputNode;
}

/** What a value is written to: JSON, or the tree from which `toRequest` makes keys and parts. */
export interface Output {
  nullValue(field?: Field): OutputNode;
  scalar(json: JsonScalar, value: unknown, field?: Field, type?: Scalar): OutputNode;
  list(field?: Field, item?: Field): Collector<number>;
  object(field?: Field): Collector<KeyName>;
  mark(node: OutputNode, marks: NodeMarks): OutputNode;
  /** The form of a node that takes least memory, for one that is kept long. */
  compact(node: OutputNode): OutputNode;
}
