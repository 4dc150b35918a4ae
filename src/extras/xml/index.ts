/**
 * XML bodies and responses.
 *
 * @module
 */
import type { BuiltInDecoder } from "../../binder/extend/decoders.ts";
import type { BinderOptions } from "../../binder/options.ts";
import { toJsonForm } from "../../wire/json-form.ts";
import { createResponse, type StatusOrInit } from "../../write/create-response.ts";
import { decodeXml } from "./decode.ts";
import { encodeXml } from "./encode.ts";
import { XML_INPUT } from "./input.ts";

const decoder: BuiltInDecoder = { decode: decodeXml, text: true, "~input": XML_INPUT };

/**
 * Binder options that let `body` read XML, by the rules of text. Attributes and elements under the
 * root are keys.
 *
 * @example
 * const plan = createBinder(xmlBodies).compile({ car: ["body", { name: "string", doors: "int" }] });
 */
export const xmlBodies: Required<Pick<BinderOptions, "decoders">> = {
  decoders: { "application/xml": decoder, "text/xml": decoder },
};

/**
 * An `application/xml` response. An object of one key is the root element, and a list repeats its
 * element.
 *
 * @example
 * return xml({ car: { name: "GTA-99" } }, 201);
 */
export function xml(value: unknown, statusOrInit?: StatusOrInit): Response {
  return createResponse(
    encodeXml(toJsonForm(value)),
    "application/xml; charset=utf-8",
    statusOrInit,
  );
}
