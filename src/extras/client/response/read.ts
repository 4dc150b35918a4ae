import { summarize } from "../../../base/issue.ts";
import { valueScope } from "../../../base/scope.ts";
import type { Program } from "../../../binder/config.ts";
import type { Field } from "../../../model/field.ts";
import { declaredFor, isDownload, type Returns } from "../../../model/returns.ts";
import { isFileType, isItemStream, returnsWithRefusals } from "../../../model/walk.ts";
import { readField, startRun } from "../../../read/field.ts";
import { JSON_INPUT } from "../../../wire/input/json.ts";
import { JsonDigits } from "../../../wire/json-digits.ts";
import { MAX_DEPTH } from "../../../write/values/mismatch.ts";
import { ANY_BODY_READER, anyFileName } from "../shared/any-body.ts";
import {
  type Exchange,
  type ExpectedBody,
  type JsonConverter,
  jsonReader,
} from "../shared/response.ts";
import { BYTES_READER, fileReader, itemsReader } from "../shared/streams.ts";
import { clientField } from "./client-field.ts";

function converterOf(field: Field, { settings, config }: Program, request: Request): JsonConverter {
  return (json, text) => {
    const scope = {
      ...valueScope({ ...settings, limits: { ...settings.limits, depth: MAX_DEPTH } }),
      request,
    };
    const run = startRun(scope, { ...config.tables, hook: undefined, reword: undefined });
    run.source = "body";
    run.json = { digits: new JsonDigits(text, scope), depth: 0 };
    const value = readField(clientField(field), json, JSON_INPUT, run);
    if (run.issues.length) throw new Error(summarize(run.issues));
    return value;
  };
}

/** A plan's responses, with the refusals of its derived fields and the 206 of a download. */
export function receivedReturns(program: Program): Returns | undefined {
  const returns = program.deriver ? returnsWithRefusals(program) : program.returns;
  const whole = returns?.get("200");
  return whole && isDownload(whole) ? new Map([["206", whole], ...(returns ?? [])]) : returns;
}

/** What a plan has for the status of a response. */
export function expectedBody(program: Program, { request, response }: Exchange): ExpectedBody {
  if (!program.returns && response.ok) return ANY_BODY_READER;
  const returns = receivedReturns(program);
  const declared = returns && declaredFor(returns, response.status);
  if (!declared || declared === "problem") return declared;
  const { type } = declared;
  if (isFileType(type)) return type.word === "stream" ? BYTES_READER : fileReader(anyFileName);
  return isItemStream(type)
    ? itemsReader(converterOf(type.item, program, request))
    : jsonReader(converterOf(declared, program, request));
}
