/** As much of one schema node as text needs in order to become its input. `Node` is the vendor's own form. */
export interface Outline<Node = object> {
  /** A word of the type table, or a structure; unset for a node that takes anything. */
  readonly kind?:
    | "string"
    | "number"
    | "int64"
    | "bool"
    | "date"
    | "File"
    | "object"
    | "map"
    | "array"
    | "set"
    | undefined;
  readonly optional?: boolean;
  readonly nullable?: boolean;
  /** A string that takes any text, so no other option of a union need be tried. */
  readonly isFree?: boolean;
  /** A string that may be `""`. */
  readonly takesEmpty?: boolean;
  readonly literals?: readonly unknown[] | undefined;
  readonly options?: readonly Node[] | undefined;
  /** The keys of an object, or the items of a tuple. */
  readonly entries?: Readonly<Record<string, Node>> | undefined;
  /** The keys that must be there, where the entries do not say so themselves. */
  readonly required?: readonly string[] | undefined;
  /** Every other key or item. */
  readonly rest?: Node | undefined;
}

/** A schema's top node, and how to read any of its nodes. Nodes are read on demand, so a schema may recur. */
export interface Outliner {
  readonly root: object;
  outline(node: object): Outline;
}

/** The outline of a value that must fit several schemas. */
export function intersect<Node>(parts: readonly Outline<Node>[]): Outline<Node> {
  const entries = Object.assign({}, ...parts.map((part) => part.entries));
  const required = parts.some((part) => part.required) ? parts.flatMap((part) => part.required ?? []) : undefined;
  return { ...Object.assign({}, ...parts), entries, required };
}
