import { BindError } from "../../src/base/bind-error.ts";

export function badHost(): BindError {
  const message = "must make a valid URL with the path";
  return new BindError([{ path: [], source: "header", name: "Host", code: "malformed", message }]);
}

/** Deno and workerd paste the Host header into the URL, where `h/?admin=1` would replace the path and the query. */
export function refuseBadHost(request: Request): Promise<Response> | undefined {
  return /[/\\?#@\s]/.test(request.headers.get("host") ?? "") ? Promise.resolve(badHost().toResponse()) : undefined;
}
