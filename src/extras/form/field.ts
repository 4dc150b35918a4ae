// A form as a field of a descriptor.

import { Refusal, unsupported } from "../../base/refusal.ts";
import type { ReadOptions } from "../../binder/options.ts";
import { withOptions } from "../../binder/settings.ts";
import type {
  FieldEntry,
  LoadedBody,
  RequestScope,
  SourceRow,
  SourceUse,
} from "../../model/entry.ts";
import { sourceForMethod } from "../../model/html-form.ts";
import { shapesOf } from "../../model/walk.ts";
import { inputOf } from "../../read/sources.ts";
import { KeyTree } from "../../wire/key-tree.ts";
import { FORM } from "../../words/sources/bodies.ts";
import { QUERY } from "../../words/sources/query.ts";
import { firstSegmentsOfField } from "./layout/layout.ts";
import { type CompiledForm, readSubmission, type Submission } from "./read/submission.ts";

/** Another field may have had the body read as JSON, which has no inputs. */
function otherFormat({ body }: RequestScope): Refusal | undefined {
  const { format, value } = body as LoadedBody;
  return format && value !== undefined && !FORM.formats?.includes(format)
    ? unsupported(
        "must have the Content-Type application/x-www-form-urlencoded or multipart/form-data",
      )
    : undefined;
}

function submissionOf(entry: FieldEntry, scope: RequestScope): Submission {
  const use = sourceForMethod(entry, scope.request.method);
  const found = use.row.find(scope, use) ?? (use.row.body && otherFormat(scope));
  const others = (use.overlaps ?? []).flatMap((other) =>
    other.path.length ? other : shapesOf(other.field.type).flatMap(({ members }) => members),
  );
  return {
    tree: found instanceof KeyTree || found instanceof Refusal ? found : new KeyTree(),
    input: inputOf(use, scope),
    source: use.row.body ? "form" : "query",
    keysOfOthers: new Set(others.flatMap(firstSegmentsOfField)),
  };
}

/** `options` are the form's limits, which the body is then read under. */
export function entryOfForm(form: CompiledForm, options: ReadOptions, key: string): FieldEntry {
  const { field } = form.layout.root;
  const whole = (word: string, row: SourceRow): SourceUse => ({
    key,
    wire: undefined,
    path: [],
    overlaps: [],
    field,
    word,
    row,
    name: undefined,
    probe: false,
    operand: undefined,
    challenge: undefined,
  });
  return {
    form: "field",
    key,
    field,
    sources: [whole("form", FORM), whole("query", QUERY)],
    htmlForm: {
      read: (entry, scope) => readSubmission(form, submissionOf(entry, scope), scope),
      withLimits: (settings) => withOptions(settings, options),
    },
  };
}
