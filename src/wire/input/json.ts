import { isObject } from "../../base/objects.ts";
import { mustBe } from "../../base/refusal.ts";
import type { EmbeddedJson, Input } from "../../model/input.ts";
import type { Table } from "../../model/rows.ts";
import type { Scope } from "../../model/scope.ts";
import { hasKeys } from "../../model/walk.ts";
import { parseInnerJson } from "../json.ts";
import { memberIn } from "./containers.ts";

function isAbsent(raw: unknown): boolean {
  return raw === undefined || raw === null;
}

export function embeddedText(text: string, scope: Scope): EmbeddedJson | undefined {
  return text.trim() ? { value: parseInnerJson(text, scope), text } : undefined;
}

/** JSON: a value must already be of its kind, and `""`, `0` and `false` are values. */
export const JSON_INPUT: Input = {
  isTyped: true,
  spaceMayBePlus: false,
  isMissing: isAbsent,
  standIn: () => undefined,
  repeats: () => undefined,
  scalar: (raw) => raw,
  items: (raw) => (Array.isArray(raw) ? { items: raw } : mustBe("a list")),
  keyed: (raw) => (isObject(raw) && !Array.isArray(raw) ? raw : mustBe("an object")),
  child: (holder, member) =>
    member.isPlain ? (holder as Table<unknown>)[member.wire] : memberIn(holder, member),
  embedded(raw, { asJson, type }, scope) {
    // The value is JSON already, but some senders put a document in a string all the same.
    const isWrapped = asJson && typeof raw === "string" && (hasKeys(type) || type.form === "list");
    return isWrapped ? embeddedText(raw, scope) : undefined;
  },
  plain: (raw) => raw,
};
