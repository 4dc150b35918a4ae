/**
 * Binds a Web-standard `Request` to typed, validated values from a plain object of tags.
 *
 * @module
 */

export { BindError } from "./base/bind-error.ts";
export { DescriptorError } from "./base/descriptor-error.ts";
export type { Problem } from "./base/problem.ts";
export { createBinder } from "./binder/create-binder.ts";
export {
  bind,
  bindValue,
  canConvert,
  compile,
  convert,
  derive,
  handler,
  safeBind,
  safeBindValue,
  validate,
} from "./binder/default-binder.ts";
export type { DeriveContext } from "./binder/derive/types.ts";
export type { BinderOptions, ConvertContext, DecodeContext } from "./binder/options.ts";
export type { Binder, HandlerContext } from "./binder/types.ts";
export type { Derived } from "./descriptor/infer/derived.ts";
export type { BindResult, Bound, Descriptor, Plan } from "./descriptor/infer/descriptor.ts";
export type { VocabularyOf } from "./descriptor/infer/extension.ts";
export type { BindContext, RequestContext } from "./model/context.ts";
export type { HookField, Issue } from "./model/issue.ts";
export type { Limits } from "./model/limits.ts";
export type { FileHeader, Paging, StreamedPart, TempFile } from "./model/values.ts";
export type { FetchHandler, FrameworkHandler } from "./route/signatures.ts";
export { html } from "./write/helpers/html.ts";
export { json } from "./write/helpers/json.ts";
export { orNotFound } from "./write/helpers/or-not-found.ts";
export { paged } from "./write/helpers/paged.ts";
export { problem } from "./write/helpers/problem.ts";
export { text } from "./write/helpers/text.ts";
export { type ServerEvent, serverEvent } from "./write/streams/server-event.ts";
