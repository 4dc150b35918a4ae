import type { BodyContent } from "./bodies.ts";
import { bodyText, throwCannotSend, withFieldName } from "./cannot-send.ts";
import type { LabelledPair } from "./form-pairs.ts";
import type { FormPair } from "./text-pairs.ts";

function quoteName(name: string): string {
  if (/%(?:22|0A|0D)/.test(name))
    throwCannotSend("a name contains %22, %0A or %0D, which multipart reads as an escape");
  return `"${name.replace(/["\r\n]/g, encodeURIComponent).replaceAll("\\", "\\\\")}"`;
}

export function asFile(blob: Blob): File {
  return blob instanceof File ? blob : new File([blob], "blob", { type: blob.type });
}

export function checkFileName({ name, size }: File): void {
  if (/[/\\\0]|^\.\.?$/.test(name) || !(name || size))
    throwCannotSend("a file's name is empty or holds a directory");
}

/** One part, without its boundary. `FormData` would rewrite the line ends in text. */
function toPart([name, value]: FormPair): BlobPart[] {
  const head = `Content-Disposition: form-data; name=${quoteName(name)}`;
  if (typeof value === "string") return [`${head}\r\n\r\n`, bodyText(value), "\r\n"];
  const file = asFile(value);
  checkFileName(file);
  const type = file.type || "application/octet-stream";
  return [
    `${head}; filename=${quoteName(file.name)}\r\nContent-Type: ${type}\r\n\r\n`,
    file,
    "\r\n",
  ];
}

export function multipartContent(pairs: readonly LabelledPair[]): BodyContent {
  const boundary = `tagbind-${crypto.getRandomValues(new Uint32Array(4)).join("-")}`;
  const pieces = pairs.flatMap(([label, pair]) => [
    `--${boundary}\r\n`,
    ...withFieldName(label, () => toPart(pair)),
  ]);
  return {
    content: new Blob([...pieces, `--${boundary}--\r\n`]),
    contentType: `multipart/form-data; boundary=${boundary}`,
  };
}
