// The result types that tagbind defines itself.

/** What is known of an upload without its content. */
export interface FileHeader {
  name: string;
  size: number;
  type: string;
  /** The part's headers, by lower-case name. */
  headers: Record<string, string>;
}

/** An upload in a private temp file, which is removed once the response is sent. */
export interface TempFile {
  path: string;
  /** The client's name for the file. It is no part of `path`. */
  name: string;
  size: number;
  type: string;
}

/** The page that a client asked for. */
export interface Paging {
  /** Items on a page. */
  size: number;
  /** The page's number, from 1. */
  position: number;
  /** Items before this page. */
  offset: number;
  orderBy: { field: string; direction: "asc" | "desc" }[];
}

/**
 * A part that is still arriving. Read its content, in one of the ways here, before asking for the
 * next part.
 */
export interface StreamedPart extends AsyncIterable<Uint8Array> {
  /** The form's name for the field. */
  readonly name: string;
  /** `undefined` for a part that is no file. */
  readonly filename: string | undefined;
  /** The media type, without parameters; "" if the part names none. */
  readonly type: string;
  /** By lower-case name. */
  readonly headers: Record<string, string>;
  stream(): ReadableStream<Uint8Array>;
  bytes(): Promise<Uint8Array>;
  text(): Promise<string>;
}
