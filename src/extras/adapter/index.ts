// All of `tagbind/adapter` that needs no runtime of its own. adapters/adapter.ts adds the rest.

export type { AddressOptions } from "../../binder/options.ts";
export type { HandlerFactory, HandlerOptions, RouteOptions } from "../../binder/types.ts";
export type { MethodOf, PathOf } from "../../descriptor/infer/address.ts";
export type { Needs, NoNeeds, WithNeeds } from "../../descriptor/infer/derived.ts";
export type { Bindable, Checked } from "../../descriptor/infer/descriptor.ts";
export type { CheckedReturns } from "../../descriptor/infer/returns.ts";
export type { BuiltIn, Vocabulary } from "../../descriptor/infer/vocabulary.ts";
export type { Disk, EarlierBody, HostContext, SpoolFile } from "../../model/host.ts";
export type { Answer } from "../../route/answer/answer.ts";
export type { Route } from "../../route/route.ts";
export { mergeHeaders } from "../../write/headers.ts";
export { addressOf } from "./address.ts";
export { type Binding, type BindingResult, createBinding } from "./binding.ts";
export { bodyFromParsed, bodyFromText } from "./earlier-body.ts";
export { createRoute } from "./route.ts";
export type { WireInput } from "./typed-client/wire-input.ts";
export type { WireOutput, WireRefusals } from "./typed-client/wire-output.ts";
export { wildcardOf } from "./wildcard.ts";
