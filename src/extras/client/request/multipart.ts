import { bodyText, cannotCarry } from "./cannot-carry.ts";
import type { FormPair } from "./text-pairs.ts";

function quote(name: string): string {
  if (/%(?:22|0A|0D)/.test(name))
    cannotCarry("a name contains %22, %0A or %0D, which multipart reads as an escape");
  return `"${name.replace(/["\r\n]/g, encodeURIComponent).replaceAll("\\", "\\\\")}"`;
}

export function checkFileName({ name, size }: File): void {
  if (/[/\\\0]|^\.\.?$/.test(name) || !(name || size))
    cannotCarry("a file's name is empty or holds a directory");
}

/** One part, without its boundary. `FormData` would rewrite the line ends in text. */
export function toPart([name, value]: FormPair): BlobPart[] {
  const head = `Content-Disposition: form-data; name=${quote(name)}`;
  if (typeof value === "string") return [`${head}\r\n\r\n`, bodyText(value), "\r\n"];
  checkFileName(value);
  const type = value.type || "application/octet-stream";
  return [`${head}; filename=${quote(value.name)}\r\nContent-Type: ${type}\r\n\r\n`, value, "\r\n"];
}

/** The body and its Content-Type. */
export function joinParts(parts: readonly BlobPart[][]): [Blob, string] {
  const boundary = `tagbind-${crypto.getRandomValues(new Uint32Array(4)).join("-")}`;
  const pieces = parts.flatMap((part) => [`--${boundary}\r\n`, ...part]);
  return [
    new Blob([...pieces, `--${boundary}--\r\n`]),
    `multipart/form-data; boundary=${boundary}`,
  ];
}
