/**
 * What an adapter for a server or a framework is made from. The package's own adapters use nothing
 * else.
 *
 * @module
 */

export type { Answer } from "../../binder/answer.ts";
export type { Route } from "../../binder/route.ts";
export type { HandlerFactory, HandlerOptions, RouteOptions } from "../../binder/types.ts";
export type { Bindable, Checked } from "../../descriptor/infer/descriptor.ts";
export type { CheckedReturns } from "../../descriptor/infer/returns.ts";
export type { BuiltIn, Vocabulary } from "../../descriptor/infer/vocabulary.ts";
export type { WireInput } from "../../descriptor/infer/wire-input.ts";
export type { WireOutput } from "../../descriptor/infer/wire-output.ts";
export type { Disk, EarlierBody, HostContext, SpoolFile } from "../../model/host.ts";
export { type Binding, type BindingResult, createBinding } from "./binding.ts";
export { bodyFromParsed, bodyFromText } from "./earlier-body.ts";
export { fileOnDisk, type TempReader } from "./file-on-disk.ts";
export { createRoute } from "./route.ts";
