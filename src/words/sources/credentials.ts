// Credentials that cannot be read count as missing, so the answer is a 401 that invites the client
// to try again.

import { headerOf } from "../../base/request.ts";
import type { SourceRow } from "../../model/entry.ts";
import { parseBase64 } from "../../wire/binary.ts";
import { decodeText } from "../../wire/charset.ts";
import { TEXT_INPUT } from "../../wire/input/text.ts";

/** RFC 7617, in UTF-8. */
export const BASIC_AUTH: SourceRow = {
  input: TEXT_INPUT,
  named: true,
  isFlat: true,
  names: ["username", "password"],
  challenge: 'Basic realm="api", charset="UTF-8"',
  whenMissing: "is required, as Basic credentials in UTF-8",
  find(scope, { name }) {
    const [, token = ""] = /^basic +(\S+)$/i.exec(headerOf(scope, "authorization") ?? "") ?? [];
    const bytes = parseBase64(token);
    const text = bytes && decodeText(bytes);
    if (typeof text !== "string" || !text.includes(":") || /[^ -~\xa0-\uffff]/.test(text))
      return undefined;
    const colon = text.indexOf(":");
    return name === "username" ? text.slice(0, colon) : text.slice(colon + 1);
  },
};

/** RFC 6750. Tokens in use hold more characters than it allows, such as `|` and `:`. */
export const BEARER: SourceRow = {
  input: TEXT_INPUT,
  named: false,
  isFlat: true,
  wire: "Authorization",
  challenge: 'Bearer realm="api"',
  whenMissing: "is required, as the word Bearer followed by one token",
  find: (scope) => /^bearer +([^\s,]+)$/i.exec(headerOf(scope, "authorization") ?? "")?.[1],
};
