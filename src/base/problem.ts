import type { Issue, Refused } from "../model/issue.ts";
import { summarize } from "./issue.ts";

/** The body of an error response: RFC 9457 problem details. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  detail: string;
  errors: { source: string; name: string; code: string; message: string }[];
}

/**
 * Why binding failed: a `BindError`, or a finished `Run`, which saves the cost of a stack trace.
 */
export interface Failure {
  readonly issues: readonly Issue[];
  readonly status: number;
  /** The `WWW-Authenticate` header of a 401. */
  readonly challenge?: string | undefined;
}

// RFC 9457 asks for the status phrase as the title of an `about:blank` problem.
export const COMMON_TITLES: Record<number, string> = {
  400: "Bad Request",
  401: "Unauthorized",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  409: "Conflict",
  410: "Gone",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
  429: "Too Many Requests",
};

// The Accept-Encoding header for an issue. It is kept apart, since issues are plain data, and
// neither their code nor their message, which users may replace, tells the cause of a 415.
const acceptedCodings = new WeakMap<Issue, string>();

/** Notes which refusal an issue reports, for the headers of the response. */
export function noteRefusal(issue: Issue, { acceptEncoding }: Refused): void {
  if (acceptEncoding) acceptedCodings.set(issue, acceptEncoding);
}

export function problemDetails({ issues, status }: Failure, detail: string): Problem {
  const errors = issues.map(({ source, name, code, message }) => ({ source, name, code, message }));
  return { type: "about:blank", title: COMMON_TITLES[status] ?? "Error", status, detail, errors };
}

export const PROBLEM_TYPE = "application/problem+json";

/** The arguments of `new Response` for a failure. */
export function problem(
  failure: Failure,
  detail: string = summarize(failure.issues),
): [body: string, init: { status: number; headers: Record<string, string> }] {
  const { issues, status, challenge } = failure;
  const headers: Record<string, string> = { "content-type": PROBLEM_TYPE };
  if (challenge) headers["www-authenticate"] = challenge;
  // RFC 9110 §12.5.3: a 415 for any other cause must not have this header.
  const codings = status === 415 && issues.map((issue) => acceptedCodings.get(issue)).find(Boolean);
  if (codings) headers["accept-encoding"] = codings;
  return [JSON.stringify(problemDetails(failure, detail)), { status, headers }];
}

export function notFound(): Response {
  return new Response(...problem({ issues: [], status: 404 }, "The resource does not exist"));
}
