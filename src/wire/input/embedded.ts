// JSON inside text input: a multipart part of a JSON type, or a value under `asJson`.

import { isPlainObject } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Field, Type } from "../../model/field.ts";
import type { EmbeddedJson } from "../../model/input.ts";
import type { Scope } from "../../model/scope.ts";
import { hasKeys, holdsFiles, leafOf, optionsOf } from "../../model/walk.ts";
import { KeyTree } from "../key-tree.ts";
import { Part } from "../part.ts";
import { mismatch, pickOne, TEXT_KEY } from "./containers.ts";
import { embeddedText } from "./json.ts";

/** Whether a type reads a part of a JSON type as a document, and not as a file or as text. */
export function takesJsonPart(type: Type, isFile: boolean): boolean {
  const leaf = leafOf(type);
  if (leaf.form === "anyOf")
    return !isFile || !optionsOf(leaf).some((option) => holdsFiles(option.type));
  return type.form !== "scalar" && !holdsFiles(type);
}

/** A part that says `null` is null for a nullable field, unless its type takes any text. */
function takesNullPart({ type, nullable }: Field): boolean {
  return nullable && !(type.form === "scalar" && (type.row.isVerbatim || type.row.kind === "open"));
}

function fromPart(part: Part, field: Field, scope: Scope): EmbeddedJson | undefined {
  const { type, asJson } = field;
  if (part.isJson && !part.isFile && takesNullPart(field) && part.json(scope) === null)
    return { value: null };
  if (!part.isJson || !(asJson || takesJsonPart(type, part.isFile))) return undefined;
  const value = part.json(scope);
  // A JSON string is left to the options of a union, since only some of them unquote it.
  if (type.form === "anyOf" && !asJson && !part.isFile && typeof value === "string")
    return undefined;
  // Each of several parts may be one row.
  if (type.form === "list" && !asJson && !Array.isArray(value)) return undefined;
  return value instanceof Refusal ? { value } : { value, text: part.text() as string };
}

export function embeddedInText(raw: unknown, field: Field, scope: Scope): EmbeddedJson | undefined {
  const { asJson, type } = field;
  if (!asJson) {
    const one = Array.isArray(raw) && hasKeys(type) ? pickOne(raw, scope) : raw;
    return one instanceof Part ? fromPart(one, field, scope) : undefined;
  }
  const values = raw instanceof KeyTree ? raw.scalars() : raw;
  const one = Array.isArray(values) && values.length ? pickOne(values, scope) : raw;
  if (one instanceof Part && one.isJson) return fromPart(one, field, scope);
  const text = isPlainObject(one) ? one[TEXT_KEY] : one;
  return typeof text === "string"
    ? embeddedText(text, scope)
    : { value: mismatch(one, "JSON text") };
}
