import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import type { Field } from "../model/field.ts";
import type { DeclaredBody, Returns } from "../model/returns.ts";
import type { Table } from "../model/rows.ts";
import { anyFieldIn, childrenOf, hasFileInside, isFileType, isItemStream } from "../model/walk.ts";
import type { Compiler } from "./context.ts";
import { compileField } from "./field.ts";
import { isSchema, unstack } from "./stack.ts";
import { knownWords } from "./tag.ts";
import { splitTag, wordText } from "./words.ts";

const hasStreamInside = /* @__PURE__ */ anyFieldIn(({ type }) => isItemStream(type));
const hasAsNumberInside = /* @__PURE__ */ anyFieldIn(
  ({ type }) => type.form === "scalar" && Boolean(type.asNumber),
);
const hasAsNumberOnSchema = /* @__PURE__ */ anyFieldIn(
  (field) => Boolean(field.schema) && hasAsNumberInside(field),
);

function checkFilesAndStreams(field: Field): void {
  const { type } = field;
  if (isFileType(type) && !type.row.mayBeDownload) {
    throwDescriptorError(`${type.word} is only for uploads; a download is "File" or "stream"`);
  }
  const inner = childrenOf(type);
  if (inner.some(hasFileInside))
    throwDescriptorError('a file must be the whole body; inside JSON, use "bytes"');
  if (inner.some(hasStreamInside))
    throwDescriptorError("a stream must be the whole body; inside JSON, use a list");
}

function checkStatus(status: string, body: DeclaredBody): void {
  if (body !== null && /^(?:204|205|304)$/.test(status))
    throwDescriptorError("cannot have a body; declare it as null");
  if (body === "problem" && status < "4")
    throwDescriptorError("a problem needs a status of 400 or more");
}

function bodyOf(written: unknown, compiler: Compiler): DeclaredBody {
  if (written === null) return null;
  if (written === "problem" && !knownWords(compiler.tables).includes(written)) return written;
  // In a request, `["stream", schema]` is an upload. In a response it is a stream of items.
  const { text, rest, operator } = unstack(written, compiler.tables);
  const isStreamOfSchema =
    !operator && isSchema(rest[0]) && splitTag(text).some((word) => wordText(word) === "stream");
  const { field, tag } = compileField(isStreamOfSchema ? [text, ["", rest[0]]] : written, compiler);
  if (tag.sources[0])
    throwDescriptorError(
      `a response has no source, so ${tag.sources[0].word} does not belong here`,
    );
  checkFilesAndStreams(field);
  if (hasAsNumberOnSchema(field))
    throwDescriptorError("a schema's output goes out as it is, so asNumber does not apply to it");
  return field;
}

export function compileReturns(written: Table<unknown>, compiler: Compiler): Returns {
  const entries = Object.entries(written).map(([status, body]): [string, DeclaredBody] =>
    withErrorPrefix(`returns: ${status}: `, () => {
      if (!/^(?:[2-5]\d\d|[45]xx)$/.test(status))
        throwDescriptorError('is not a status from 200 to 599, "4xx" or "5xx"');
      const declared = bodyOf(body, compiler);
      checkStatus(status, declared);
      return [status, declared];
    }),
  );
  return new Map(entries);
}
