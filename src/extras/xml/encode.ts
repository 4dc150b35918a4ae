import { isObject } from "../../base/objects.ts";
import { TEXT_KEY } from "../../wire/input/containers.ts";
import { escapeMarkup } from "../../write/helpers/html.ts";
import { NAME } from "./scanner.ts";

// XML 1.0 has no way to write the other characters, not even as references.
const UNWRITABLE = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Line ends and tabs are written as references where a parser would otherwise normalize them. */
function escapeXml(text: string, whitespace: RegExp): string {
  return escapeMarkup(text.replace(UNWRITABLE, "\ufffd")).replace(
    whitespace,
    (space) => `&#${space.charCodeAt(0)};`,
  );
}

function contentOf(value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => element("item", item)).join("");
  if (!isObject(value)) return escapeXml(String(value ?? ""), /\r/g);
  return Object.entries(value)
    .flatMap(([key, item]) =>
      key === TEXT_KEY ? contentOf(item) : [item].flat().map((one) => element(key, one)),
    )
    .join("");
}

/** A name with a colon would need a namespace, and most parsers refuse one that is not declared. */
function isElementName(key: string): boolean {
  NAME.lastIndex = 0;
  return NAME.test(key) && NAME.lastIndex === key.length && !/[:\p{Cs}]/u.test(key);
}

/** A key that cannot be the name of an element goes in an attribute. */
function element(key: string, value: unknown): string {
  if (isElementName(key)) return `<${key}>${contentOf(value)}</${key}>`;
  return `<entry key="${escapeXml(key, /[\t\n\r]/g)}">${contentOf(value)}</entry>`;
}

/**
 * A document from JSON data. An object of one key is the root element; anything else goes in
 * `<response>`.
 */
export function encodeXml(data: unknown): string {
  const [only, other] = isObject(data) && !Array.isArray(data) ? Object.entries(data) : [];
  const root =
    only && !other && !Array.isArray(only[1]) ? element(...only) : element("response", data);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}`;
}
