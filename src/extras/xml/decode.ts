import { caughtRefusal, malformed, Refusal } from "../../base/refusal.ts";
import type { DecodeContext } from "../../binder/options.ts";
import type { Scope } from "../../model/scope.ts";
import { toBinaryString } from "../../wire/binary.ts";
import { decodeDocument } from "../../wire/charset.ts";
import { replaceEach } from "../../wire/long-text.ts";
import { rootContent } from "./content.ts";
import { XmlSyntaxError } from "./scanner.ts";

/** RFC 7303: the declaration counts only where there is no byte-order mark and no charset. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  // XML has no U+0000, so a zero byte is half of the first character.
  if (bytes[1] === 0) return "utf-16le";
  if (bytes[0] === 0) return "utf-16be";
  // Templates often put white space before the declaration.
  let start = 0;
  while ((bytes[start] as number) <= 0x20) start++;
  const label = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(
    toBinaryString(bytes.subarray(start, start + 200)),
  )?.[1];
  // A declaration that reads as ASCII is not in UTF-16, whatever it says; .NET's StringWriter makes
  // such documents.
  return /^utf-?16/i.test(label ?? "") ? undefined : label;
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let index = 0; index < position; index++) if (text[index] === "\n") line++;
  return line;
}

/** The content of the root element. No DTD is read, so an entity that one defines is an error. */
export function decodeXml(
  bytes: Uint8Array,
  { parameters, limits }: DecodeContext,
  scope?: Scope,
): unknown {
  const text = decodeDocument(bytes, parameters.charset ?? declaredEncoding(bytes));
  if (text instanceof Refusal) return text;
  const document = replaceEach(text, /\r\n?/g, () => "\n");
  try {
    return rootContent(document, limits.depth, scope);
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) return caughtRefusal(error);
    const line = lineAt(document, error.position);
    return malformed(`must be well-formed XML without custom entities (see line ${line})`);
  }
}
