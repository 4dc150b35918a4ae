import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { Table } from "../../base/objects.ts";
import { Part } from "../../wire/part.ts";
import type { ScalarType } from "./scalar-type.ts";

/** What is known of an upload without its content. */
export interface FileHeader {
  name: string;
  size: number;
  type: string;
  /** The part's headers, by lower-case name. */
  headers: Record<string, string>;
}

/** An upload in a private temp file, which is removed once the response is sent. */
export interface TempFile {
  path: string;
  /** The client's name for the file. It is no part of `path`. */
  name: string;
  size: number;
  type: string;
}

/** An upload: a part of a multipart body, or a `File` from a `FormData` or the host. */
export type Upload = Part | File;

function fileType(convert: (upload: Upload) => unknown): ScalarType {
  return {
    kind: "file",
    expected: "a file, sent as multipart/form-data",
    parse: () => undefined,
    accept: (value) => convert(value as Upload),
  };
}

export function toFile(upload: Upload): File {
  return upload instanceof Part ? upload.file() : upload;
}

function toTempFile(upload: Upload): TempFile {
  const { name, size, type, path } = upload as Part;
  return {
    path: path ?? throwDescriptorError("tempFile needs the Node or Deno adapter, and leave to write"),
    name,
    size,
    type,
  };
}

export const FILE_TYPES: Table<ScalarType> = {
  File: fileType(toFile),
  FileHeader: fileType(
    (upload): FileHeader => ({
      name: upload.name,
      size: upload.size,
      type: upload.type,
      headers: upload instanceof Part ? upload.headers : {},
    }),
  ),
  stream: fileType((upload) => toFile(upload).stream()),
  tempFile: fileType(toTempFile),
};

/** What `string` and `bytes` mean beside the `file` source. */
export const FILE_CONTENT_TYPES: Table<ScalarType> = {
  string: fileType((upload) => (upload as Part).text()),
  bytes: fileType((upload) => (upload as Part).bytes()),
};
