import { toBindError } from "../base/bind-error.ts";
import { caughtRefusal, Refusal } from "../base/refusal.ts";
import { transformed } from "../base/transformed.ts";
import type { Field, Scalar } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import type { RuleUse } from "../model/rows.ts";
import { ceilingOf } from "../model/walk.ts";
import type { Chunks } from "../wire/chunks.ts";
import { mismatch } from "../wire/input/containers.ts";
import { Part } from "../wire/part.ts";
import { FAILED, type ReadResult } from "./result.ts";
import { applyRules } from "./rules.ts";
import type { Run } from "./run.ts";

/**
 * Streams a file, and checks its size as it arrives. An issue in `run` ends it with an error.
 */
function checkedStream(
  field: Field,
  rules: readonly RuleUse[],
  file: Part,
  run: Run,
): ReadableStream<Uint8Array> {
  const chunks = file.incoming as Chunks;
  const ceiling = ceilingOf(rules);
  let size = 0;

  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const chunk = await chunks
      .next()
      .catch((error: unknown) => void run.refuse(undefined, caughtRefusal(error)));
    size += chunk?.length ?? 0;
    file.size = size;
    if (chunk ? size > ceiling : !run.issues.length) applyRules(field, rules, file, run);
    if (run.issues.length) {
      chunks.cancel();
      throw toBindError(run);
    }
    if (chunk) controller.enqueue(chunk);
    else controller.close();
  }
  return new ReadableStream({ pull, cancel: () => chunks.cancel() }, { highWaterMark: 0 });
}

export function readUpload(
  field: Field,
  type: Scalar,
  raw: unknown,
  input: Input,
  run: Run,
): ReadResult {
  const { row, rules, transforms } = type;
  const found = input.scalar(raw, row, run.scope);
  const isBlankText = typeof found === "string" && input.isMissing(found);
  if (found === undefined || isBlankText) return undefined;
  const isUpload = found instanceof Part ? found.isFile : found instanceof File;
  if (!isUpload) return run.refuse(field, mismatch(found, row.expected));

  const upload = found as Part | File;
  const onUpload = rules.filter((rule) => rule.row.judgesUpload);
  const checkableNow = Number.isNaN(upload.size)
    ? onUpload.filter((rule) => !rule.row.ceiling)
    : onUpload;
  if (applyRules(field, checkableNow, upload, run) === FAILED) return FAILED;
  const isArriving = upload instanceof Part && upload.incoming;
  const content = isArriving
    ? checkedStream(field, onUpload, upload, run.fork())
    : row.accept(upload, run.scope);
  const value = typeof content === "string" ? transformed(content, transforms) : content;
  if (value === undefined || value instanceof Refusal)
    return run.refuse(field, mismatch(value, row.expected));
  const onValue = rules.filter((rule) => !rule.row.judgesUpload);
  return applyRules(field, onValue, value, run);
}
