// The usual types are written for size. The others, and a date that must be told from a string,
// use the binder's own rows.

import type { TypeRow } from "../../../model/rows.ts";
import type { Scope } from "../../../model/scope.ts";
import { toBase64 } from "../../../wire/binary.ts";
import { exactNumber } from "../../../wire/json-text.ts";
import type { WireLeaf } from "../shared/wire-value.ts";
import type { LightNode, LightType, Walk } from "./field.ts";

export function leafNode(json: string | number | boolean): WireLeaf {
  return { json, text: Object.is(json, -0) ? "-0" : `${json}` };
}

/** A type that JSON has. */
function primitiveType(expected: string, fits: (value: unknown) => boolean): LightType {
  return {
    expected,
    write: (value) => (fits(value) ? leafNode(value as string) : undefined),
    read: (json) => (fits(json) ? json : undefined),
  };
}

export const STRING: LightType = primitiveType("a string", (value) => typeof value === "string");
export const BOOLEAN: LightType = primitiveType(
  "true or false",
  (value) => typeof value === "boolean",
);

export const SAFE_INTEGER: LightType = primitiveType("an integer", Number.isSafeInteger);
export const FINITE_NUMBER: LightType = primitiveType("a number", Number.isFinite);

export function numberWithin(min: number, max: number, isInteger: boolean): LightType {
  return primitiveType(
    `${isInteger ? "an integer" : "a number"} from ${min} to ${max}`,
    (value) =>
      typeof value === "number" && value >= min && value <= max && !(isInteger && value % 1),
  );
}

/** The digits of the number that is being read, which `JSON.parse` may have rounded. */
function digitsAt({ path, shared }: Walk): unknown {
  shared.digits ??= JSON.parse(
    (shared.text ?? "null").replace(
      /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g,
      (token, digits) => (digits ? `"${digits}"` : token),
    ),
  );
  return path.reduce<unknown>(
    (holder, step) => (holder as Record<string, unknown>)?.[step],
    shared.digits,
  );
}

/** A string that has one right spelling. Under `takesNumbers`, JSON may hold it as a number. */
export function parsedString(
  expected: string,
  parse: (text: string) => string | undefined,
  takesNumbers?: boolean,
): LightType {
  const parsed = (value: unknown): string | undefined =>
    typeof value === "string" ? parse(value) : undefined;
  return {
    expected,
    write(value) {
      const text = parsed(value);
      return text ? leafNode(text) : undefined;
    },
    read: (json, walk) => parsed(takesNumbers && typeof json === "number" ? digitsAt(walk) : json),
  };
}

export function bigintWithin(min: bigint, max: bigint): LightType {
  const within = (value: unknown): bigint | undefined => {
    const integer = Number.isSafeInteger(value) ? BigInt(value as number) : value;
    return typeof integer === "bigint" && integer >= min && integer <= max ? integer : undefined;
  };
  return {
    expected: `an integer from ${min} to ${max}, as a bigint`,
    write: (value, { isExact }) =>
      within(value) === undefined || (isExact && typeof value !== "bigint")
        ? undefined
        : leafNode(`${value}`),
    read(json, walk) {
      const sent = typeof json === "number" && !Number.isSafeInteger(json) ? digitsAt(walk) : json;
      return within(
        typeof sent === "string" && /^\s*[+-]?\d+\s*$/.test(sent) ? BigInt(sent) : sent,
      );
    },
  };
}

/** Outside the years 0 to 9999, the text has a sign. */
function isoText(value: unknown): string | undefined {
  return value instanceof Date && /^\d/.test(value.toJSON()) ? value.toJSON() : undefined;
}

function readIsoText(json: unknown): Date | undefined {
  const [, day, time = "00:00", zone = "Z"] =
    (typeof json === "string" &&
      /^(\d{4}-\d\d-\d\d)(?:[T ](?!24)(\d\d:[\d:.]+)(Z|[+-]\d\d:\d\d)?)?$/.exec(json)) ||
    [];
  const date = new Date(`${day}T${time}${zone}`);
  // `Date` would take 30 February for a day in March.
  return isoText(date) && isoText(new Date(`${day}`))?.startsWith(`${day}`) ? date : undefined;
}

