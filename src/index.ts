/**
 * Binds a Web-standard `Request` to typed, validated values from a plain object of tags.
 *
 * @module
 */

export { BindError } from "./base/bind-error.ts";
export { DescriptorError } from "./base/descriptor-error.ts";
export type { Issue } from "./base/issue.ts";
export type { Problem } from "./base/problem.ts";
export { createBinder } from "./binder/binder.ts";
export { bind, bindValue, canConvert, compile, convert, handler, safeBind, validate } from "./binder/default-binder.ts";
export type { Binder, FetchHandler, HandlerContext } from "./binder/types.ts";
export type { StreamedPart } from "./body/multipart-stream.ts";
export type { BindResult, Bound, Descriptor, Plan } from "./descriptor/types/descriptor.ts";
export type { VocabularyOf } from "./descriptor/types/extension.ts";
export type {
  BindContext,
  BinderOptions,
  ConvertContext,
  DecodeContext,
  HookField,
  Limits,
  RequestContext,
} from "./model/options.ts";
export type { Paging } from "./words/sources/paging.ts";
export type { FileHeader, TempFile } from "./words/types/files.ts";
export { html } from "./write/html.ts";
export { json, orNotFound, paged, text } from "./write/responses.ts";
