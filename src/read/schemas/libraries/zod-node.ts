/** How zod 4 and zod/mini describe a schema or a check. */
export interface ZodNode {
  readonly _zod: {
    readonly def: ZodDefinition;
    /** Of a literal or an enum. */
    readonly values?: ReadonlySet<unknown>;
    /** Of a lazy schema. zod calls the getter once, with nothing. */
    readonly innerType?: ZodNode;
  };
}

export interface ZodDefinition {
  readonly type: string;
  readonly checks?: readonly ZodNode[];
  /** Set on a check, and on a schema that is one too, such as `z.email()`. */
  readonly check?: string;
  readonly innerType?: ZodNode;
  /** The first schema of a pipe. Under `preprocess` it is the user's function. */
  readonly in?: ZodNode;
  readonly options?: readonly ZodNode[];
  readonly left?: ZodNode;
  readonly right?: ZodNode;
  readonly shape?: Readonly<Record<string, ZodNode>>;
  readonly catchall?: ZodNode;
  readonly items?: readonly ZodNode[];
  readonly rest?: ZodNode;
  readonly element?: ZodNode;
  readonly valueType?: ZodNode;
}

export function isZod(schema: object): schema is ZodNode {
  return "_zod" in schema;
}
