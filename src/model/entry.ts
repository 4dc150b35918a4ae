// What a whole descriptor compiles to: fields with their sources, in groups.

import type { RequestContext } from "./context.ts";
import type { Field, NamedField, SiblingRule, Step } from "./field.ts";
import type { HostContext } from "./host.ts";
import type { Input } from "./input.ts";
import type { Refused } from "./issue.ts";
import type { Settings } from "./limits.ts";
import type { Returns } from "./returns.ts";
import type { Table, TypeRow, Word } from "./rows.ts";
import type { Scope } from "./scope.ts";

/** Decides which sources read a body: `json`, `form` and `file` each take only their own. */
export type BodyFormat = "json" | "urlencoded" | "multipart" | "other";

/** An upload, or a `Refusal`, under the name of its field. */
export type FormFile = readonly [name: string, upload: unknown];

/** A body, ready for the sources to read. */
export interface LoadedBody {
  /** `undefined` if it was not decoded. */
  format: BodyFormat | undefined;
  input: Input | undefined;
  value: unknown;
  /** The text of JSON, which has the exact digits of its numbers. */
  jsonText: string | undefined;
  /** Those of a multipart body, in order. */
  files: readonly FormFile[] | undefined;
  bytes: Uint8Array | undefined;
  text: string | Refused | undefined;
}

/** The scope of a request. Each source is parsed at most once, and kept here. */
export interface RequestScope extends Scope {
  /** It becomes the one that users' code is given, if that is another. */
  request: Request;
  params: HostContext["params"];
  query: object | undefined;
  body: LoadedBody | Refused | undefined;
  /** The source named in the issue about a refused body, in place of `rawBody`. */
  readonly decodedBy: string | undefined;
  /** Set while a derived field is read, to note what users' code takes from its context. */
  makeContext?: (() => RequestContext) | undefined;
}

/** A source, such as `query`. `Operand` is what `prepare` computes once from a field's tag. */
export interface SourceRow<Operand = unknown> {
  /** `words` are the tag's words of this row. It throws a `DescriptorError` for what cannot work. */
  prepare?(name: string | undefined, field: Field, words: readonly Word[]): Operand;
  /** Gives a field's raw value. Only a user's source may give a promise. */
  find(scope: RequestScope, use: SourceUse<Operand>): unknown;
  /** The kind of its values. */
  readonly input: Input;
  readonly isCustom?: boolean;

  /** The type of a tag that names none. */
  impliedType?(name: string | undefined): string | undefined;
  /** It gives uploads, as `file` does. */
  readonly isFileSource?: boolean;
  /** It gives the parameters of a route's path, as `param` does. */
  readonly isPathSource?: boolean;
  /** Its values may differ between two binds of one request, as a router's parameters do. */
  readonly changesWithinRequest?: boolean;
  /** Types that replace the binder's for this source: after `file`, `string` is the content. */
  readonly types?: Table<TypeRow>;
  /** `true`: it needs a name in brackets. `false`: it takes none. Unset: either. */
  readonly named?: boolean;
  /** The names that it allows, if they are a fixed set. */
  readonly names?: readonly string[];
  /** What issues call the value of a source that takes no name. */
  readonly wire?: string;
  /** The value under a name is one text, with no keys further in. */
  readonly isFlat?: boolean;
  /** For a setting such as `pageSize`: the source that it configures. */
  readonly settingsOf?: string;
  /** The `source` in its issues, if that is not its word: `paging` reports `query`. */
  readonly reportedAs?: string;

  /** How it takes a body: decoded, as it was sent, or part by part in the handler. */
  readonly body?: "decoded" | "raw" | "parts";
  /** The formats of body that it reads. Such a body's own kind of input replaces `input`. */
  readonly formats?: readonly BodyFormat[];

  /** The `WWW-Authenticate` challenge for when it is missing. */
  readonly challenge?: string;
  /** The word `credential` may stand beside it. */
  readonly carriesApiKeys?: boolean;
  /** Replaces "is required", for a source that counts unreadable input as missing. */
  readonly whenMissing?: string;
}

/** A source as one field uses it. */
export interface SourceUse<Operand = unknown> extends Step, NamedField {
  readonly key: string;
  readonly wire: string | undefined;
  readonly word: string;
  readonly row: SourceRow;
  /** `undefined` for the whole source. */
  readonly name: string | undefined;
  readonly path: readonly string[];
  /** `query[?name]`: it asks only whether there is a value. */
  readonly probe: boolean;
  readonly operand: Operand;
  /** Set for credentials: the `WWW-Authenticate` challenge for when they are missing. */
  readonly challenge: string | undefined;
}

export interface FieldEntry {
  readonly form: "field";
  readonly key: string;
  readonly field: Field;
  /** The first that has a value wins. */
  readonly sources: readonly [SourceUse, ...SourceUse[]];
  readonly htmlForm?: HtmlForm | undefined;
}

/** A form of `tagbind/form`. It keeps its issues in its value, so it reads its field itself. */
export interface HtmlForm {
  read(entry: FieldEntry, scope: RequestScope): Promise<unknown>;
  /** A plan's settings, with the form's own limits. */
  withLimits(settings: Settings): Settings;
}

export interface CustomEntry {
  readonly form: "custom";
  readonly key: string;
  readonly bind: (context: RequestContext) => unknown;
}

/** What `derive` made. It is one object, however many descriptors hold it. */
export interface Derivation {
  /** The fields from which its value is made. */
  readonly group: Group;
  /** The refusals that it declares. */
  readonly returns: Returns | undefined;
}

export interface DerivedEntry {
  readonly form: "derived";
  readonly key: string;
  readonly derivation: Derivation;
}

/** A descriptor, or a group in one. */
export interface Group {
  readonly form: "group";
  readonly key: string;
  readonly entries: readonly Entry[];
  readonly siblingRules: readonly SiblingRule[];
}

export type Entry = FieldEntry | CustomEntry | DerivedEntry | Group;

/** An entry, and the groups and derived fields that lead to it. */
export interface PlacedEntry<Of extends Entry = Entry> {
  readonly entry: Of;
  readonly trail: readonly Step[];
}
