/**
 * Builds the request that a descriptor binds, and reads the responses that a plan declares.
 *
 * @module
 */

import { defaultConfig } from "../../binder/config.ts";
import { programOf } from "../../binder/program.ts";
import type { Bindable, Checked } from "../../descriptor/infer/descriptor.ts";
import { buildRequest, type Target } from "./request/build.ts";
import type { RequestValues } from "./request-values.ts";

export {
  type Client,
  createClient,
} from "./create-client.ts";
export type { ClientResult } from "./result.ts";
export type { CallInit, ClientOptions } from "./shared/call.ts";
export type { Target };

/**
 * The inverse of `bind`: a `Request` that binds to these values. It throws a `TypeError` that names
 * the field where a value's place cannot carry it.
 *
 * @example
 * await fetch(toRequest({ id: "param[id] int" }, { id: 7 }, { url: "https://example.com/cars/:id" }));
 */
export function toRequest<const D extends Bindable>(
  descriptor: Checked<D>,
  values: NoInfer<RequestValues<D>>,
  target: Target,
): Request {
  return new Request(
    ...buildRequest(programOf(descriptor as object, defaultConfig()), values, target),
  );
}
