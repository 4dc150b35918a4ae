// The fields of a request, and how each is sent.

import type { Paging } from "../../../model/values.ts";
import type { PageKeys } from "../../../words/sources/paging.ts";
import { throwCannotSend } from "../shared/cannot-send.ts";
import { type RequestParts, valueAtKeys } from "../shared/parts.ts";
import { type PlaceWriter, placePaging } from "../shared/places.ts";
import { placeRaw, type RawKind, rawContent } from "../shared/raw-body.ts";
import type { PlacedValue } from "../shared/wire-value.ts";
import { type LightField, type LightNode, writeValue } from "./field.ts";
import { checkText } from "./text-checks.ts";

/** Where each format of body has a field. One that is unset cannot carry it. */
export interface BodyPlaces {
  readonly json?: readonly string[];
  readonly urlencoded?: string;
  readonly multipart?: string;
  /** It takes the files of a form whatever their names. */
  readonly takesEveryFile?: boolean;
}

export interface BodyValue extends PlacedValue, BodyPlaces {
  readonly node: LightNode;
}

export interface LightParts extends RequestParts {
  /** All the values of the call. */
  readonly values: object;
  readonly inBody: BodyValue[];
  init?: RequestInit;
}

/** Puts a value, which is not `undefined`, into the request. */
export type Sender = (value: unknown, label: string, parts: LightParts) => void;

/** `keys` lead to a field's value, through its groups. */
export type LightInput = readonly [keys: readonly string[], send: Sender];

function nodeFor(field: LightField, value: unknown): LightNode {
  return writeValue(field, value, { path: [], shared: {} }) as LightNode;
}

export function sentAsText(
  place: PlaceWriter,
  name: string | undefined,
  field: LightField,
  checkItems?: (node: LightNode) => void,
): Sender {
  return (value, label, parts) => {
    const node = nodeFor(field, value);
    place({ label, name, node }, parts);
    checkText(node);
    checkItems?.(node);
  };
}

export function sentInBody(places: BodyPlaces, field: LightField): Sender {
  return (value, label, { inBody }) =>
    void inBody.push({ ...places, label, node: nodeFor(field, value) });
}

/** Only text has a `field`. */
export function sentRaw(kind: RawKind, field?: LightField): Sender {
  return (value, label, parts) =>
    placeRaw(
      { label, content: rawContent(value, kind, () => nodeFor(field as LightField, value)) },
      parts,
    );
}

export function sentAsPaging(keys: PageKeys, hasDefaultOrder: boolean): Sender {
  return (value, _label, parts) =>
    placePaging(value as Partial<Paging>, parts, keys, hasDefaultOrder);
}

/** `query[?name]` is answered by the fields that read that name, where one of them has a value. */
export function sentAsProbe(
  send: Sender,
  name: string,
  readers: readonly (readonly string[])[],
): Sender {
  const hasValue = (value: unknown): boolean =>
    typeof value === "string" ? Boolean(value.trim()) : value !== undefined && value !== null;
  return (value, label, parts) => {
    const isAnswered = readers.some((keys) =>
      [valueAtKeys(parts.values, keys)].flat().some(hasValue),
    );
    if (isAnswered && value === false) throwCannotSend(`another field gives ${name} a value`);
    if (!isAnswered && value !== false) send(value, label, parts);
  };
}

/** A field that takes any key will also get those that `others` write inside it, so it must have them. */
export function sentAroundOthers(
  send: Sender,
  others: readonly (readonly [keys: readonly string[], key: string])[],
): Sender {
  return (value, label, parts) => {
    send(value, label, parts);
    const ownKeys = value instanceof Map ? [...value.keys()].map(String) : Object.keys(value ?? {});
    for (const [keys, key] of others) {
      if (valueAtKeys(parts.values, keys) !== undefined && !ownKeys.includes(key))
        throwCannotSend(`it would read back with the key ${key}, which ${keys.join(".")} gives`);
    }
  };
}
