// A program's value once it is held to its field: only what is declared, with every union decided.
// JSON and the keys of a form are each a fold over it.

import type { Field, Scalar } from "../../model/field.ts";
import type { Scope } from "../../model/scope.ts";

interface Marks {
  /** The field that took the value; of a union, its option. Unset inside untyped data. */
  readonly field?: Field | undefined;
  /** In text it is one JSON document. */
  readonly asJson?: boolean;
  readonly isOption?: boolean;
}

/** `null`, or the `undefined` of a list's item. */
export interface CheckedNothing extends Marks {
  readonly form: "nothing";
  readonly value: null | undefined;
}

export interface CheckedScalar extends Marks {
  readonly form: "scalar";
  readonly type: Scalar | undefined;
  readonly value: unknown;
  /** `undefined` for a file. */
  readonly json: string | number | boolean | undefined;
}

export interface CheckedList extends Marks {
  readonly form: "list";
  readonly items: readonly Checked[];
}

export interface Name {
  /** In the value. */
  readonly key: unknown;
  readonly wire: string;
  /** Set for a field of a shape, whose wire name may have segments. */
  readonly path?: readonly string[];
}

export interface CheckedObject extends Marks {
  readonly form: "object";
  readonly entries: readonly (readonly [Name, Checked])[];
}

export type Checked = CheckedNothing | CheckedScalar | CheckedList | CheckedObject;

/** The state of one walk over a value. */
export interface Writing {
  readonly scope: Scope;
  /**
   * Set for a response, which fills defaults and runs schemas. A request leaves those to the
   * server.
   */
  readonly defaultOf: ((field: Field) => unknown) | undefined;
  /** It tries the options of a union, so nothing passes that is only near a type. */
  readonly isExact: boolean;
  /**
   * The parts of the walk recur through this. It gives a `Checked`, `undefined`, a `Mismatch` or a
   * `Pending`.
   */
  readonly check: (field: Field, value: unknown, writing: Writing, depth: number) => unknown;
  /** What unions have made of objects, so that nested ones stay linear. */
  tried?: Map<Field, Map<object, unknown>>;
  /** The same walk with `isExact`. */
  exact?: Writing;
  /** The items of iterators, which give them only once. */
  drained?: Map<object, unknown[]>;
}

/** Whether a walk holds a value to `required` and `enum`. */
export function isStrict({ defaultOf, isExact }: Writing): boolean {
  return isExact || defaultOf !== undefined;
}
