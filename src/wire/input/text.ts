import { isObject, isPlainObject } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Type } from "../../model/field.ts";
import type { Input } from "../../model/input.ts";
import type { TypeRow } from "../../model/rows.ts";
import type { Scope } from "../../model/scope.ts";
import { takesAnyValue } from "../../model/walk.ts";
import { splitHeader } from "../header-text.ts";
import { KeyTree } from "../key-tree.ts";
import { Part } from "../part.ts";
import { isBlank, isHolder, memberIn, mismatch, pickOne, TEXT_KEY } from "./containers.ts";
import { embeddedInText } from "./embedded.ts";
import { toPlain } from "./plain.ts";
import { itemsOfText, type ListSplitter } from "./text-items.ts";

/**
 * What a browser means by sending nothing: an unticked box, an empty multi-select, or a section
 * that has only those.
 */
function standIn(type: Type): unknown {
  if (type.form === "scalar") return type.row.kind === "boolean" ? "false" : undefined;
  if (type.form === "list") return type.length ? undefined : [];
  return type.form === "anyOf" ? undefined : new KeyTree();
}

function repeats(raw: unknown): readonly unknown[] | undefined {
  if (raw instanceof KeyTree) return raw.scalars();
  return Array.isArray(raw) ? raw : undefined;
}

/** Some clients write every part as JSON, so a date in one has quotes. */
function partText(part: Part, type: TypeRow, scope: Scope): unknown {
  const text = part.text();
  const isQuoted = typeof text === "string" && text.trimStart().startsWith('"');
  const inner = isQuoted && part.isJson && !type.isVerbatim && part.json(scope);
  return typeof inner === "string" ? inner : text;
}

function scalar(raw: unknown, type: TypeRow, scope: Scope): unknown {
  if (!isObject(raw) || raw instanceof Refusal) return raw;
  if (takesAnyValue(type)) return toPlain(raw, scope);
  const isOpen = type.kind === "open";
  const values = repeats(raw);
  if (values && (values.length || !isOpen || Array.isArray(raw))) {
    return scalar(pickOne(values, scope), type, scope);
  }
  if (type.kind === "file") return raw;
  if (raw instanceof Part && !raw.isFile) return partText(raw, type, scope);
  if (isOpen) return toPlain(raw, scope);
  if (raw instanceof Part) return mismatch(raw, type.expected);
  return isPlainObject(raw) && TEXT_KEY in raw ? raw[TEXT_KEY] : raw;
}

function keyed(raw: unknown, scope: Scope): object | undefined {
  if (raw instanceof KeyTree || isHolder(raw)) return raw;
  if (Array.isArray(raw)) {
    const one = pickOne(raw, scope);
    return one instanceof Refusal ? one : keyed(one, scope);
  }
  if (isBlank(raw)) return undefined;
  return mismatch(
    raw,
    raw instanceof Part ? "an object or a part of type application/json" : "an object",
  );
}

/** Queries, urlencoded forms and cookies: empty text is missing, and every value is converted. */
export const TEXT_INPUT: Input = {
  isTyped: false,
  spaceMayBePlus: true,
  isMissing: isBlank,
  standIn,
  repeats,
  scalar,
  items: itemsOfText,
  keyed,
  child: (holder, member) =>
    member.isPlain && holder instanceof KeyTree
      ? holder.child(member.wire)
      : memberIn(holder, member),
  embedded: embeddedInText,
  plain: toPlain,
};

export const MULTIPART_INPUT: Input = { ...TEXT_INPUT, spaceMayBePlus: false };

/** RFC 9110 §5.6.1: the empty items of a header's list do not count. */
const splitHeaderList: ListSplitter = (text, separator = ",") => {
  const items = separator.length === 1 ? splitHeader(text, separator) : text.split(separator);
  return items.filter((item) => item.trim());
};

export const HEADER_INPUT: Input = {
  ...TEXT_INPUT,
  items: (raw, item, separator) => itemsOfText(raw, item, separator, splitHeaderList),
};

const splitOnCommas: ListSplitter = (text, separator = ",") => text.split(separator);

/** Text in which any list splits on commas. An array is the segments of a path's wildcard. */
export const PATH_INPUT: Input = {
  ...TEXT_INPUT,
  repeats: () => undefined,
  scalar(raw, type, scope) {
    return scalar(Array.isArray(raw) && !takesAnyValue(type) ? raw.join("/") : raw, type, scope);
  },
  items: (raw, item, separator) =>
    Array.isArray(raw) ? { items: raw } : itemsOfText(raw, item, separator, splitOnCommas),
};
