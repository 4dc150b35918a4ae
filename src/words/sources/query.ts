import type { Refusal } from "../../base/refusal.ts";
import type { RequestScope, SourceRow } from "../../model/entry.ts";
import { TEXT_INPUT } from "../../wire/input/text.ts";
import type { KeyTree } from "../../wire/key-tree.ts";
import { parseUrlEncoded } from "../../wire/urlencoded.ts";
import { valueNamed } from "./named.ts";

/** A request's URL may keep a fragment, though none is ever sent. */
export function urlOf(request: Request): string {
  const { url } = request;
  const hash = url.indexOf("#");
  return hash < 0 ? url : url.slice(0, hash);
}

export function queryOf(scope: RequestScope): KeyTree | Refusal {
  if (!scope.query) {
    const url = urlOf(scope.request);
    scope.query = parseUrlEncoded(
      url.slice(url.indexOf("?") + 1 || url.length),
      scope.settings.limits.keys,
    );
  }
  return scope.query as KeyTree | Refusal;
}

export const QUERY: SourceRow = {
  input: TEXT_INPUT,
  carriesApiKeys: true,
  find: (scope, use) => valueNamed(queryOf(scope), use),
};
