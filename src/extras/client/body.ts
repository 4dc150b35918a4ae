import { isPlainObject } from "../../base/objects.ts";
import type { Program } from "../../binder/config.ts";
import type { BodyFormat, SourceUse } from "../../model/entry.ts";
import type { Field } from "../../model/field.ts";
import type { Scope } from "../../model/scope.ts";
import { splitPath } from "../../wire/key-syntax.ts";
import { fieldToJson, setAt } from "../../write/json-value.ts";
import { bodyText, cannotCarry } from "./cannot-carry.ts";
import { fieldPairs, type Pair } from "./text-pairs.ts";

/** A value that goes in the body. */
export interface BodyValue {
  readonly label: string;
  readonly value: unknown;
  readonly field: Field;
  readonly sources: readonly SourceUse[];
}

export const MEDIA_TYPES = {
  json: "application/json",
  urlencoded: "application/x-www-form-urlencoded",
  multipart: "multipart/form-data",
} as const;

/** Puts a field's name before what goes wrong with its value. */
export function labelling<Result>(label: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new TypeError(`${label} ${(error as Error).message}`, { cause: error });
  }
}

function hasBlob(value: unknown): boolean {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  return (
    value instanceof Blob ||
    (value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value)).some(hasBlob)
  );
}

function quote(name: string): string {
  return /%(?:22|0A|0D)/.test(name)
    ? cannotCarry("a name holds %22, %0A or %0D")
    : `"${name.replace(/["\r\n]/g, encodeURIComponent).replaceAll("\\", "\\\\")}"`;
}

/** One part, without its boundary. `FormData` would rewrite the line ends in text. */
function toPart([name, value]: Pair): BlobPart[] {
  const head = `Content-Disposition: form-data; name=${quote(name)}`;
  if (typeof value === "string") return [`${head}\r\n\r\n`, bodyText(value), "\r\n"];
  const filename = value instanceof File ? value.name : "blob";
  if (/[/\\\0]/.test(filename) || !(filename || value.size)) cannotCarry("a file's name is empty or holds a directory");
  return [
    `${head}; filename=${quote(filename)}\r\nContent-Type: ${value.type || "application/octet-stream"}\r\n\r\n`,
    value,
    "\r\n",
  ];
}

function useIn(sources: readonly SourceUse[], format: BodyFormat): SourceUse | undefined {
  return sources.find(({ row }) => row.formats?.includes(format));
}

/** Two fields may read one name, as long as they agree; then it is written once. */
function isRepeat(written: Map<string, unknown>, name: string, content: unknown): boolean {
  const known = written.get(name);
  if (known === undefined) written.set(name, content);
  else if (known !== content) cannotCarry(`another field gives ${name} another value`);
  return known !== undefined;
}

/** The first of JSON, urlencoded and multipart that carries every value. */
export function formatFor(values: readonly BodyValue[], { config }: Program): keyof typeof MEDIA_TYPES {
  const carries = (format: keyof typeof MEDIA_TYPES): boolean =>
    Boolean(config.decoders[MEDIA_TYPES[format]]) &&
    values.every(
      ({ value, sources }) =>
        value === undefined || (useIn(sources, format) && (format === "multipart" || !hasBlob(value))),
    ) &&
    values.some(({ sources }) => useIn(sources, format));
  const format = (["json", "urlencoded", "multipart"] as const).find(carries);
  return format ?? labelling("the body", () => cannotCarry("no one media type carries all of its fields"));
}

/** The body and its Content-Type; `undefined` for JSON with nothing to say. */
export function encodeBody(
  values: readonly BodyValue[],
  program: Program,
  scope: Scope,
): [BodyInit, string] | undefined {
  const format = formatFor(values, program);
  const written = new Map<string, unknown>();
  const nameOf = (sources: readonly SourceUse[]): string => useIn(sources, format)?.name ?? "";
  if (format === "json") {
    const root: Record<string, unknown> = {};
    for (const { label, value, field, sources } of values) {
      labelling(label, () => {
        const json = fieldToJson(value, field, scope);
        const name = nameOf(sources);
        // Objects under one name merge.
        if (json === undefined || (!isPlainObject(json) && isRepeat(written, name || "the body", JSON.stringify(json))))
          return;
        setAt(root, ["body", ...(name ? splitPath(name) : [])], json);
      });
    }
    return "body" in root ? [JSON.stringify(root.body), MEDIA_TYPES.json] : undefined;
  }
  const eachPair = <Piece>(write: (pair: Pair) => Piece): Piece[] =>
    values.flatMap(({ label, value, field, sources }) =>
      labelling(label, () => {
        const name = nameOf(sources);
        const pairs = fieldPairs(name, value, field, scope);
        const isKeyed = !pairs.length || pairs.some(([key]) => key !== name);
        const content = value instanceof Blob ? value : JSON.stringify(pairs);
        return !isKeyed && isRepeat(written, name, content) ? [] : pairs.map(write);
      }),
    );
  if (format === "urlencoded")
    return [String(new URLSearchParams(eachPair((pair) => pair as string[]))), MEDIA_TYPES.urlencoded];
  const boundary = `tagbind-${crypto.randomUUID()}`;
  const parts = eachPair((pair) => [`--${boundary}\r\n`, ...toPart(pair)]).flat();
  return [new Blob([...parts, `--${boundary}--\r\n`]), `${MEDIA_TYPES.multipart}; boundary=${boundary}`];
}
