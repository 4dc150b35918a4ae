import { attempt } from "../../base/objects.ts";

/** The name of a built-in type, or a structure. */
export type ExpectedKind = "string" | "number" | "int64" | "bool" | "date" | "File" | Structure;
type Structure = "object" | "map" | "array" | "set";

/**
 * What one node of a schema takes, whichever library it is from. With no kind or options, anything.
 */
export interface ExpectedInput {
  readonly kind?: ExpectedKind | undefined;
  /** The only values of its kind that it takes. */
  readonly literals?: readonly unknown[] | undefined;
  /**
   * Two or more, of which none is a union itself. Empty where only a missing value or `null` fits.
   */
  readonly options?: readonly ExpectedInput[] | undefined;
  /** Set where the schema itself says what a missing value is. */
  readonly presence?: "optional" | "defaulted" | undefined;
  readonly nullable?: boolean | undefined;
  /** A string that takes any text, so no other option of a union need be tried. */
  readonly takesAnyText?: boolean | undefined;
  /** A string that is known to take `""`, without running anything of the user's. */
  readonly takesEmptyText?: boolean | undefined;
  /** The keys of an object, or the items of a tuple. */
  readonly entries?: ReadonlyMap<string, LazyInput> | undefined;
  /** Every other key or item. */
  readonly rest?: LazyInput | undefined;
}

/** What lies inside a structure is read on demand, so a schema may hold itself. */
export type LazyInput = () => ExpectedInput;

/** Reads one node of a library's schemas. `read` gives the nodes inside it. */
export type NodeReader<Node> = (node: Node, read: (inner: Node) => ExpectedInput) => ExpectedInput;

export const ANYTHING: ExpectedInput = {};

/**
 * A lazy schema may make new nodes at each level, so deep input could grow the cache without end.
 */
const MAX_NODES = 20_000;

/** Reads each node of a schema once. One that cannot be read takes anything. */
export function lazyInputOf<Node>(root: Node, readNode: NodeReader<Node>): LazyInput {
  const known = new Map<Node, ExpectedInput>();
  function read(node: Node): ExpectedInput {
    if (!known.has(node)) {
      if (known.size > MAX_NODES) known.clear();
      // A node may lead straight back to itself.
      known.set(node, ANYTHING);
      known.set(node, attempt(() => readNode(node, read)) ?? ANYTHING);
    }
    return known.get(node) as ExpectedInput;
  }
  return () => read(root);
}

/** The parts of a structure, from a library's own nodes. */
export function childInputs<Node>(
  entries: Readonly<Record<string, Node>> | readonly Node[] | undefined,
  rest: Node | undefined,
  read: (node: Node) => ExpectedInput,
): Pick<ExpectedInput, "entries" | "rest"> {
  const lazy = (node: Node): LazyInput => read.bind(undefined, node);
  return {
    entries: entries && new Map(Object.entries(entries).map(([key, node]) => [key, lazy(node)])),
    rest: rest ? lazy(rest) : undefined,
  };
}

export function isList({ kind }: ExpectedInput): boolean {
  return kind === "array" || kind === "set";
}

export function isKeyed({ kind }: ExpectedInput): boolean {
  return kind === "object" || kind === "map";
}

export function takesAnything({ kind, options }: ExpectedInput): boolean {
  return !kind && !options;
}
