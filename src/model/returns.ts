import type { Field } from "./field.ts";

/** What goes out under one status: a value of a field, problem details, or no body. */
export type DeclaredBody = Field | "problem" | null;

/** A plan's responses, by a status such as `"200"`, or by `"4xx"` or `"5xx"`. */
export type Returns = ReadonlyMap<string, DeclaredBody>;

/** Whether a body is `"File"` or `"stream"`. Under 200, a Range may get a part of it, as a 206. */
export function isDownload(body: DeclaredBody | undefined): boolean {
  return typeof body === "object" && body?.type.form === "scalar" && body.type.row.kind === "file";
}

/** What is declared for a status, or else for its class; `undefined` if nothing is. */
export function declaredFor(returns: Returns, status: number): DeclaredBody | undefined {
  const exact = returns.get(`${status}`);
  return exact === undefined ? returns.get(`${Math.floor(status / 100)}xx`) : exact;
}
