import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { LoadedBody, RequestScope } from "../model/entry.ts";
import type { Limits } from "../model/limits.ts";
import type { Chunks } from "../wire/chunks.ts";
import { KeyTree } from "../wire/key-tree.ts";
import type { MediaType } from "../wire/media-type.ts";
import { parseMultipart } from "../wire/multipart-parser.ts";
import { isEmptyInput, Part } from "../wire/part.ts";
import type { BodyFields } from "./body-fields.ts";
import { type StreamErrorFactory, streamParts } from "./multipart-stream.ts";
import { CHARSET_FIELD, storageForPart } from "./part-storage.ts";
import type { FormEntry, KeptBody } from "./request-body.ts";
import { contentNotKept, isStoredFor, type StoredPart, storeParts } from "./store-parts.ts";
import { collectUpload, openUpload } from "./upload.ts";

function valueOfPart(
  { part, storage }: StoredPart,
  charset: string | undefined,
): FormEntry["value"] {
  if (storage.isText && !part.isJson) return part.text(charset);
  // An empty part that no field reads must still count as blank, or its section would not be.
  return part.isFile || part.size ? part : "";
}

function toEntries(parts: readonly StoredPart[], media: MediaType): FormEntry[] {
  const declared = parts
    .find(({ part, storage }) => storage.isText && part.head.name === CHARSET_FIELD)
    ?.part.text();
  const charset = (typeof declared === "string" && declared) || media.parameters.charset;
  return parts
    .filter(({ part }) => !isEmptyInput(part))
    .map((stored) => {
      const { head } = stored.part;
      return { head, storage: stored.storage, value: head.refusal ?? valueOfPart(stored, charset) };
    });
}

/** Reuses an entry of an earlier bind. Content that the earlier bind did not store gives a 413. */
function reusedEntry({ head, value }: FormEntry, fields: BodyFields, limits: Limits): FormEntry {
  const storage = storageForPart(head, fields, limits);
  const isKept =
    value instanceof Part ? isStoredFor(value, storage) : head.refusal || !storage.isFile;
  if (!isKept) return { head, storage, value: contentNotKept(limits) };
  return { head, storage, value: value instanceof Part ? value.clone() : value };
}

function toForm(entries: readonly FormEntry[]): Pick<LoadedBody, "value" | "files"> {
  const tree = new KeyTree();
  const files: [string, unknown][] = [];
  for (const { head, storage, value } of entries) {
    tree.add(head.name, value);
    if (storage.isFile && !storage.isText) files.push([head.name, value]);
  }
  return { value: tree, files };
}

/** A multipart body is parsed as it arrives, or again from what an earlier reading kept. */
export async function loadMultipart(
  scope: RequestScope,
  fields: BodyFields,
  media: MediaType,
  earlier: KeptBody | undefined,
  toError: StreamErrorFactory,
): Promise<Pick<LoadedBody, "value" | "files">> {
  const { limits } = scope.settings;
  if (earlier && !earlier.bytes) {
    if (fields.streamsParts)
      throwDescriptorError("multipart cannot stream a body that an earlier bind has read");
    if (!earlier.form) throw contentNotKept(limits);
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
        await storeParts(events, (head) => storageForPart(head, fields, limits), scope),
        media,
      ),
    };
  });
  return toForm(form as FormEntry[]);
}
