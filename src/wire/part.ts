import { lazyFile } from "#lazy-file";
import { Refusal } from "../base/refusal.ts";
import type { Scope } from "../model/scope.ts";
import { decodeDocument } from "./charset.ts";
import { type Chunks, concat, copyRange } from "./chunks.ts";
import { parseInnerJson } from "./json.ts";
import { isJsonType } from "./media-type.ts";
import type { PartHead } from "./part-head.ts";

/**
 * Past this size, copying the content into a `File` is the slowest step of an upload. On runtimes
 * that can put the copy off, package.json maps `#lazy-file` to the code that does.
 */
const LAZY_BYTES = 256 * 1024;

/** The content was dropped, because it passed the limit of every field that reads it. */
function tooLargeToHold(): Refusal {
  return new Refusal("limit", "must be smaller, to be read in this way (limits.body)", 413);
}

/** A file input that was left empty sends a file with no name and no bytes. */
export function isEmptyInput(value: Part | File | string): boolean {
  return (
    (value instanceof Part ? value.isFile : typeof value !== "string") &&
    !(value as File).name &&
    !(value as File).size
  );
}

/**
 * A part of a multipart body other than plain text: a file, JSON, or one that no field reads. A
 * body that is read as one file is a `Part` too.
 */
export class Part {
  // `name`, `size` and `type` match those of a `File`, so that the rules can check either.
  readonly name: string;
  readonly type: string;
  size = 0;
  readonly isFile: boolean;
  readonly isJson: boolean;
  /** The content, if it is held in memory. */
  chunks: Uint8Array[] | undefined;
  /** The temp file, if the content is on disk. */
  path: string | undefined;
  spooled: File | undefined;
  /**
   * The content, if a handler streams it. Until the stream ends, `size` is the Content-Length, or
   * NaN.
   */
  incoming: Chunks | undefined;
  readonly head: PartHead;
  #json: unknown;

  constructor(head: PartHead, isFile: boolean) {
    const { filename, media } = head;
    this.name = filename ?? "";
    // RFC 7578 §4.4.
    this.type = media.type || "text/plain";
    this.isFile = isFile;
    this.isJson = isJsonType(media.type);
    this.head = head;
  }

  /** The same content for another bind, which must not share parsed JSON with this one. */
  clone(): Part {
    return Object.assign(new Part(this.head, this.isFile), this);
  }

  get headers(): Record<string, string> {
    return this.head.headers;
  }

  bytes(): Uint8Array {
    // A copy, so that the value's `buffer` holds this part and nothing else.
    return copyRange(this.chunks as Uint8Array[], 0, this.size);
  }

  text(formCharset?: string): string | Refusal {
    if (!this.chunks) return tooLargeToHold();
    return decodeDocument(concat(this.chunks), this.head.media.parameters.charset ?? formCharset);
  }

  /** The parsed content, or a `Refusal`. */
  json(scope: Scope): unknown {
    if (this.#json === undefined) {
      const text = this.text();
      this.#json = text instanceof Refusal ? text : parseInnerJson(text, scope);
    }
    return this.#json;
  }

  file(): File | Refusal {
    const { name, type, size, spooled, chunks: content } = this;
    if (spooled || !content) return spooled ?? tooLargeToHold();
    const read = (start: number, length: number): Uint8Array<ArrayBuffer> =>
      copyRange(content, start, length);
    const lazy = size > LAZY_BYTES && lazyFile(name, type, size, { read, readSync: read });
    return lazy || new File(content as BlobPart[], name, { type });
  }
}
