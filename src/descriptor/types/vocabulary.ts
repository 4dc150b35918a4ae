// The words of a tag, in types. test/types/tags.test.ts holds these and the run-time tables to each other.

import type { FileHeader, TempFile } from "../../model/values.ts";
import type { NOTATIONS } from "../modifiers.ts";

/** The words that a binder adds to the built-in ones. */
export interface Vocabulary {
  /** Result types, by word. */
  types: object;
  /** The type words that take an argument. */
  formatters: string;
  /** Rules, transforms, sources and notations. */
  words: string;
}

/** The vocabulary of a binder with no words of its own. */
export interface BuiltIn {
  types: Record<never, never>;
  formatters: never;
  words: never;
}

export interface Scalars {
  string: string;
  int: number;
  int8: number;
  int16: number;
  int32: number;
  uint: number;
  uint8: number;
  uint16: number;
  uint32: number;
  byte: number;
  int64: bigint;
  uint64: bigint;
  number: number;
  float32: number;
  float64: number;
  bool: boolean;
  truthy: boolean;
  date: Date;
  unix: Date;
  unixMs: Date;
  duration: number;
  uuid: string;
  url: URL;
  bytes: Uint8Array<ArrayBuffer>;
  bytes16: Uint8Array<ArrayBuffer>;
  unknown: unknown;
  File: File;
  FileHeader: FileHeader;
  stream: ReadableStream<Uint8Array>;
  tempFile: TempFile;
}

export type KeyedSource =
  "query" | "param" | "header" | "cookie" | "form" | "json" | "body" | "key" | "file" | "fileHeader";
export type NumericFact = "ProtoMajor" | "ProtoMinor" | "ContentLength";
type Fact =
  | NumericFact
  | "ClientIp"
  | "ContentType"
  | "Referer"
  | "UserAgent"
  | "Method"
  | "Url"
  | "Proto"
  | "Host"
  | "RemoteAddr"
  | "RequestURI";
export type PagingSetting = "pageSize" | "pageOrderBy" | "maxPageSize" | "sortable";
export type Notation = (typeof NOTATIONS)[number];

type Transform =
  | "trim"
  | "ltrim"
  | "rtrim"
  | "lower"
  | "upper"
  | "title"
  | "ucfirst"
  | "camel"
  | "snake"
  | "slug"
  | "digits"
  | "letters"
  | "nfc";
type TextRule =
  "alpha" | "alphadash" | "alphanum" | "ascii" | "lowercase" | "uppercase" | "email" | "ulid" | "ip" | "ipv4" | "ipv6";
type ValueRule = "min" | "max" | "len" | "gt" | "gte" | "lt" | "lte" | "equal" | "range" | "multipleOf" | "enum";
type OtherRule =
  "pattern" | "scheme" | "accept" | "minItems" | "maxItems" | "eqField" | "gtField" | "gteField" | "requiredWith";

/** Built-in words, other than types, that stand without brackets. */
export type BareWord =
  | KeyedSource
  | Transform
  | TextRule
  | "optional"
  | "required"
  | "nullable"
  | "coerce"
  | "closed"
  | "paging"
  | "rawBody"
  | "multipart"
  | "bearer"
  | "lat"
  | "lon"
  | "unique";

/** Built-in words, other than types, that take any argument. */
export type ArgumentWord =
  KeyedSource | ValueRule | OtherRule | PagingSetting | "default" | "from" | "split" | "message" | "doc";

/** Sources with a fixed set of names. */
export type NamedSource = `req[${"" | "?"}${Fact}]` | `basicAuth[${"" | "?"}${"username" | "password"}]`;
