/**
 * OpenAPI 3.1 from the descriptors that bind.
 *
 * @module
 */
import { defaultConfig } from "../../binder/config.ts";
import type { OperationDetails } from "../../binder/options.ts";
import { programOf } from "../../binder/program.ts";
import type { Bindable, Checked } from "../../descriptor/infer/descriptor.ts";
import { type Document, type DocumentOptions, documentOf } from "./document.ts";
import { loneOperation } from "./operation.ts";
import type { Operation } from "./types.ts";

export type { Document, Operation };

/**
 * The OpenAPI 3.1 operation of a descriptor or a plan.
 *
 * @example
 * operation({ page: "query[page] int default[1]" }, { summary: "List cars" });
 */
export function operation<const D extends Bindable>(
  descriptor: Checked<D>,
  details: OperationDetails = {},
): Operation {
  return loneOperation(programOf(descriptor as object, defaultConfig()), details);
}

/**
 * An OpenAPI 3.1 document, from a list of plans or of `{ method, path, descriptor }`, from a
 * module of plans, or from a Hono app's `routes`.
 *
 * @example
 * app.get("/openapi.json", (c) => c.json(document({ info: { title: "Cars", version: "1" }, routes: app.routes })));
 */
export function document(options: DocumentOptions): Document {
  return documentOf(options);
}
