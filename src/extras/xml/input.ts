// XML is read by the rules of text, except that one element may be a value to one field and an
// object to another: `<price>5</price>` is a number, and also `{ "#text": 5 }`.

import { isObject, isPlainObject } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Field, Type } from "../../model/field.ts";
import type { Input } from "../../model/input.ts";
import type { Scope } from "../../model/scope.ts";
import { hasKeys, optionsOf, shapesOf } from "../../model/walk.ts";
import { isBlank, pickOne, readsTextKey, TEXT_KEY } from "../../wire/input/containers.ts";
import { TEXT_INPUT } from "../../wire/input/text.ts";
import { findInXml, isReadByPrefix, namesType } from "./find.ts";
import { markupOf, textAsKeys } from "./markup.ts";

/** Undoes `textAsKeys`. */
function asDecoded(raw: unknown): unknown {
  if (Array.isArray(raw)) return raw.some(isMadeFromText) ? raw.map(asDecoded) : raw;
  return markupOf(raw)?.plainText ?? raw;
}

function isMadeFromText(raw: unknown): boolean {
  return markupOf(raw)?.plainText !== undefined;
}

/** An element's own text, without its attributes. One of child elements alone stays as it is. */
function asText(raw: unknown): unknown {
  if (!isPlainObject(raw)) return raw;
  const markup = markupOf(raw);
  return markup?.isEmpty ? "" : (markup?.plainText ?? raw[TEXT_KEY] ?? raw);
}

function isTypedScalar({ type }: Field): boolean {
  return type.form === "scalar" && type.row.kind !== "open";
}

function isShapes(type: Type): boolean {
  if (type.form === "anyOf") return optionsOf(type).every((option) => isShapes(option.type));
  return type.form === "shape" || type.form === "keyedUnion";
}

/** Whether a type has a value for an element with nothing in it. */
function needsNoKeys(type: Type): boolean {
  if (type.form === "anyOf") return optionsOf(type).some((option) => needsNoKeys(option.type));
  if (type.form === "keyedUnion") {
    const branch = type.branches.get(type.whenAbsent);
    return branch !== undefined && needsNoKeys(branch.type);
  }
  return type.form === "shape" && type.members.every(({ field }) => mayBeAbsent(field));
}

function mayBeAbsent({ type, presence, default: fallback, isRecursive }: Field): boolean {
  if (fallback || presence === "optional" || presence === "omitted") return true;
  if (presence !== "implied") return false;
  if (isShapes(type)) return !isRecursive && needsNoKeys(type);
  return TEXT_INPUT.standIn(type) !== undefined;
}

function readsXsiType(type: Type, element: unknown): boolean {
  const attribute = markupOf(element)?.type;
  if (!attribute) return false;
  return shapesOf(type).some(({ members }) =>
    members.some(({ wire }) => namesType(wire, attribute)),
  );
}

/** Otherwise an empty element is blank text, so that the field is missing or `null`. */
function takesEmptyElement({ type, presence, clearable, nullWhenBlank }: Field): boolean {
  return !clearable && (needsNoKeys(type) || (presence === "item" && !nullWhenBlank));
}

/** An element with no attributes and no children, for a shape or a union of shapes. */
function textForShapes(raw: unknown, field: Field): unknown {
  const { type } = field;
  const markup = markupOf(raw);
  const text = markup?.plainText ?? raw;
  if (typeof text !== "string") return raw;
  if (readsXsiType(type, raw)) return raw;
  const fits = isBlank(text) ? takesEmptyElement(field) : shapesOf(type).some(readsTextKey);
  if (!fits) return text;
  return textAsKeys(isBlank(text) ? "" : text, markup?.type);
}

function forUnion(raw: unknown, options: readonly Field[]): unknown {
  if (options.every(isTypedScalar)) return Array.isArray(raw) ? raw.map(asText) : asText(raw);
  return Array.isArray(raw) ? raw : asDecoded(raw);
}

function adapt(raw: unknown, field: Field, scope: Scope): unknown {
  const { type } = field;
  if (raw === undefined) return raw;
  if (field.asJson) return asText(raw);
  if (type.form === "list") {
    // A lone nil is an item where that may be null, unless the list itself may be.
    return raw === null && type.item.nullable && !field.nullable ? [raw] : raw;
  }
  if (Array.isArray(raw) && raw.length) {
    const one = pickOne(raw, scope);
    if (hasKeys(type) && !(one instanceof Refusal)) return adapt(one, field, scope);
    if (isTypedScalar(field) && one === null) return null;
  }
  if (type.form === "scalar") return isTypedScalar(field) ? asText(raw) : raw;
  if (isShapes(type)) return textForShapes(raw, field);
  return type.form === "anyOf" ? forUnion(raw, optionsOf(type)) : asDecoded(raw);
}

const items: Input["items"] = (raw, item, separator) => {
  const elements: unknown[] = Array.isArray(raw) ? raw : [raw];
  if (item?.form === "scalar" && item.row.kind !== "open")
    return TEXT_INPUT.items(elements.some(isObject) ? elements.map(asText) : raw, item, separator);
  // An item that is `unknown`, or has a schema, may yet read an `xsi:type`.
  if (!item || item.form === "scalar") return TEXT_INPUT.items(raw, item, separator);
  if (!isShapes(item)) return TEXT_INPUT.items(asDecoded(raw), item, separator);
  const text = readsXsiType(item, raw) ? raw : asDecoded(raw);
  // Many writers send an empty list as one empty element, which is no item if that needs keys.
  const isNoItem = typeof text === "string" && isBlank(text) && !needsNoKeys(item);
  return { items: isNoItem ? [] : elements };
};

export const XML_INPUT: Input = {
  ...TEXT_INPUT,
  spaceMayBePlus: false,
  isMissing: (raw) => isBlank(asDecoded(raw)),
  xml: { adapt, find: findInXml, isReadByPrefix },
  scalar(raw, type, scope) {
    const one = TEXT_INPUT.scalar(asDecoded(raw), type, scope);
    return type.kind === "open" ? one : asText(one);
  },
  items,
  child: (holder, member) =>
    isPlainObject(holder)
      ? findInXml(holder, member.wire, member.path, member.field)
      : TEXT_INPUT.child(holder, member),
  plain: (raw, scope) => TEXT_INPUT.plain(asDecoded(raw), scope),
};
