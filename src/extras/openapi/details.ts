import type { OperationDetails } from "../../binder/options.ts";

/** Joins the `openapi` options of one route. A later one wins, but tags and responses add up. */
export function mergeDetails(options: readonly (OperationDetails | false)[]): OperationDetails {
  const all = options.filter((details) => details !== false);
  const tags = [...new Set(all.flatMap((details) => details.tags ?? []))];
  const responses = Object.assign({}, ...all.map((details) => details.responses));
  return { ...Object.assign({}, ...all), ...(tags.length && { tags }), responses };
}
