/**
 * YAML responses.
 *
 * @module
 */
import { stringify } from "yaml";
import { toJsonForm } from "../../wire/json-form.ts";
import { createResponse, type StatusOrInit } from "../../write/create-response.ts";
import { escapedText, pointedExponent } from "./scalars.ts";

/**
 * An `application/yaml` response. Text such as `no` is quoted, so that a YAML 1.1 reader also takes
 * it as text.
 *
 * @example
 * return yaml({ name: "GTA-99" }, 201);
 */
export function yaml(value: unknown, statusOrInit?: StatusOrInit): Response {
  const data = toJsonForm(value);
  const text = stringify(data, {
    compat: "yaml-1.1",
    customTags: (tags) => [escapedText, pointedExponent, ...tags],
    // At the root further lines have no indent: YAML 1.1 refuses such a block, and "..." would end
    // the document.
    ...(typeof data === "string" && { blockQuote: false, lineWidth: 0 }),
  });
  return createResponse(text, "application/yaml; charset=utf-8", statusOrInit);
}
