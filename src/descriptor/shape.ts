import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import { NONE } from "../base/objects.ts";
import type {
  Field,
  Member,
  NamedField,
  Scalar,
  Shape,
  SiblingRule,
  Step,
} from "../model/field.ts";
import type { RuleUse, Table, Word } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import { formPathOf } from "../model/walk.ts";
import { splitPath } from "../wire/key-syntax.ts";
import {
  type FieldContext,
  forbidAsNumber,
  forbidListWords,
  forbidLoneOtherwise,
  forbidNotation,
  type Inherited,
  type InnerField,
  prepareRules,
  scalarOf,
} from "./context.ts";
import { modifierWords } from "./tag.ts";
import { type ParsedName, parseWireName } from "./wire-name.ts";

export function checkedKey(key: string): string {
  if (key === "__proto__")
    throwDescriptorError("cannot be a key of the result; read it with from[__proto__]");
  return key;
}

export function memberOf(
  key: string,
  from: string | undefined,
  field: Field,
  constant?: unknown,
): Member {
  const { wire, path, formPath }: ParsedName =
    from === undefined ? { wire: key, path: splitPath(key) } : parseWireName(from);
  const isPlain = path[0] === wire && !formPath && !Object.hasOwn(Object.prototype, wire);
  const isPath = from !== undefined && !(formPath && path.length === 1);
  return { key, wire, path, formPath, overlaps: NONE, field, isPlain, isPath, constant };
}

/** Whether two fields may read the same input, as `sort` and `sort.order` do. */
export function mayOverlap(a: NamedField, b: NamedField): boolean {
  return a !== b && (!a.path.length || !b.path.length || formPathOf(a)[0] === formPathOf(b)[0]);
}

/** A field of a shape or a group, for rules such as `eqField`. A group has no tag. */
export interface Sibling {
  readonly step: Step;
  readonly compiled?: InnerField;
  readonly source?: string;
}

export function siblingRulesOf(
  siblings: readonly Sibling[],
  tables: Tables,
): readonly SiblingRule[] {
  if (!siblings.some(({ compiled }) => compiled?.tag?.siblingRules.length)) return NONE;
  return siblings.flatMap(({ step, compiled, source }) => {
    if (!compiled?.tag) return [];
    const { field, tag } = compiled;
    return prepareRules(tag.siblingRules, scalarOf(field), tables).map((rule): SiblingRule => {
      const sibling = siblings.find(
        (other) => other.step.key === rule.argument && other.step !== step,
      )?.step;
      if (!sibling)
        throwDescriptorError(
          `${step.key}: ${rule.word}[${rule.argument ?? ""}] names no other field of the same shape or group`,
        );
      return { rule, field, step, source, sibling };
    });
  });
}

function undeclaredOf({ tag, inherited }: FieldContext): Shape["undeclared"] {
  if ("open" in tag.modifiers) return "kept";
  return "closed" in tag.modifiers || inherited.isClosed ? "refused" : "dropped";
}

function shapeRules({ tag, tables }: FieldContext): readonly RuleUse[] {
  if (tag.transforms.length) throwDescriptorError("a transform does not apply to a shape");
  forbidNotation(tag);
  if (!tag.modifiers.open) forbidAsNumber(tag);
  forbidLoneOtherwise(tag.modifiers);
  const { listRules, rules } = tag;
  const isCount = ({ word }: Word): boolean => tables.rules[word]?.subject === "count";
  forbidListWords({
    modifiers: tag.modifiers,
    listRules: listRules.filter((rule) => !isCount(rule)),
  });
  return prepareRules(listRules.concat(rules), undefined, tables);
}

/** A branch may declare the key of its `by`, as a shape that is also used alone does. */
function checkDeclaredKey({ key, wire, field }: Member, byKey: Member): void {
  if (wire !== byKey.wire)
    throwDescriptorError(`${key}: is the key of by, which takes no from; write by[${wire}]`);
  const [own, chosen] = [scalarOf(field), byKey.field.type as Scalar];
  const kinds = [own?.row.kind, chosen.row.kind];
  if (!own || (kinds[0] !== kinds[1] && !kinds.includes("open")))
    throwDescriptorError(`${key}: is the key of by, so it must have the type ${chosen.word}`);
}

