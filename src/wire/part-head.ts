import { own, put } from "../base/objects.ts";
import { malformed, Refusal } from "../base/refusal.ts";
import { toBinaryString } from "./binary.ts";
import { decodeText, encodingOf } from "./charset.ts";
import { headerText, isHeaderName } from "./header-text.ts";
import { type MediaType, parseMediaType } from "./media-type.ts";
import { percentDecode } from "./urlencoded.ts";

/** The headers of one part of a multipart body. */
export interface PartHead {
  /** The form's name for the field. */
  readonly name: string;
  readonly filename: string | undefined;
  /** The Content-Type. Only its `charset` parameter is kept. */
  readonly media: MediaType;
  /**
   * Parsed anew each time: as text, the headers of thousands of parts take a tenth of the memory.
   */
  readonly headers: Record<string, string>;
  /** Why the part cannot be read. This is an issue only for the fields that read it. */
  readonly refusal: Refusal | undefined;
}

/** Browsers escape these three in names, and nothing else. */
function unescapeName(name: string): string {
  return name.replace(/%(?:22|0A|0D)/g, decodeURIComponent);
}

export function filenameOf(parameters: MediaType["parameters"]): string | Refusal | undefined {
  // Mail libraries fold a long name into numbered pieces (RFC 2231).
  const joined = (suffix: string): string | undefined => {
    let text = parameters[`filename*0${suffix}`];
    for (let index = 1; text; index++) {
      const piece = parameters[`filename*${index}*`] ?? parameters[`filename*${index}`];
      if (piece === undefined) break;
      text += piece;
    }
    return text;
  };
  const { filename = joined(""), "filename*": extended = joined("*") ?? "" } = parameters;
  const [, label, escaped] = /^([^']+)'[^']*'(.*)$/.exec(extended) ?? [];
  let name: string | Refusal | undefined = filename && unescapeName(filename);
  if (escaped !== undefined) {
    const encoding = encodingOf(label);
    name = encoding instanceof Refusal ? encoding : percentDecode(escaped, encoding);
  }
  // RFC 7578 §4.2: a directory in the name is not to be used.
  if (typeof name !== "string") return name;
  const base = name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1);
  return base === "." || base === ".."
    ? malformed("must have a file name that is not a directory's")
    : base;
}

function parseHeaders(text: string): Record<string, string> {
  const headers: Record<string, string> = {};
  for (const line of text.replace(/\r\n[ \t]/g, " ").split("\r\n")) {
    const colon = line.indexOf(":");
    const name = line.slice(0, colon).toLowerCase();
    if (colon < 0 || !isHeaderName(name) || /[\0\r\n]/.test(line))
      throw malformed("must have valid headers on each part");
    put(headers, name, own(headers, name) ?? line.slice(colon + 1).trim());
  }
  return headers;
}

/** The head of a body that is itself a file. */
export function headOfBody(headers: Headers): PartHead {
  // Some clients leave out the `attachment` before the parameters.
  const filename = filenameOf(
    parseMediaType(`;${headerText(headers.get("content-disposition") ?? "")}`).parameters,
  );
  const { type } = parseMediaType(headers.get("content-type") ?? "");
  return {
    name: "",
    filename: filename instanceof Refusal ? "" : filename,
    // RFC 9110 §8.3.
    media: { type: type || "application/octet-stream", parameters: {} },
    get headers() {
      return Object.fromEntries([...headers].filter(([name]) => name.startsWith("content-")));
    },
    refusal: filename instanceof Refusal ? filename : undefined,
  };
}

/** Parses the bytes before a part's blank line. It throws a `Refusal` if they are no headers. */
export function parsePartHead(bytes: Uint8Array, encoding: string): PartHead {
  // Clients write names in UTF-8 whatever charset they declare, and other bytes are seldom valid
  // UTF-8.
  let decoded = decodeText(bytes);
  if (decoded instanceof Refusal) decoded = decodeText(bytes, encoding);
  const text = decoded instanceof Refusal ? toBinaryString(bytes) : decoded;
  const headers = parseHeaders(text);
  const { type, parameters } = parseMediaType(headers["content-disposition"] ?? "");
  if (type !== "form-data" || parameters.name === undefined) {
    throw malformed("must have a Content-Disposition of form-data, with a name, on each part");
  }
  const filename = filenameOf(parameters);
  let refusal =
    decoded instanceof Refusal ? decoded : filename instanceof Refusal ? filename : undefined;
  if (!/^(?:7bit|8bit|binary)$/i.test(headers["content-transfer-encoding"] ?? "binary")) {
    refusal = malformed("must have no Content-Transfer-Encoding (RFC 7578)");
  }
  const media = parseMediaType(headers["content-type"] ?? "");
  if (media.type === "multipart/mixed" && filename === undefined) {
    refusal = malformed("must have a part for each file, and not multipart/mixed (RFC 7578)");
  }
  const { charset } = media.parameters;
  return {
    name: unescapeName(parameters.name),
    filename: filename instanceof Refusal ? "" : filename,
    media: { type: media.type, parameters: charset === undefined ? {} : { charset } },
    get headers() {
      return parseHeaders(text);
    },
    refusal,
  };
}
