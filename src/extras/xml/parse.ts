// The parser is our own, and builds no tree of nodes, because @rgrove/parse-xml fills a 128 MB heap
// on a 2 MB document. The tests compare the two.
import { replaceEach } from "../../wire/long-text.ts";
import { NAME, Scanner } from "./scanner.ts";

export type Attributes = ReadonlyMap<string, string>;

/** Receives a document's content in order. */
export interface XmlListener {
  open(name: string, attributes: Attributes): void;
  text(text: string): void;
  close(): void;
}

const S = "[ \\t\\n]";
const quoted = (content: string): string => `(?:"(?:${content})"|'(?:${content})')`;
const setting = (name: string, value: string): string => `${name}${S}*=${S}*${quoted(value)}${S}*`;
const DECLARATION = new RegExp(
  `<\\?xml${S}+${setting("version", "1\\.\\d+")}` +
    `(?:(?<=${S})${setting("encoding", "[A-Za-z][\\w.-]*|")})?(?:${setting("standalone", "yes|no|")})?\\?>`,
  "y",
);
const PUBLIC_ID = "-\\w \\n()+,./:=?;!*#@$%";
const EXTERNAL_ID = new RegExp(
  `(?:SYSTEM|PUBLIC${S}+(?:"[${PUBLIC_ID}']*"|'[${PUBLIC_ID}]*'))${S}*(?:"[^"]*"|'[^']*')${S}*`,
  "y",
);
const EQUALS = /[ \t\n]*=[ \t\n]*/y;
const ATTRIBUTE_VALUE = /"[^"<]*"|'[^'<]*'/y;
const CHARACTERS = /[^<]+/y;
const DTD_TEXT = /[^\]"'<]+/y;
const NO_ATTRIBUTES: Attributes = new Map();

function skipCommentOrInstruction(scanner: Scanner): boolean {
  if (scanner.skip("<!--")) {
    scanner.takeUntil("--");
    scanner.expect(">");
    return true;
  }
  if (!scanner.skip("<?")) return false;
  if (/^(?:xml)?$/i.test(scanner.take(NAME))) scanner.fail();
  if (scanner.skipSpace()) scanner.takeUntil("?>");
  else scanner.expect("?>");
  return true;
}

function skipIgnorable(scanner: Scanner): void {
  while (scanner.skipSpace() || skipCommentOrInstruction(scanner));
}

/** Steps past the `]` that ends the declarations. One in quotes or in a comment does not. */
function skipDeclarations(scanner: Scanner): void {
  for (scanner.take(DTD_TEXT); !scanner.skip("]"); scanner.take(DTD_TEXT)) {
    if (scanner.skip('"')) scanner.takeUntil('"');
    else if (scanner.skip("'")) scanner.takeUntil("'");
    else if (scanner.skip("<!--")) scanner.takeUntil("-->");
    else if (scanner.skip("<?")) scanner.takeUntil("?>");
    else scanner.expect("<");
  }
  scanner.skipSpace();
}

/** What a DTD declares is not read. */
function skipDoctype(scanner: Scanner): void {
  if (!scanner.skip("<!DOCTYPE")) return;
  if (!scanner.skipSpace() || !scanner.take(NAME)) scanner.fail();
  if (scanner.skipSpace()) scanner.take(EXTERNAL_ID);
  if (scanner.skip("[")) skipDeclarations(scanner);
  scanner.expect(">");
}

function readAttributes(scanner: Scanner): Attributes {
  let attributes: Map<string, string> | undefined;
  while (scanner.skipSpace()) {
    const name = scanner.take(NAME);
    if (!name) break;
    const written = (scanner.take(EQUALS) && scanner.take(ATTRIBUTE_VALUE)) || scanner.fail();
    const spaced = replaceEach(written.slice(1, -1), /[\t\n]/g, () => " ");
    const value = scanner.resolve(spaced, scanner.position - written.length + 1);
    const isBadSpace = name === "xml:space" && value !== "default" && value !== "preserve";
    attributes ??= new Map();
    if (attributes.has(name) || isBadSpace) scanner.fail();
    attributes.set(name, value);
  }
  return attributes ?? NO_ATTRIBUTES;
}

function readCharacters(scanner: Scanner): string {
  const start = scanner.position;
  const text = scanner.take(CHARACTERS);
  if (text.includes("]]>")) scanner.fail(start + text.indexOf("]]>"));
  return scanner.resolve(text, start);
}

function readRoot(scanner: Scanner, listener: XmlListener): void {
  const openNames: string[] = [];

  function readStartTag(): void {
    scanner.expect("<");
    const name = scanner.take(NAME) || scanner.fail();
    listener.open(name, readAttributes(scanner));
    if (scanner.skip("/>")) listener.close();
    else {
      scanner.expect(">");
      openNames.push(name);
    }
  }

  readStartTag();
  while (openNames.length) {
    if (scanner.text[scanner.position] !== "<") listener.text(readCharacters(scanner));
    if (scanner.skip("</")) {
      scanner.expect(openNames.pop() as string);
      scanner.skipSpace();
      scanner.expect(">");
      listener.close();
    } else if (scanner.skip("<![CDATA[")) listener.text(scanner.takeUntil("]]>"));
    else if (!skipCommentOrInstruction(scanner)) readStartTag();
  }
}

/** Reads an XML 1.0 document whose line ends are all LF. It throws an `XmlSyntaxError`. */
export function parseXml(text: string, listener: XmlListener): void {
  const scanner = new Scanner(text);
  scanner.take(/\s+/y);
  scanner.take(DECLARATION);
  skipIgnorable(scanner);
  skipDoctype(scanner);
  skipIgnorable(scanner);
  readRoot(scanner, listener);
  skipIgnorable(scanner);
  if (scanner.position < text.length) scanner.fail();
}
