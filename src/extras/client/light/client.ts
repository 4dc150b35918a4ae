import type { PathPart } from "../../../route/path/parse.ts";
import { type Callable, type ClientOptions, clientMethod } from "../shared/call.ts";
import { throwCannotSend, withFieldName } from "../shared/cannot-send.ts";
import { setHeaders } from "../shared/headers.ts";
import { emptyParts, type RequestParts, valueAtKeys } from "../shared/parts.ts";
import { fillPath, pathTemplate } from "../shared/path.ts";
import { setQuery } from "../shared/query.ts";
import type { ExpectedBody } from "../shared/response.ts";
import type { RequestStep } from "./bodies.ts";
import type { LightInput, LightParts } from "./inputs.ts";
import { decodeByLabel } from "./responses.ts";

type PathFiller = (parts: RequestParts) => string;

/** What the command writes for a plan. */
export interface LightOperation {
  readonly method: string;
  readonly path: PathFiller;
  readonly inputs: readonly LightInput[];
  readonly steps?: readonly RequestStep[];
  /** By a status such as `200`, or by a class such as `4xx`. */
  readonly returns: Readonly<Record<string, ExpectedBody>>;
}

/** A path whose parameters each fill a segment. Literal text and their names come in turn. */
export function plainPath(...pieces: readonly string[]): PathFiller {
  return ({ params }) =>
    pieces
      .map((piece, index) =>
        index % 2
          ? encodeURIComponent(
              params.get(piece)?.joined ?? throwCannotSend(`the URL's :${piece} has no value`),
            )
          : piece,
      )
      .join("");
}

/** A path with optional parts, wildcards or patterns. */
export function routerPath(path: readonly PathPart[], readsStar: boolean): PathFiller {
  const template = pathTemplate(path, readsStar);
  return (parts) => fillPath(template, parts);
}

function lightCallable({ method, path, inputs, steps = [], returns }: LightOperation): Callable {
  return {
    build(values, { base, search, headers }) {
      const parts: LightParts = { ...emptyParts(), values, inBody: [] };
      for (const [keys, send] of inputs) {
        const label = keys.join(".");
        const value = valueAtKeys(values, keys);
        if (value !== undefined) withFieldName(label, () => send(value, label, parts));
      }
      setHeaders(headers, parts);
      for (const step of steps) step(headers, parts);
      const url = new URL(base + path(parts) + search);
      setQuery(url, parts);
      return [url, { method, headers, ...parts.init }];
    },
    expect: ({ response: { status } }) =>
      returns[status in returns ? status : `${Math.floor(status / 100)}xx`],
    decode: decodeByLabel,
  };
}

export function lightClient(
  operations: readonly (readonly [name: string, operation: LightOperation])[],
  options: ClientOptions,
): object {
  return Object.fromEntries(
    operations.map(([name, operation]) => [
      name,
      clientMethod(name, lightCallable(operation), options),
    ]),
  );
}
