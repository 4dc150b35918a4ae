import { valueOfKey } from "../../../write/values/shape.ts";

/** A body that is sent as it was given. */
export interface RawBody {
  readonly label: string;
  readonly content: BodyInit;
}

/** The value of a path parameter. */
export interface ParamValue {
  readonly label: string;
  /** A list has a text for each item. */
  readonly texts: string[];
  readonly joined: string;
}

/**
 * What the fields put into a request. The target's own query, cookies and headers are not in it. A
 * header or a cookie with no texts is one that a field takes away, as an empty list does.
 */
export interface RequestParts {
  readonly query: Map<string, string[]>;
  /** The names in the query of the fields that have a value. */
  readonly queryNames: string[];
  readonly cookies: Map<string, string[]>;
  readonly params: Map<string, ParamValue>;
  readonly headers: Map<string, string[]>;
  basic?: Record<string, string>;
  raw?: RawBody;
}

export function emptyParts(): RequestParts {
  return {
    query: new Map(),
    queryNames: [],
    cookies: new Map(),
    params: new Map(),
    headers: new Map(),
  };
}

/** The value that a call gives a field, through its groups. */
export function valueAtKeys(values: unknown, keys: readonly string[]): unknown {
  return keys.reduce(
    (holder, key) => (holder ? valueOfKey(holder as Record<string, unknown>, key) : undefined),
    values,
  );
}
