// The headers of the target stay where no field has a value for them.

import { type BodyContent, JSON_TYPE } from "./bodies.ts";
import { throwCannotSend, withFieldName } from "./cannot-send.ts";
import type { RequestParts } from "./parts.ts";

export function setHeaders(headers: Headers, parts: RequestParts): void {
  for (const [name, [text]] of parts.headers) {
    if (text === undefined) headers.delete(name);
    else headers.set(name, text);
  }
}

export function setCookies(headers: Headers, { cookies }: RequestParts): void {
  if (!cookies.size) return;
  const others = (headers.get("cookie") ?? "").split(";").map((pair) => pair.trim());
  const pairs = [
    ...others.filter((pair) => pair && !cookies.has(pair.replace(/\s*=.*/s, ""))),
    ...[...cookies].flatMap(([name, texts]) =>
      texts.map((text) => `${name}=${encodeURIComponent(text)}`),
    ),
  ];
  if (pairs.length) headers.set("cookie", pairs.join("; "));
  else headers.delete("cookie");
}

/**
 * The caller's Content-Type stays for a raw body, and where it is a kind of JSON, such as
 * `application/merge-patch+json`, for a JSON body.
 */
export function setContentType(
  headers: Headers,
  { contentType }: BodyContent,
  parts: RequestParts,
): void {
  const givenType = headers.get("content-type");
  const isRefined =
    contentType === JSON_TYPE && /^application\/(?:[^;]+\+)?json\b/i.test(givenType ?? "");
  if (!contentType || (givenType && (parts.raw || isRefined))) return;
  if (parts.headers.get("content-type")?.length && givenType !== contentType) {
    withFieldName("Content-Type", () =>
      throwCannotSend("a field sets it to a type that is not the body's"),
    );
  }
  headers.set("content-type", contentType);
}
