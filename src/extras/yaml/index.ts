/**
 * YAML responses.
 *
 * @module
 */
import { stringify } from "yaml";
import { toJsonForm } from "../../wire/json-form.ts";
import { respond, type StatusOrInit } from "../../write/responses.ts";

/**
 * An `application/yaml` response. Text such as `no` is quoted, so that a YAML 1.1 reader also takes it as text.
 *
 * @example
 * return yaml({ name: "GTA-99" }, 201);
 */
export function yaml(value: unknown, statusOrInit?: StatusOrInit): Response {
  return respond(stringify(toJsonForm(value), { compat: "yaml-1.1" }), "application/yaml; charset=utf-8", statusOrInit);
}
