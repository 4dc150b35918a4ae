// In text, 7 and "7" look alike, and two fields may read one key. So what was written is read back
// with the binder's own readers, and compared with the values that were given.

import { identityOf } from "../../../base/identity.ts";
import { isObject, own } from "../../../base/objects.ts";
import type { FieldEntry, RequestScope } from "../../../model/entry.ts";
import type { Scalar } from "../../../model/field.ts";
import type { Issue } from "../../../model/issue.ts";
import type { Tables } from "../../../model/tables.ts";
import { takesEveryFile } from "../../../model/walk.ts";
import { startRun } from "../../../read/field.ts";
import { Pending } from "../../../read/pending.ts";
import { readFromSources } from "../../../read/sources.ts";
import { throwCannotSend } from "../shared/cannot-send.ts";
import type { WrittenField } from "./draft.ts";
import { PLACES } from "./places.ts";
import { trialField } from "./trial-field.ts";
import type { ObjectNode, ScalarNode, ValueNode } from "./value-tree.ts";

/** Whether reading is meant to change a value, as `trim` or a converter does. */
function changesValues({ row, transforms }: Scalar): boolean {
  return Boolean(row.isCustom) || row.kind === "file" || transforms.some((use) => !use.row.undo);
}

/** A transform keeps a value's kind, so one of another kind was read by another option of a union. */
function mayBeChanged({ type, value, isOption }: ScalarNode, read: unknown): boolean {
  const keepsKind =
    isOption && !type?.row.isCustom && type?.row.kind !== "open" && !(value instanceof Blob);
  return !keepsKind || read === null || typeof read === typeof value;
}

function isSameObject({ field, entries }: ObjectNode, read: unknown): boolean {
  const type = field?.type;
  const isMap = type?.form === "dictionary" && type.word === "map";
  if (!isObject(read) || Array.isArray(read) || isMap !== read instanceof Map) return false;
  if (type?.form === "dictionary" && changesValues(type.key.type)) return true;
  const identify = (key: unknown): unknown => (isMap ? identityOf(key) : String(key));
  const pairs = read instanceof Map ? [...read] : Object.entries(read);
  const unmatched = new Map(pairs.map(([key, value]) => [identify(key), value]));
  for (const [{ key }, inner] of entries) {
    if (!isSame(inner, unmatched.get(identify(key)))) return false;
    unmatched.delete(identify(key));
  }
  // Reading may fill in a field that was left out.
  if (type?.form === "shape") for (const { key } of type.members) unmatched.delete(key);
  return !unmatched.size;
}

function isSame(node: ValueNode, read: unknown): boolean {
  const { field } = node;
  if (field?.schema) return true;
  switch (node.form) {
    case "empty":
      return node.value === undefined || read === null;
    case "scalar":
      if (node.json === "" && field?.default?.text === "") return true;
      if (node.type && changesValues(node.type))
        return read === undefined ? node.type.transforms.length > 0 : mayBeChanged(node, read);
      // Text has no numbers or booleans, so untyped data reads back as their text.
      if (!node.type && read === String(node.json)) return true;
      return node.value instanceof Blob || identityOf(node.value) === identityOf(read);
    case "list": {
      const isSet = field?.type.form === "list" && field.type.word === "set";
      const items = (isSet ? read instanceof Set : Array.isArray(read)) && [
        ...(read as Iterable<unknown>),
      ];
      if (!items || items.length !== node.items.length) return false;
      return node.items.every((item, index) => isSame(item, items[index]));
    }
    case "object":
      return isSameObject(node, read);
  }
}

/** What was given at a path, or the `null` on the way to it. */
function nodeAt(
  node: ValueNode | undefined,
  [step, ...rest]: Issue["path"],
): ValueNode | undefined {
  if (!node || step === undefined) return node;
  if (node.form === "list") return nodeAt(node.items[step as number], rest);
  if (node.form !== "object") return node.value === null ? node : undefined;
  return nodeAt(
    node.entries.find(([name]) => ("field" in name ? name.key : name.wire) === step)?.[1],
    rest,
  );
}

/** A `null` breaks no rule, so such an issue means that its blank text was read as a string. */
function isRuleOnNull(given: ValueNode | undefined, code: string): boolean {
  const type = given?.form === "empty" ? given.field?.type : undefined;
  return type !== undefined && "rules" in type && type.rules.some(({ word }) => word === code);
}

/** Throws for an issue that shows a misreading. Rules, limits and missing fields are for the server. */
function checkIssue({ code, path, name, message }: Issue, node: ValueNode): void {
  const given = nodeAt(node, path.slice(1));
  if (code === "required" && given) throwCannotSend(`${name || "it"} would read as missing`);
  if (isRuleOnNull(given, code)) throwCannotSend(`text has no null for ${name || "it"}`);
  if (/^(?:type|malformed|unknown)$/.test(code))
    throwCannotSend(`it would not read back: ${name || "it"} ${message}`);
}

/** Throws unless binding what the fields wrote gives this field the value that it was given. */
export function readBack(
  { entry, use, node }: WrittenField,
  scope: RequestScope,
  tables: Tables,
): void {
  if (use.row.isCustom || takesEveryFile(use) || (use.row.body && !scope.body)) return;
  const sources = entry.sources.filter(
    ({ word, row }) => own(PLACES, word) && !row.isCustom && (!row.body || scope.body),
  );
  const trial = {
    ...entry,
    field: trialField(entry.field),
    sources: sources as unknown as FieldEntry["sources"],
  };
  const run = startRun(scope, { ...tables, hook: undefined, reword: undefined });
  const read = readFromSources(trial, 0, run);
  if (read instanceof Pending) return;
  for (const issue of run.issues) checkIssue(issue, node);
  if (!run.issues.length && !isSame(node, read))
    throwCannotSend("it would read back as another value");
}
