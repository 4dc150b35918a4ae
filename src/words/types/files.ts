import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { Table, TypeRow } from "../../model/rows.ts";
import type { FileHeader, TempFile } from "../../model/values.ts";
import { Part } from "../../wire/part.ts";

/**
 * An upload: a part of a multipart body, a whole body, or a `File` from a `FormData` or the host.
 */
export type Upload = Part | File;

function fileType(convert: (upload: Upload) => unknown, storage?: TypeRow["storage"]): TypeRow {
  return {
    kind: "file",
    expected: "a file, sent as multipart/form-data",
    storage,
    parse: () => undefined,
    accept: (value) => convert(value as Upload),
  };
}

function toFile(upload: Upload): File {
  return upload instanceof Part ? (upload.file() as File) : upload;
}

function toTempFile(upload: Upload): TempFile {
  const { name, size, type, path } = upload as Part;
  return {
    path:
      path ??
      throwDescriptorError(
        "tempFile needs the Node or Deno adapter, and permission to write temp files",
      ),
    name,
    size,
    type,
  };
}

export const FILE_TYPES: Table<TypeRow> = {
  File: { ...fileType(toFile), mayBeDownload: true },
  FileHeader: fileType(
    (upload): FileHeader => ({
      name: upload.name,
      size: upload.size,
      type: upload.type,
      headers: upload instanceof Part ? upload.headers : {},
    }),
    "none",
  ),
  stream: { ...fileType((upload) => toFile(upload).stream()), isStream: true, mayBeDownload: true },
  tempFile: fileType(toTempFile, "disk"),
};

/** With the `file` source, `string` and `bytes` give the content of the upload. */
export const FILE_CONTENT_TYPES: Table<TypeRow> = {
  string: fileType((upload) => (upload as Part).text(), "memory"),
  bytes: fileType((upload) => (upload as Part).bytes(), "memory"),
};
