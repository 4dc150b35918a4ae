import { createResponse, type StatusOrInit } from "../create-response.ts";

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/**
 * The markup of the responses that `html` made, so that one can go inside another without being
 * escaped twice.
 */
const markup = new WeakMap<object, string>();

/** The markup of a response that `html` made; `undefined` for any other value. */
export function markupOf(value: unknown): string | undefined {
  return markup.get(value as object);
}

export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] as string);
}

/** What Hono's `html` and `raw` give. No request can make a `String` object. */
function isHonoMarkup(value: unknown): boolean {
  return value instanceof String && (value as { isEscaped?: unknown }).isEscaped === true;
}

/** By these, Hono's `html` and its JSX know markup, and write it as it is. */
const AS_HONO_MARKUP: PropertyDescriptorMap = {
  isEscaped: { value: true },
  toString: {
    value(this: Response): string | undefined {
      return markupOf(this);
    },
  },
};

function toMarkup(value: unknown): string {
  if (value === undefined || value === null || value === false) return "";
  if (Array.isArray(value)) return value.map(toMarkup).join("");
  if (isHonoMarkup(value)) return String(value);
  return markupOf(value) ?? escapeMarkup(String(value));
}

/** An array from a request's JSON cannot pass for this: it has no `raw`. */
function isTemplate(value: unknown): value is TemplateStringsArray {
  return Array.isArray(value) && Array.isArray((value as { raw?: unknown }).raw);
}

/**
 * A `text/html` response. As a template tag it escapes what is put into it, other than the result
 * of another `html`, Hono's included; lists are joined, and `null`, `undefined` and `false` give
 * nothing. A plain string given to it is text.
 *
 * @example
 * return html`<h1>Hello, ${name}</h1>`;
 * return html(html`<p>No page for ${name}</p>`, 404);
 */
export function html(strings: TemplateStringsArray, ...values: unknown[]): Response;
/** A `text/html` response with a status, from the result of a template or from text. */
export function html(value: unknown, statusOrInit?: StatusOrInit): Response;
export function html(first: unknown, ...rest: unknown[]): Response {
  const body = isTemplate(first)
    ? first.map((piece, index) => (piece ?? first.raw[index]) + toMarkup(rest[index])).join("")
    : toMarkup(first);
  const response = createResponse(
    body,
    "text/html; charset=utf-8",
    isTemplate(first) ? undefined : (rest[0] as StatusOrInit),
  );
  markup.set(response, body);
  return Object.defineProperties(response, AS_HONO_MARKUP);
}
