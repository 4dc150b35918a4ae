import type { Refusal } from "../../base/refusal.ts";
import type { Run } from "../../read/run.ts";
import type { KeyTree } from "../../wire/key-tree.ts";
import { parseUrlEncoded } from "../../wire/urlencoded.ts";
import { requestOf } from "./request.ts";

/** A request's URL may keep a fragment, though none is ever sent. */
export function urlOf(request: Request): string {
  const { url } = request;
  const hash = url.indexOf("#");
  return hash < 0 ? url : url.slice(0, hash);
}

export function queryOf(run: Run): KeyTree | Refusal {
  if (!run.query) {
    const url = urlOf(requestOf(run));
    run.query = parseUrlEncoded(url.slice(url.indexOf("?") + 1 || url.length), run.settings.limits.keys);
  }
  return run.query;
}