type DraftShape = { -readonly [Key in keyof Shape]: Shape[Key] };

interface ListedMember extends Sibling {
  readonly step: Member;
}

/** The members of a branch: the keys of the `by`s that chose it, and then its own. */
function withByKeys(listed: readonly ListedMember[], byKeys: readonly Member[]): ListedMember[] {
  for (const { step } of listed) {
    const byKey = byKeys.find(({ key }) => key === step.key);
    if (byKey) checkDeclaredKey(step, byKey);
  }
  // What chose a branch by `default` or `otherwise` is not its name, so it cannot read its key itself.
  const constants = byKeys.filter(
    ({ key, field, isOtherwise }) =>
      field.default || isOtherwise || !listed.some(({ step }) => step.key === key),
  );
  const declared = listed.filter(({ step }) => !constants.some(({ key }) => key === step.key));
  return [...constants.map((step) => ({ step })), ...declared];
}

function linkMembers(members: readonly Member[]): void {
  // The keys of one shape differ, so only other names can overlap.
  if (members.every(({ key, path, formPath }) => path[0] === key && !formPath)) return;
  for (const member of members) {
    if (member.constant === undefined)
      Object.assign(member, { overlaps: members.filter((other) => mayOverlap(member, other)) });
  }
}

function addMembers(shape: DraftShape, written: Table<unknown>, context: FieldContext): void {
  const { isPartial, undeclared } = shape;
  const { constants } = context.inherited;
  const inherited: Inherited = {
    role: isPartial ? "patch" : "field",
    isClosed: undeclared === "refused",
    isPartial,
  };
  const values = Object.values(written);
  const listed = Object.keys(written).map((key, index): ListedMember => {
    const compiled = context.compile(values[index], inherited, `${key}: `);
    withErrorPrefix(`${key}: `, () => checkedKey(key));
    return { compiled, step: memberOf(key, compiled.tag?.modifiers.from, compiled.field) };
  });
  const siblings = constants ? withByKeys(listed, constants) : listed;
  shape.members = siblings.map(({ step }) => step);
  linkMembers(shape.members);
  shape.siblingRules = siblingRulesOf(siblings, context.tables);
}

/** The field that reads the other keys under `open[type]`. */
function restOf({ tag, inherited, compile }: FieldContext): Field | undefined {
  const { open: type } = tag.modifiers;
  if (!type) return undefined;
  const words = modifierWords(tag, ["asNumber"]);
  return compile("", { role: "item", type, words, message: inherited.message }, `open[${type}]: `)
    .field;
}

export function shapeType(written: Table<unknown>, context: FieldContext): Shape {
  const { tag, inherited } = context;
  const undeclared = undeclaredOf(context);
  const isPartial = "partial" in tag.modifiers || Boolean(inherited.isPartial);
  const draft: DraftShape = {
    form: "shape",
    members: NONE,
    undeclared,
    rest: restOf(context),
    isPartial,
    rules: NONE,
    siblingRules: NONE,
  };
  // Words such as `optional` and `doc` belong to the field, so fields that differ only in those
  // have one shape. Rules, and the key of a `by`, become part of the shape.
  const isOwn = inherited.constants || tag.rules.length || tag.listRules.length;
  const { open } = tag.modifiers;
  const variant =
    isPartial || open
      ? `${undeclared} ${isPartial} ${open} ${"asNumber" in tag.modifiers} ${draft.rest?.message}`
      : undeclared;
  const shape = isOwn ? draft : context.share(written, variant, draft);
  if (shape === draft) context.nowOrQueued(() => addMembers(draft, written, context));
  draft.rules = shapeRules(context);
  return shape;
}
