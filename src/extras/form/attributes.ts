import { escapeMarkup, html } from "../../write/helpers/html.ts";
import type { FormInput } from "./nodes.ts";

/** A state may have come back from a browser, so its keys are not trusted either. */
const ATTRIBUTE_NAME = /^(?!on)[a-z][\w-]*$/i;

function markupOf([name, value]: [string, unknown]): string[] {
  if (value === undefined || value === null || value === false || !ATTRIBUTE_NAME.test(name))
    return [];
  const key = name.toLowerCase();
  return [value === true ? key : `${key}="${escapeMarkup(String(value))}"`];
}

function contentOf({ attributes: { type }, value, checked }: FormInput): object {
  if (type === "checkbox") return { value: value === "on" ? undefined : value, checked };
  return type === "file" ? {} : { value };
}

/**
 * An input's attributes, with its `value` or `checked`, for an `html` template.
 *
 * @example
 * html`<input ${attributes(state.fields.email)}>`;
 */
export function attributes(node: FormInput): Response {
  const markup = Object.entries({ ...node.attributes, ...contentOf(node) }).flatMap(markupOf);
  const pieces = [markup.join(" ")];
  return html(Object.assign(pieces, { raw: pieces }));
}