export const DATE: LightType = {
  expected: "a valid Date in the years 0 to 9999",
  write(value) {
    const text = isoText(value);
    return text ? leafNode(text) : undefined;
  },
  read: readIsoText,
};

/** `isoDate`. */
export function checkedDay(text: string): string | undefined {
  const day = text.trim();
  return day.length === 10 && readIsoText(day) ? day : undefined;
}

export const UPLOAD: LightType = {
  expected: "a Blob",
  write(value, { isExact }) {
    const isContent = !isExact && (typeof value === "string" || value instanceof Uint8Array);
    const text = isContent ? new File([value as BlobPart], "file") : value;
    return text instanceof Blob ? { json: undefined, text } : undefined;
  },
  read: () => undefined,
};

/** Only rows with a notation or a converter look at their scope, and a written client has none. */
const NO_SCOPE = undefined as unknown as Scope;

export function typeOfRow(row: TypeRow): LightType {
  const { kind } = row;
  const parse = (text: unknown): unknown =>
    typeof text === "string" ? row.parse(text, NO_SCOPE, false) : undefined;
  const accept = (value: unknown): unknown => row.accept(value, NO_SCOPE);
  return {
    expected: row.expected,
    canonical: row.canonical,
    write(given) {
      if (kind === "date" && !isoText(given)) return undefined;
      const value = /string|decimal|calendar/.test(kind) ? parse(given) : accept(given);
      if (value === undefined) return undefined;
      const text =
        row.print?.(value, NO_SCOPE) ??
        (value instanceof Uint8Array ? toBase64(value) : (isoText(value) ?? `${value}`));
      return {
        json: kind === "number" ? (value as number) : row.printsNumber ? Number(text) : text,
        text,
      };
    },
    read: (json, walk) =>
      typeof json === "number" && row.parsesDigits
        ? parse(digitsAt(walk) ?? `${json}`)
        : (parse(json) ?? accept(json)),
  };
}

/** Reads text where JSON has nothing else: a record's key, or what follows a prefix. */
export function readFromText(type: LightType, text: string, walk: Walk): unknown {
  const isLiteral = /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?)$/.test(text);
  return (
    type.read(text, walk) ??
    (isLiteral ? type.read(JSON.parse(text), { ...walk, shared: {} }) : undefined)
  );
}

/** `asNumber`. */
export function asExactNumber(type: LightType): LightType {
  return {
    ...type,
    write(value, walk) {
      const node = type.write(value, walk) as WireLeaf | undefined;
      return node && { ...node, json: exactNumber(node.text as string) };
    },
  };
}

export function withPrefix(type: LightType, prefix: string): LightType {
  return {
    expected: type.expected,
    write(value, walk) {
      const node = type.write(value, walk);
      return node && leafNode(prefix + (node as WireLeaf).text);
    },
    read: (json, walk) =>
      typeof json === "string" && json.startsWith(prefix)
        ? readFromText(type, json.slice(prefix.length), walk)
        : undefined,
  };
}

/** A type whose `enum` chooses an option of a union. `texts` are its members as they are written. */
export function withMembers(type: LightType, texts: readonly string[]): LightType {
  const { canonical = String } = type;
  const members = texts.map((text) => canonical(text));
  const isMember = (node: LightNode | undefined): boolean =>
    node !== undefined && "text" in node && members.includes(canonical(`${node.text}`));
  return {
    expected: type.expected,
    write(value, walk) {
      const node = type.write(value, walk);
      if (!node || walk.isExact === undefined || isMember(node)) return node;
      if (walk.isExact) return undefined;
      // The server would try the other options on it.
      throw new RangeError(
        `it fits no option: ${walk.path.join(".") || "it"} must be one of ${texts.join(", ")}`,
      );
    },
    read(json, walk) {
      const value = type.read(json, walk);
      return !walk.isExact || isMember(type.write(value, walk)) ? value : undefined;
    },
  };
}
