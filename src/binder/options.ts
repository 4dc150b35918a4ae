import type { Declaration } from "../descriptor/infer/returns.ts";
import type { Nothing, RequestContext } from "../model/context.ts";
import type { HookField, Issue } from "../model/issue.ts";
import type { Limits, Repeated } from "../model/limits.ts";
import type { JsonSchema } from "../model/rows.ts";
import type { CheckIssue } from "../read/result-check.ts";
import type { OnError } from "../route/route.ts";

/** What a converter or a formatter is given beside the value. */
export interface ConvertContext {
  /** The text in a formatter's brackets: `EUR` in `money[EUR]`. */
  argument: string | undefined;
  locale: string;
  timeZone: string;
}

// Declared as a method, so that a user's function may annotate a narrower parameter.
type Convert<Raw> = { convert(raw: Raw, context: ConvertContext): unknown }["convert"];

/** A converter for each kind of input; `other` takes the kinds that have none. */
export interface ConvertersByKind {
  string?: Convert<string>;
  number?: Convert<number>;
  bigint?: Convert<bigint>;
  boolean?: Convert<boolean>;
  array?: Convert<unknown[]>;
  object?: Convert<object>;
  other?: Convert<unknown>;
  /** The JSON Schema of the raw input, for OpenAPI. */
  jsonSchema?: JsonSchema;
}

/**
 * Converts raw input to a value. It throws to refuse the input, and returns `undefined` to leave it
 * to the built-in type of the same name.
 */
export type Converter = Convert<unknown> | ConvertersByKind;

/** A type that goes both ways between a value and text. */
export interface Formatter {
  parse(text: string, context: ConvertContext): unknown;
  print(value: unknown, context: ConvertContext): string;
  /** The JSON Schema of the raw input, for OpenAPI. */
  jsonSchema?: JsonSchema;
}

/** A rule of your own. Its arguments are the text in its brackets, split on commas. */
export interface Rule {
  test(value: unknown, ...args: string[]): boolean | PromiseLike<boolean>;
  message: string | ((...args: string[]) => string);
  /** The same rule in JSON Schema keywords, for OpenAPI. */
  jsonSchema?: JsonSchema | ((...args: string[]) => JsonSchema);
}

/** What a decoder is given beside the body. */
export interface DecodeContext {
  /** In lower case, without parameters: `text/csv`. */
  mediaType: string;
  /** The parameters of Content-Type, by lower-case name. */
  parameters: Readonly<Record<string, string>>;
  limits: Limits;
}

/**
 * Turns a body into plain data, from its text or, as an object, from its bytes. What it throws is
 * `malformed`.
 */
export type Decoder =
  | ((text: string, context: DecodeContext) => unknown)
  | {
      decode(bytes: Uint8Array, context: DecodeContext): unknown;
      /**
       * Every value is text, as in a form: an absent list is empty, and an absent `bool` is false.
       */
      text?: boolean;
    };

/**
 * Gives the message for an issue, or `undefined` to keep the built-in one. `argument` is the text
 * in the rule's brackets.
 */
export type Message = (
  issue: Issue & { argument: string | undefined },
  locale: string,
) => string | undefined;

/** The proxies to trust: a count of hops, or addresses and CIDR ranges. */
export type TrustedProxies = number | readonly string[];

/** Options that both a binder and a single plan take. */
export interface ReadOptions {
  limits?: Partial<Limits> | undefined;
  /** Which value a scalar takes when it is sent more than once. Default: `first`. */
  repeated?: Repeated | undefined;
}

/** What `check` returns: nothing or `true` to accept. */
export type CheckResult = Nothing | boolean | CheckIssue | readonly CheckIssue[];

/**
 * What a route adds to its OpenAPI operation: `summary`, `tags`, `responses` and any other field of
 * one.
 */
export interface OperationDetails {
  summary?: string;
  description?: string;
  operationId?: string;
  tags?: readonly string[];
  deprecated?: boolean;
  responses?: Readonly<Record<string, object>>;
  [field: string]: unknown;
}

/** The options that a plan and a route share. */
export interface CompileOptions<Value = unknown, Returns = Declaration> extends ReadOptions {
  /** Validates the whole result, once every field is valid. */
  check?(value: Value): CheckResult | PromiseLike<CheckResult>;
  /** The method that the plan answers. */
  method?: string;
  /**
   * A pattern such as `/users/:id`. Without a router, it gives the parameters, and any other path
   * is a 404.
   */
  path?: string;
  /** By status, or by `"4xx"` or `"5xx"`: a field, `"problem"`, or `null` for no body. */
  returns?: Returns;
  /** Details of the route's OpenAPI operation, or `false` to keep it out of documents. */
  openapi?: OperationDetails | false;
}

/** Options from which the literal types of `method` and `path` are inferred. */
export interface AddressOptions<Method, Path> {
  method?: Method;
  path?: Path;
}

/** The options of `bindValue` and `safeBindValue`. */
export interface BindValueOptions {
  /** Reads an object of texts and lists of texts as a query, with structure in its keys. */
  source?: "query" | undefined;
}

/** The options of `createBinder`. A plug-in, such as `formats`, is an object of these options. */
export interface BinderOptions extends ReadOptions {
  converters?: Readonly<Record<string, Converter>>;
  formatters?: Readonly<Record<string, Formatter>>;
  rules?: Readonly<Record<string, Rule>>;
  transforms?: Readonly<Record<string, (text: string, argument: string | undefined) => string>>;
  /**
   * Custom sources, by the word that tags use for them. Each gives the raw value for a name, or a
   * promise of it, and `undefined` if there is none.
   */
  sources?: Readonly<
    Record<string, (name: string | undefined, context: RequestContext) => unknown>
  >;
  /**
   * Body decoders, by media type. `"json"` reads that type as JSON, and `null` removes a decoder.
   */
  decoders?: Readonly<Record<string, Decoder | "json" | null>>;
  /** Replacements for the built-in messages, by issue code. */
  messages?: Readonly<Record<string, string | Message>>;
  /**
   * Called for each field before conversion. Return `{ raw }` to replace its input, or `{ value }`
   * to set its result.
   */
  hook?: (field: HookField) => Nothing | { raw: unknown } | { value: unknown };
  /** Lets `req[ClientIp]` trust forwarding headers, or only the one named. */
  trustProxy?:
    | TrustedProxies
    | { proxies: TrustedProxies; header: "forwarded" | "x-forwarded-for" };
  onError?: OnError<{ request: Request }>;
  /** `false` never generates code, and never asks the runtime whether it could. */
  generate?: boolean;
  /**
   * Compiles each descriptor when it is first used, for a quicker start. A bad one then throws its
   * `DescriptorError` at each use. In a Worker, it implies `generate: false`.
   */
  lazy?: boolean;
  /** With `formats`: patterns that `date` reads beside ISO 8601. */
  dateFormats?: readonly string[];
  /** The locale of fields that name none, or `auto` for the request's. Default: `en-US`. */
  locale?: string;
  /** With `formats`: the zone of times that name none. Default: `UTC`. */
  timeZone?: string;
}
