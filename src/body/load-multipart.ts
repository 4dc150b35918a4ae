import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { LoadedBody, RequestScope } from "../model/entry.ts";
import type { Limits } from "../model/limits.ts";
import type { Chunks } from "../wire/chunks.ts";
import { KeyTree } from "../wire/key-tree.ts";
import type { MediaType } from "../wire/media-type.ts";
import { parseMultipart } from "../wire/multipart-parser.ts";
import { isEmptyInput, Part } from "../wire/part.ts";
import type { BodyFields } from "./body-fields.ts";
import { type HeldPart, holdParts, isHeldFor, notKept } from "./hold-parts.ts";
import { CHARSET_FIELD, holdingForPart } from "./holding.ts";
import { type LateError, streamParts } from "./multipart-stream.ts";
import type { BodyRecord, FormEntry } from "./request-body.ts";
import { collectUpload, openUpload } from "./upload.ts";

function valueOfPart({ part, holding }: HeldPart, charset: string | undefined): FormEntry["value"] {
  if (holding.isText && !part.isJson) return part.text(charset);
  // Even a field that nothing reads has a say in whether a section is blank.
  return part.isFile || part.size ? part : "";
}

function toEntries(parts: readonly HeldPart[], media: MediaType): FormEntry[] {
  const declared = parts
    .find(({ part, holding }) => holding.isText && part.head.name === CHARSET_FIELD)
    ?.part.text();
  const charset = (typeof declared === "string" && declared) || media.parameters.charset;
  return parts
    .filter(({ part }) => !isEmptyInput(part))
    .map((held) => {
      const { head } = held.part;
      return { head, holding: held.holding, value: head.flaw ?? valueOfPart(held, charset) };
    });
}

/**
 * An entry that an earlier bind collected, for another. The content that only this one wants is
 * gone.
 */
function reusedEntry({ head, value }: FormEntry, fields: BodyFields, limits: Limits): FormEntry {
  const holding = holdingForPart(head, fields, limits);
  const isKept = value instanceof Part ? isHeldFor(value, holding) : head.flaw || !holding.isFile;
  if (!isKept) return { head, holding, value: notKept(limits) };
  return { head, holding, value: value instanceof Part ? value.clone() : value };
}

function toForm(entries: readonly FormEntry[]): Pick<LoadedBody, "value" | "files"> {
  const tree = new KeyTree();
  const files: [string, unknown][] = [];
  for (const { head, holding, value } of entries) {
    tree.add(head.name, value);
    if (holding.isFile && !holding.isText) files.push([head.name, value]);
  }
  return { value: tree, files };
}

/** A multipart body is parsed as it arrives, or again from what an earlier reading kept. */
export async function loadMultipart(
  scope: RequestScope,
  fields: BodyFields,
  media: MediaType,
  earlier: BodyRecord | undefined,
  toError: LateError,
): Promise<Pick<LoadedBody, "value" | "files">> {
  const { limits } = scope.settings;
  if (earlier && !earlier.bytes) {
    if (fields.streamsParts)
      throwDescriptorError("multipart cannot stream a body that an earlier bind has read");
    if (!earlier.form) throw notKept(limits);
    return toForm(earlier.form.map((entry) => reusedEntry(entry, fields, limits)));
  }
  if (fields.streamsParts) {
    return {
      value: streamParts(await openUpload(scope, earlier), media, limits, toError),
      files: undefined,
    };
  }
  const { form } = await collectUpload(scope, earlier, async (chunks: Chunks) => {
    const events = parseMultipart(chunks, media, limits);
    return {
      form: toEntries(
        await holdParts(events, (head) => holdingForPart(head, fields, limits), scope),
        media,
      ),
    };
  });
  return toForm(form as FormEntry[]);
}
