import { COMMON_TITLES, PROBLEM_TYPE, type Problem, problemDetails } from "../../base/problem.ts";
import { jsonResponse } from "./json.ts";
import type { HelperResult, SentProblem, StatusOf } from "./types.ts";

/** The members of a problem, beside its status. RFC 9457 allows any others. */
export interface ProblemFields {
  type?: string;
  title?: string;
  detail?: string;
  instance?: string;
  [member: string]: unknown;
}

/** What `problem` may send. Fields whose names are not known are left to the check at run time. */
type EachProblem<Fields, Status> = Status extends unknown
  ? Fields extends object
    ? SentProblem<
        Omit<Problem, keyof Fields> & Fields,
        string extends keyof Fields ? "any" : Status
      >
    : SentProblem<Problem, Status>
  : never;

/** The titles of statuses that binding never gives. They are here to stay out of its bundle. */
const TITLES: Record<number, string> = {
  402: "Payment Required",
  406: "Not Acceptable",
  408: "Request Timeout",
  411: "Length Required",
  412: "Precondition Failed",
  416: "Range Not Satisfiable",
  423: "Locked",
  428: "Precondition Required",
  451: "Unavailable For Legal Reasons",
  500: "Internal Server Error",
  501: "Not Implemented",
  502: "Bad Gateway",
  503: "Service Unavailable",
  504: "Gateway Timeout",
  507: "Insufficient Storage",
};

/** The phrase of a well-known error status. */
export function titleOf(status: number): string | undefined {
  return TITLES[status] ?? COMMON_TITLES[status];
}

/**
 * An RFC 9457 response, in the form of tagbind's own refusals.
 *
 * @example
 * return problem(409, "That name is taken");
 * return problem(402, { type: "https://example.com/no-credit", balance: 30 });
 */
export function problem<
  const Status extends number,
  const Fields extends string | ProblemFields | undefined = undefined,
  InHandler = unknown,
>(
  status: Status,
  detailOrFields?: Fields,
): HelperResult<EachProblem<Fields, StatusOf<Status>>, InHandler>;
export function problem(status: number, detailOrFields?: string | ProblemFields): Response {
  if (!(Number.isInteger(status) && status >= 400 && status <= 599)) {
    throw new RangeError("the status of a problem is from 400 to 599");
  }
  const usual = problemDetails({ issues: [], status }, "");
  const fields =
    typeof detailOrFields === "string" ? { detail: detailOrFields } : (detailOrFields ?? {});
  const title = fields.title ?? TITLES[status] ?? usual.title;
  const given = Object.entries(fields).filter(
    ([name, value]) => name !== "status" && value !== undefined,
  );
  const value = { ...usual, title, detail: title, ...Object.fromEntries(given) };
  return jsonResponse({ value, status, isProblem: true }, PROBLEM_TYPE, { status });
}
