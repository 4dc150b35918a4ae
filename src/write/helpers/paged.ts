import type { Paging } from "../../model/values.ts";
import { withHeaders } from "../headers.ts";
import { helperCallOf, recordHelperCall } from "./helper-call.ts";
import { renderBody } from "./render.ts";
import type { HelperResult, Rendered } from "./types.ts";

/**
 * One page of results, with the headers `page-size`, `page-pos`, `total-count` and `page-more`.
 * `body` is anything that a handler may return.
 *
 * @example
 * return paged(rows.slice(page.offset, page.offset + page.size), page, rows.length);
 */
export function paged<const Body, InHandler = unknown>(
  body: Body,
  paging: Pick<Paging, "size" | "position">,
  totalCount: number | bigint,
): HelperResult<Rendered<Body>, InHandler>;
export function paged(
  body: unknown,
  { size, position }: Pick<Paging, "size" | "position">,
  totalCount: number | bigint,
): Response {
  const response = renderBody(body);
  const page = withHeaders(response, [
    ["page-size", `${size}`],
    ["page-pos", `${position}`],
    ["total-count", `${totalCount}`],
    ["page-more", `${size * position < totalCount}`],
    // A request may choose its page by these headers, so a cache must not go by the URL alone.
    ["vary", "page-size, page-pos, order-by"],
  ]);
  return recordHelperCall(page, helperCallOf(response));
}
