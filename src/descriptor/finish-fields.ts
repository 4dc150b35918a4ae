// What can be known of a field only when all that it leads to has a type. None of it depends on
// which shape was compiled first, so routes that enter a cycle at different shapes can share it.

import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import type { AnyOf, Default, Field, Type } from "../model/field.ts";
import { nodesOnCycles } from "../model/graph.ts";
import type { Tables } from "../model/tables.ts";
import { childrenOf } from "../model/walk.ts";
import type { Role } from "./context.ts";
import { checkedDefault, defaultOf } from "./default.ts";
import type { DraftField } from "./draft-field.ts";
import { applyTypeToPresence } from "./presence.ts";

/** Those of `fields` that lead back to themselves through `fields`. */
function fieldsOnCycles(fields: readonly Field[]): Set<Field | Type> {
  // Many fields may have one shape, whose members are then followed once.
  const nodes = fields.flatMap((field) => [field, field.type]);
  return nodesOnCycles(nodes, (node) => ("form" in node ? childrenOf(node) : [node.type]));
}

/** Marks the fields that are recursive. It comes before `finishFields`. */
export function markCycles(drafts: readonly DraftField[]): void {
  const onCycles = fieldsOnCycles(drafts.map(({ field }) => field));
  const recursive = drafts.filter(({ field }) => onCycles.has(field));
  const cyclesOf = (test: (field: Field) => boolean): Set<Field | Type> =>
    fieldsOnCycles(recursive.map(({ field }) => field).filter(test));
  const ownOptions = cyclesOf(({ type }) => type.form === "anyOf");
  // In text, an absent shape is read as an empty one. Here that would never end.
  const endless = cyclesOf(({ type, presence }) => type.form === "shape" && presence === "implied");

  for (const { field, path } of recursive) {
    if (ownOptions.has(field))
      throwDescriptorError(`${path}a union cannot be one of its own options`);
    field.isRecursive = true;
    const mustBeSent = endless.has(field) || field.type.form === "keyedUnion";
    if (mustBeSent && field.presence === "implied") field.presence = "required";
  }
}

/** A union takes `null` if an option does, so its options are settled first. */
function settleUnions(drafts: readonly DraftField[]): void {
  const unsettled = new Map<Field, Role>(drafts.map(({ field, role }) => [field, role]));
  function settle(field: Field): void {
    const role = unsettled.get(field);
    if (!role) return;
    unsettled.delete(field);
    (field.type as AnyOf).options.forEach(settle);
    applyTypeToPresence(field, role);
  }
  for (const field of unsettled.keys()) settle(field);
}

/** A default is checked by reading it, which may read the defaults of other fields. */
function addDefaults(drafts: readonly DraftField[], tables: Tables): void {
  for (const { field, tag, path } of drafts)
    field.default = withErrorPrefix(path, () => defaultOf(field, tag.modifiers.default as string));
  for (const { field, path } of drafts)
    field.default = withErrorPrefix(path, () =>
      checkedDefault(field, field.default as Default, tables),
    );
}

/** Finishes fields that may lead to each other. Items come before the lists that hold them. */
export function finishFields(drafts: readonly DraftField[], tables: Tables): void {
  const unions: DraftField[] = [];
  const withDefault: DraftField[] = [];
  for (const draft of drafts) {
    const { field, tag, role } = draft;
    if (field.type.form === "anyOf") unions.push(draft);
    else applyTypeToPresence(field, role);
    if (tag.modifiers.default !== undefined && role !== "patch" && role !== "option")
      withDefault.push(draft);
  }
  if (unions.length) settleUnions(unions);
  if (withDefault.length) addDefaults(withDefault, tables);
}
