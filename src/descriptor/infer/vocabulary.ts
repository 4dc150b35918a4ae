// The words of a tag, in types. test/types/tags.test.ts checks them against the run-time tables.
import type { FileHeader, Paging, StreamedPart, TempFile } from "../../model/values.ts";

/** The words that a binder adds to the built-in ones. */
export interface Vocabulary {
  /** Result types, by word. */
  types: object;
  /** The type words that take an argument. */
  formatters: string;
  /**
   * Rules, transforms and sources, and `format`, `locale` and `tz` where the binder has formats.
   */
  words: string;
  /** The sources among `words`. */
  sources: string;
}

/** The vocabulary of a binder with no words of its own. */
export interface BuiltIn {
  types: Record<never, never>;
  formatters: never;
  words: never;
  sources: never;
}

export type UserWord<V extends Vocabulary> = (keyof V["types"] & string) | V["words"];

/** Results by type word. A binder may replace these, but only with other types. */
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

/** Types whose names a user's rule, transform or source may take too. */
export interface OverridableScalars {
  isoDate: string;
  isoTime: string;
  decimal: string;
  hex: Uint8Array<ArrayBuffer>;
  flag: boolean;
}

export type ScalarWord<V extends Vocabulary> =
  keyof Scalars | (keyof V["types"] & string) | Exclude<keyof OverridableScalars, V["words"]>;

export type Collection = "set" | "record" | "map" | "stream";

/** What a source gives when the tag names no type. */
export interface ImpliedTypes {
  file: File;
  fileHeader: FileHeader;
  rawBody: Scalars["bytes"];
  multipart: AsyncIterable<StreamedPart>;
  paging: Paging;
  probe: boolean;
  numericFact: number;
}

export type KeyedSource =
  | "query"
  | "param"
  | "header"
  | "cookie"
  | "form"
  | "json"
  | "body"
  | "key"
  | "file"
  | "fileHeader";
export type NumericFact = "ProtoMajor" | "ProtoMinor" | "ContentLength";
type RequestProperty =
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
/** Sources with a fixed set of names. */
export type NamedSource<Mark extends string = "" | "?"> =
  `req[${Mark}${RequestProperty}]` | `basicAuth[${Mark}${"username" | "password"}]`;
export type NamelessSource = "rawBody" | "multipart" | "bearer" | "paging";
export type PagingSetting = "pageSize" | "pageOrderBy" | "maxPageSize" | "sortable";
/** A paging word whose name a user's own word may take. */
export type OverridablePagingSetting = "pageKeys";
export type FormatWord = "format" | "locale" | "tz";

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
export type TextRule =
  | "alpha"
  | "alphadash"
  | "alphanum"
  | "ascii"
  | "lowercase"
  | "uppercase"
  | "email"
  | "ulid"
  | "ip"
  | "ipv4"
  | "ipv6";
export type BoundRule =
  "min" | "max" | "len" | "gt" | "gte" | "lt" | "lte" | "range" | "multipleOf";
type OtherRule = "equal" | "enum" | "pattern" | "scheme" | "accept" | "minItems" | "maxItems";
type SiblingRule = "eqField" | "gtField" | "gteField" | "requiredWith";
type Flag = "optional" | "required" | "nullable" | "coerce" | "closed";
type Setting = "default" | "from" | "split" | "message" | "doc";

/** Words, other than types and sources, that stand without brackets. */
export type BareWord = Transform | TextRule | Flag | "lat" | "lon" | "unique";

/** Words, other than types and sources, that need an argument. */
export type ArgumentWord = BoundRule | OtherRule | SiblingRule | Setting;

/** More words of each kind, whose names a user's own word may take. */
export type OverridableBareWord =
  | "anyOf"
  | "partial"
  | "open"
  | "clearable"
  | "asJson"
  | "asNumber"
  | "anyCase"
  | "deprecated"
  | "secret"
  | "credential";
export type OverridableArgumentWord =
  "by" | "otherwise" | "open" | "named" | "scale" | "prefix" | "example";
