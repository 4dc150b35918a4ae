import { mistake } from "../errors/descriptor-error.ts";
import { Refusal } from "../errors/refusal.ts";
import type { Limits } from "../options.ts";
import { decodeDocument } from "./charset.ts";
import { concat } from "./chunks.ts";
import { parseJson } from "./json.ts";
import { isJsonType } from "./media-type.ts";
import type { PartHead } from "./part-head.ts";

/** A part of a multipart body that is not plain text: a file, JSON, or one whose content nobody asked for. */
export class Part {
  // `name`, `size` and `type` are as on a `File`, so that the rules can judge either.
  readonly name: string;
  readonly type: string;
  size = 0;
  readonly headers: Record<string, string>;
  readonly isFile: boolean;
  readonly isJson: boolean;
  /** The content, if it is held in memory. */
  chunks: Uint8Array[] | undefined;
  /** The temp file, if the content is on disk. */
  path: string | undefined;
  spooled: File | undefined;
  readonly #charset: string | undefined;
  #json: unknown;

  constructor({ filename, media, headers }: PartHead, isFile: boolean) {
    this.name = filename ?? "";
    this.type = media.type || "application/octet-stream";
    this.headers = headers;
    this.isFile = isFile;
    this.isJson = isJsonType(media.type);
    this.#charset = media.parameters.charset;
  }

  bytes(): Uint8Array {
    const content = this.#content();
    // A copy, so that the value's `buffer` holds this part and nothing else.
    return content.length === 1 ? new Uint8Array(content[0] as Uint8Array) : concat(content);
  }

  text(formCharset?: string): string | Refusal {
    return decodeDocument(concat(this.#content()), this.#charset ?? formCharset);
  }

  /** The parsed content, or a `Refusal`. */
  json({ depth }: Limits): unknown {
    if (this.#json === undefined) {
      const text = this.text();
      this.#json = text instanceof Refusal ? text : parseJson(text, depth);
    }
    return this.#json;
  }

  file(): File {
    return this.spooled ?? new File(this.#content() as BlobPart[], this.name, { type: this.type });
  }

  #content(): Uint8Array[] {
    return (
      this.chunks ?? mistake("an earlier bind of this large multipart body did not keep a part that this one reads")
    );
  }
}
