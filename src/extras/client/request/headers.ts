import type { EncodedBody } from "./body.ts";
import { MEDIA_TYPES } from "./body.ts";
import { cannotCarry, labelling } from "./cannot-carry.ts";
import type { Draft } from "./draft.ts";

function namesGiven({ written }: Draft, word: string): string[] {
  return written.flatMap(({ use }) => (use.word === word && use.name) || []);
}

/**
 * The fields' headers and cookies. Those of the target stay where no field has a value for them.
 */
export function headersOf(draft: Draft, target?: Headers): Headers {
  const headers = new Headers(target);
  for (const name of namesGiven(draft, "header")) headers.delete(name);
  for (const [name, [text = ""]] of draft.headers) headers.set(name, text);

  const taken = [...namesGiven(draft, "cookie"), ...draft.cookies.keys()];
  if (!taken.length) return headers;
  const others = (headers.get("cookie") ?? "").split(";").map((pair) => pair.trim());
  const cookies = [
    ...others.filter((pair) => pair && !taken.includes(pair.replace(/\s*=.*/s, ""))),
    ...[...draft.cookies].flatMap(([name, texts]) =>
      texts.map((text) => `${name}=${encodeURIComponent(text)}`),
    ),
  ];
  if (cookies.length) headers.set("cookie", cookies.join("; "));
  else headers.delete("cookie");
  return headers;
}

/**
 * The caller's Content-Type stays for a raw body, and where it is a kind of JSON, such as
 * `application/merge-patch+json`, for a JSON body.
 */
export function setContentType(headers: Headers, { contentType }: EncodedBody, draft: Draft): void {
  const givenType = headers.get("content-type");
  const isRefined =
    contentType === MEDIA_TYPES.json && /^application\/(?:[^;]+\+)?json\b/i.test(givenType ?? "");
  if (!contentType || (givenType && (draft.raw || isRefined))) return;
  if (draft.headers.has("content-type") && givenType !== contentType) {
    labelling("Content-Type", () =>
      cannotCarry("a field sets it to a type that is not the body's"),
    );
  }
  headers.set("content-type", contentType);
}
