import { summarize } from "../../../base/issue.ts";
import { attempt, isPlainObject } from "../../../base/objects.ts";
import { PROBLEM_TYPE } from "../../../base/problem.ts";
import { Refusal } from "../../../base/refusal.ts";
import { valueScope } from "../../../base/scope.ts";
import type { Program } from "../../../binder/config.ts";
import type { Field } from "../../../model/field.ts";
import { declaredFor } from "../../../model/returns.ts";
import { isFileType, isItemStream } from "../../../model/walk.ts";
import { readField, startRun } from "../../../read/field.ts";
import { decodeText, sniffEncoding, UTF_8 } from "../../../wire/charset.ts";
import { JSON_INPUT } from "../../../wire/input/json.ts";
import { JsonDigits } from "../../../wire/json-digits.ts";
import { isJsonType, parseMediaType } from "../../../wire/media-type.ts";
import { filenameOf } from "../../../wire/part-head.ts";
import { MAX_DEPTH } from "../../../write/values/mismatch.ts";
import { clientField } from "./client-field.ts";
import { linesOf } from "./lines.ts";

/** One call of a plan, and its answer. */
export interface Exchange {
  readonly name: string;
  readonly program: Program;
  readonly request: Request;
  readonly response: Response;
}

function responseError({ name, response }: Exchange, what: string): Error {
  return Object.assign(new Error(`${name}: ${what}`), { name: "ResponseError", response });
}

function parseJsonBody(text: string, exchange: Exchange): unknown {
  const value = attempt(() => JSON.parse(text));
  if (value === undefined) throw responseError(exchange, "the body is not JSON");
  return value;
}

function readJson(text: string, field: Field, exchange: Exchange): unknown {
  const { program, request } = exchange;
  const { settings, config } = program;
  const scope = {
    ...valueScope({ ...settings, limits: { ...settings.limits, depth: MAX_DEPTH } }),
    request,
  };
  const run = startRun(scope, { ...config.tables, hook: undefined, reword: undefined });
  run.source = "body";
  run.json = { digits: new JsonDigits(text, scope), depth: 0 };
  const value = readField(clientField(field), parseJsonBody(text, exchange), JSON_INPUT, run);
  if (run.issues.length)
    throw responseError(exchange, `the body is not as declared: ${summarize(run.issues)}`);
  return value;
}

/** UTF-8 is read as `Response.text()` reads it, which knows no other charset. */
function decode(bytes: Uint8Array, charset: string | undefined): string | Refusal {
  const [encoding, content] = sniffEncoding(bytes, charset);
  if (encoding === UTF_8) return new TextDecoder().decode(content);
  if (!(encoding instanceof Refusal)) return decodeText(content, encoding);
  // Labels that no runtime knows, such as `utf8mb4`, mostly stand for UTF-8.
  const text = decodeText(content);
  return text instanceof Refusal ? encoding : text;
}

/** The text of the body, and a copy of the exchange whose response can be read again. */
async function readText(exchange: Exchange): Promise<[string, Exchange]> {
  const { response } = exchange;
  const bytes = new Uint8Array(await response.arrayBuffer());
  let copy: Response | undefined;
  const readable = {
    ...exchange,
    get response(): Response {
      copy ??= bytes.length ? new Response(bytes, response) : response;
      return copy;
    },
  };
  const { charset } = parseMediaType(response.headers.get("content-type") ?? "").parameters;
  const text = decode(bytes, charset);
  if (text instanceof Refusal) throw responseError(readable, `the body ${text.message}`);
  return [text, readable];
}

async function* readItems(
  item: Field,
  isEvents: boolean,
  exchange: Exchange,
): AsyncGenerator<unknown> {
  const { body } = exchange.response;
  if (!body) return;
  for await (const line of linesOf(body)) {
    // An event's data is one line of JSON.
    const text = isEvents ? /^data:(.*)/s.exec(line)?.[1] : line;
    if (text?.trim()) yield readJson(text, item, exchange);
  }
}

async function readFile(response: Response): Promise<File> {
  const name = filenameOf(
    parseMediaType(response.headers.get("content-disposition") ?? "").parameters,
  );
  const type = response.headers.get("content-type") ?? "";
  return new File([await response.blob()], typeof name === "string" ? name : "", { type });
}

/** The statuses of tagbind's own refusals, which no declared shape holds. */
const REFUSAL_STATUSES = [400, 401, 404, 405, 413, 415];

/** `shape` is what the status declares, to which the server has held a handler's `problem(…)`. */
async function readProblem(exchange: Exchange, shape: Field | undefined): Promise<unknown> {
  const [text, readable] = await readText(exchange);
  const body = parseJsonBody(text, readable);
  if (!isPlainObject(body)) throw responseError(readable, "the body is not a problem");
  const isRefusal = REFUSAL_STATUSES.includes(exchange.response.status) && "errors" in body;
  return (shape && !isRefusal && attempt(() => readJson(text, shape, readable))) || body;
}

async function readDeclared(field: Field, mediaType: string, exchange: Exchange): Promise<unknown> {
  const { type } = field;
  const { response } = exchange;
  if (isFileType(type)) {
    return type.word === "stream" ? (response.body ?? new Blob([]).stream()) : readFile(response);
  }
  if (isItemStream(type)) {
    const isEvents = mediaType === "text/event-stream";
    if (isEvents || mediaType === "application/x-ndjson")
      return readItems(type.item, isEvents, exchange);
    throw responseError(exchange, "the body is neither NDJSON nor events");
  }
  const [text, readable] = await readText(exchange);
  return readJson(text, field, readable);
}

/** For a plan without `returns`: JSON, text or a file, by the media type. */
async function readUndeclared(mediaType: string, exchange: Exchange): Promise<unknown> {
  if (mediaType && !isJsonType(mediaType) && !mediaType.startsWith("text/"))
    return readFile(exchange.response);
  const [text, readable] = await readText(exchange);
  return isJsonType(mediaType) ? parseJsonBody(text, readable) : text || undefined;
}

/** The body of a response, as the plan declares it. */
export async function readBody(exchange: Exchange): Promise<unknown> {
  const { program, request, response } = exchange;
  const { status, ok, headers } = response;
  const { type: mediaType } = parseMediaType(headers.get("content-type") ?? "");
  const declared = program.returns && declaredFor(program.returns, status);
  const isClientError = status >= 400 && status < 500;
  const isProblem = mediaType === PROBLEM_TYPE && (isClientError || declared === "problem");
  const isKnown = isProblem || declared !== undefined || (ok && !program.returns);
  if (!isKnown) throw responseError(exchange, `the status ${status} is not declared`);
  if (request.method === "HEAD" || (declared === null && !isProblem))
    return void response.body?.cancel().catch(() => {});
  if (isProblem) return readProblem(exchange, (declared !== "problem" && declared) || undefined);
  if (declared === "problem")
    throw responseError(exchange, `the body of the ${status} is not a problem`);
  return declared
    ? readDeclared(declared, mediaType, exchange)
    : readUndeclared(mediaType, exchange);
}
