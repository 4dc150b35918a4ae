import { toBinaryString } from "../convert/bytes.ts";
import { isHeaderName } from "../engine/input.ts";
import { malformed, Refusal } from "../errors/refusal.ts";
import { own, put } from "../objects.ts";
import { percentDecode } from "../sources/urlencoded.ts";
import { decodeText, encodingOf } from "./charset.ts";
import { type MediaType, parseMediaType } from "./media-type.ts";

/** The headers of one part of a multipart body. */
export interface PartHead {
  /** The form's name for the field. */
  readonly name: string;
  readonly filename: string | undefined;
  readonly media: MediaType;
  readonly headers: Record<string, string>;
  /** Why the part cannot be read. It spoils only the fields that read it. */
  readonly flaw: Refusal | undefined;
}

/** Browsers escape these three in names, and nothing else. */
function unescapeName(name: string): string {
  return name.replace(/%(?:22|0A|0D)/g, decodeURIComponent);
}

function filenameOf(parameters: MediaType["parameters"]): string | Refusal | undefined {
  const { filename, "filename*": extended = "" } = parameters;
  const [, label, escaped] = /^([^']+)'[^']*'(.*)$/.exec(extended) ?? [];
  let name: string | Refusal | undefined = filename && unescapeName(filename);
  if (escaped !== undefined) {
    const encoding = encodingOf(label);
    name = encoding instanceof Refusal ? encoding : percentDecode(escaped, encoding);
  }
  // RFC 7578 §4.2: a directory in the name is not to be used.
  if (typeof name !== "string") return name;
  const base = name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1);
  return base === "." || base === ".." ? malformed("must have a file name that is not a directory's") : base;
}

/** Parses the bytes before a part's blank line. It throws a `Refusal` if they are no headers. */
export function parsePartHead(bytes: Uint8Array, encoding: string): PartHead {
  const decoded = decodeText(bytes, encoding);
  const text = decoded instanceof Refusal ? toBinaryString(bytes) : decoded;
  const headers: Record<string, string> = {};
  for (const line of text.replace(/\r\n[ \t]/g, " ").split("\r\n")) {
    const colon = line.indexOf(":");
    const name = line.slice(0, colon).toLowerCase();
    if (colon < 0 || !isHeaderName(name) || /[\0\r\n]/.test(line))
      throw malformed("must have valid headers on each part");
    put(headers, name, own(headers, name) ?? line.slice(colon + 1).trim());
  }

  const { type, parameters } = parseMediaType(headers["content-disposition"] ?? "");
  if (type !== "form-data" || parameters.name === undefined) {
    throw malformed("must have a Content-Disposition of form-data, with a name, on each part");
  }
  const filename = filenameOf(parameters);
  let flaw = decoded instanceof Refusal ? decoded : filename instanceof Refusal ? filename : undefined;
  if (!/^(?:7bit|8bit|binary)$/i.test(headers["content-transfer-encoding"] ?? "binary")) {
    flaw = malformed("must have no Content-Transfer-Encoding (RFC 7578)");
  }
  return {
    name: unescapeName(parameters.name),
    filename: filename instanceof Refusal ? "" : filename,
    media: parseMediaType(headers["content-type"] ?? ""),
    headers,
    flaw,
  };
}
