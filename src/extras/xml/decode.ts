import { parseXml, XmlElement, type XmlError, XmlText } from "@rgrove/parse-xml";
import { put } from "../../base/objects.ts";
import { malformed, overLimit, Refusal } from "../../base/refusal.ts";
import { TEXT_KEY } from "../../input/raw.ts";
import type { DecodeContext } from "../../model/options.ts";
import { toBinaryString } from "../../wire/binary.ts";
import { decodeDocument } from "../../wire/charset.ts";

const SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";

/** RFC 7303: the declaration counts only where there is no byte-order mark and no charset. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0x3c && bytes[1] === 0) return "utf-16le";
  if (bytes[0] === 0 && bytes[1] === 0x3c) return "utf-16be";
  const label = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(toBinaryString(bytes.subarray(0, 200)))?.[1];
  // A declaration that reads as ASCII is not in UTF-16, whatever it says; .NET's StringWriter makes such documents.
  return /^utf-?16/i.test(label ?? "") ? undefined : label;
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function isSchemaInstance(element: XmlElement, attribute: string): boolean {
  const declaration = `xmlns:${attribute.slice(0, Math.max(0, attribute.indexOf(":")))}`;
  for (let at: unknown = element; at instanceof XmlElement; at = at.parent) {
    if (declaration in at.attributes) return at.attributes[declaration] === SCHEMA_INSTANCE;
  }
  return false;
}

/** An element's text, or its attributes and children by local name; `null` for `xsi:nil`. */
function contentOf(element: XmlElement, depth: number, maxDepth: number): unknown {
  if (depth > maxDepth) throw overLimit("depth", maxDepth);
  const found = new Map<string, unknown[]>();
  const add = (name: string, value: unknown): void => {
    const values = found.get(name);
    if (values) values.push(value);
    else found.set(name, [value]);
  };
  for (const [name, value] of Object.entries(element.attributes)) {
    if (isSchemaInstance(element, name)) {
      if (localName(name) === "nil" && /^(?:true|1)$/.test(value)) return null;
    } else if (!/^xmlns(?::|$)/.test(name)) add(localName(name), value);
  }
  let text = "";
  for (const child of element.children) {
    if (child instanceof XmlElement) add(localName(child.name), contentOf(child, depth + 1, maxDepth));
    else if (child instanceof XmlText) text += child.text;
  }
  if (!found.size) return text;
  const hasElements = element.children.some((child) => child instanceof XmlElement);
  if (text.trim() || (text && !hasElements)) add(TEXT_KEY, text);
  const content: Record<string, unknown> = {};
  for (const [name, values] of found) put(content, name, values.length > 1 ? values : values[0]);
  return content;
}

/** The parser's own line is wrong after a character outside the BMP; its position counts code points. */
function lineAt(text: string, position: number): number {
  let [line, left] = [1, position];
  for (const character of text) {
    if (left-- <= 0) break;
    if (character === "\n") line++;
  }
  return line;
}

/** The content of the root element. The parser reads no DTD, so an entity that one defines is an error. */
export function decodeXml(bytes: Uint8Array, { parameters, limits }: DecodeContext): unknown {
  const text = decodeDocument(bytes, parameters.charset ?? declaredEncoding(bytes));
  if (text instanceof Refusal) return text;
  // The parser's own way with line ends takes quadratic time.
  const lines = text.replace(/\r\n?/g, "\n");
  const document = lines.trimStart();
  let root: XmlElement | null;
  try {
    root = parseXml(document).root;
  } catch (error) {
    // The parser recurs into elements, and so runs out of stack thousands of levels past the limit.
    if (error instanceof RangeError) return overLimit("depth", limits.depth);
    const line = lineAt(lines, lines.length - document.length + (error as XmlError).pos);
    return malformed(`must be well-formed XML without custom entities (see line ${line})`);
  }
  return contentOf(root as XmlElement, 1, limits.depth);
}
