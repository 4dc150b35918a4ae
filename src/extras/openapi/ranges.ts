import { type DeclaredBody, isDownload } from "../../model/returns.ts";
import type { Operation, ResponseObject } from "./types.ts";

const ACCEPT_RANGES: ResponseObject["headers"] = {
  "accept-ranges": {
    description: "bytes, if a Range may ask for a part",
    schema: { type: "string" },
  },
};

function contentRange(description: string): ResponseObject["headers"] {
  return { "content-range": { description, schema: { type: "string" } } };
}

/** Adds what a GET answers to a Range, if its 200 is a download. `problem` is that of a 416. */
export function addRangeResponses(
  responses: Operation["responses"],
  declared: DeclaredBody | undefined,
  problem: ResponseObject,
): void {
  const whole = responses[200];
  if (!whole || !isDownload(declared)) return;
  responses[200] = { ...whole, headers: ACCEPT_RANGES };
  responses[206] ??= {
    ...whole,
    description: "The part that the Range header asks for",
    headers: contentRange("The part and the whole size, as in bytes 0-99/1000"),
  };
  responses[416] ??= { ...problem, headers: contentRange("The whole size, as in bytes */1000") };
}
