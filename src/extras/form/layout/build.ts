import { throwDescriptorError, withErrorPrefix } from "../../../base/descriptor-error.ts";
import { attempt } from "../../../base/objects.ts";
import { valueScope } from "../../../base/scope.ts";
import type { Field, KeyedUnion, Shape } from "../../../model/field.ts";
import type { Tables } from "../../../model/tables.ts";
import { anyFieldIn, isFileType, optionsOf, writtenKey } from "../../../model/walk.ts";
import { readField, startRun } from "../../../read/field.ts";
import { FAILED } from "../../../read/result.ts";
import { TEXT_INPUT } from "../../../wire/input/text.ts";
import type { Members } from "../../../words/rules/values.ts";
import { checkboxText } from "../print.ts";
import { mergeMembers } from "./branches.ts";
import { constraintsOf } from "./constraints.ts";
import {
  type EnumMember,
  firstSegmentsOf,
  type GroupLayout,
  type InputLayout,
  type Layout,
  type MemberLayout,
} from "./layout.ts";
import { isOptionalBySchema, literalsOf, withTypeOfSchema } from "./schema.ts";

/** All that a form knows of its shape. */
export interface FormLayout {
  readonly root: GroupLayout;
  /** The layout of each field that the readers will meet. */
  readonly byField: ReadonlyMap<Field, Layout>;
  /** For a branch of a `by`: the first segments of the keys that only other branches read. */
  readonly otherBranchKeys: ReadonlyMap<Field, ReadonlySet<string>>;
}

interface LayoutContext extends Omit<FormLayout, "root"> {
  readonly tables: Tables;
  readonly byField: Map<Field, Layout>;
  readonly otherBranchKeys: Map<Field, ReadonlySet<string>>;
}

const hasSecretInside = /* @__PURE__ */ anyFieldIn(({ isSecret }) => isSecret);

function throwNoInputs(what: string): never {
  throwDescriptorError(`a form has no fixed inputs for ${what}`);
}

function choicesOf(field: Field): EnumMember[] | undefined {
  const { type, asJson } = field;
  if (asJson || type.form !== "scalar") return undefined;
  const members = type.rules.find(({ row }) => row.listsMembers)?.operand as Members | undefined;
  return members
    ? members.values.map((value, index) => ({ value, text: members.texts[index] as string }))
    : literalsOf(field)?.map((value) => ({ value, text: String(value) }));
}

/** Asks the readers. A user's rule may be slow or have effects, so it is left out. */
function refuses(field: Field, raw: unknown, tables: Tables): boolean {
  const { type } = field;
  const rules = "rules" in type && { rules: type.rules.filter(({ row }) => !row.isCustom) };
  const run = startRun(valueScope(), tables).tester();
  const trial = { ...field, type: { ...type, ...rules } };
  return attempt(() => readField(trial, raw, TEXT_INPUT, run)) === FAILED;
}

/** What the field is given to read when its input is left blank. */
function blankOf({ field, single, constraints }: Omit<InputLayout, "isRequired">): unknown {
  if (constraints.type === "file" || field.presence === "required") return undefined;
  if (constraints.type === "checkbox") return checkboxText(false, single);
  return constraints.multiple ? [] : "";
}

function isOptional(field: Field): boolean {
  const { presence } = field;
  return !field.default && (/^(?:optional|omitted)$/.test(presence) || isOptionalBySchema(field));
}

function inputLayout(
  field: Field,
  single: Field,
  isMultiple: boolean,
  isSecret: boolean,
  tables: Tables,
): InputLayout {
  const constraints = { ...constraintsOf(single, isSecret), ...(isMultiple && { multiple: true }) };
  const layout = {
    kind: "input",
    field,
    single,
    isOptional: isOptional(field),
    isSecret,
    choices: choicesOf(single),
    constraints: constraints as InputLayout["constraints"],
  } as const;
  const fallsBack = isMultiple && (layout.isOptional || field.nullable);
  return { ...layout, isRequired: !fallsBack && refuses(field, blankOf(layout), tables) };
}

function shapeMembers(
  shape: Shape,
  isSecret: boolean,
  context: LayoutContext,
): GroupLayout["members"] {
  const declared = shape.members.filter(({ constant }) => constant === undefined);
  return new Map(
    declared.map((member) => {
      const layout = withErrorPrefix(`${member.key}: `, () =>
        layoutOf(member.field, isSecret, context),
      );
      return [member.key, { member, layout, isInBranch: false }];
    }),
  );
}

function unionMembers(
  union: KeyedUnion,
  isSecret: boolean,
  context: LayoutContext,
): Pick<GroupLayout, "members" | "by"> {
  const { key } = union;
  const keyInput = layoutOf(key.field, isSecret, context) as InputLayout;
  // The name of `otherwise` may be no value of the key's type, and then cannot be chosen.
  const choices = [...union.branches.keys()]
    .map((value) => ({ value, text: String(value) }))
    .filter(
      ({ value, text }) => value !== union.otherwise || !refuses(key.field, text, context.tables),
    );
  const keyLayout: MemberLayout = {
    member: key,
    layout: keyInput.choices ? keyInput : { ...keyInput, choices, takesOthers: true },
    isInBranch: false,
  };
  const branches = new Map<unknown, GroupLayout>();
  let inBranches: GroupLayout["members"] = new Map();
  for (const [value, field] of union.branches) {
    const branch = withErrorPrefix(`${value}: `, () => layoutOf(field, isSecret, context));
    if (branch.kind !== "group") throwNoInputs("a branch that is no shape");
    // A branch may declare the key itself, which is still one input.
    const members = new Map([...branch.members].filter(([name]) => name !== key.key));
    branches.set(value, { ...branch, members });
    inBranches = mergeMembers(inBranches, members);
  }
  const all = [...firstSegmentsOf({ members: inBranches })];
  for (const branch of branches.values()) {
    const own = firstSegmentsOf(branch).add(key.wire);
    const known = context.otherBranchKeys.get(branch.field) ?? [];
    const others = all.filter((segment) => !own.has(segment));
    context.otherBranchKeys.set(branch.field, new Set([...known, ...others]));
  }
  const members = new Map([[key.key, keyLayout]]);
  for (const [name, member] of inBranches) members.set(name, { ...member, isInBranch: true });
  return { members, by: { key: key.key, branches, otherwise: branches.get(union.otherwise) } };
}

function isOneInput(field: Field): boolean {
  const { type, asJson } = withTypeOfSchema(field);
  return (
    asJson || (type.form === "anyOf" ? optionsOf(type).every(isOneInput) : type.form === "scalar")
  );
}

function buildLayout(field: Field, isInSecret: boolean, context: LayoutContext): Layout {
  const { tables } = context;
  const isSecret = isInSecret || field.isSecret;
  const typed = field.asJson ? field : withTypeOfSchema(field);
  const { type } = typed;
  if (isOneInput(typed))
    return inputLayout(field, typed, false, isSecret || hasSecretInside(field), tables);
  if (field.isRecursive) throwNoInputs("a shape that holds itself");
  const common = { field, isOptional: isOptional(field) };
  if (type.form === "shape")
    return { kind: "group", ...common, members: shapeMembers(type, isSecret, context) };
  if (type.form === "keyedUnion")
    return { kind: "group", ...common, ...unionMembers(type, isSecret, context) };
  if (type.form === "dictionary") throwNoInputs(`a ${type.word}; use a list of keys and values`);
  if (type.form !== "list") throwNoInputs("an anyOf of objects or lists; use by");

  const item = buildLayout(type.item, isSecret, context);
  const { length } = type;
  if (item.kind === "input" && length === undefined && !item.constraints.multiple) {
    const isChoice = item.choices !== undefined && item.constraints.type !== "checkbox";
    if (isChoice || isFileType(item.single.type))
      return inputLayout(field, item.single, true, item.isSecret, tables);
  }
  context.byField.set(type.item, item);
  return { kind: "list", ...common, item, length };
}

function layoutOf(field: Field, isInSecret: boolean, context: LayoutContext): Layout {
  const layout = buildLayout(field, isInSecret, context);
  context.byField.set(field, layout);
  return layout;
}

/** Two fields may read one input, and the other would then show the secret. */
function checkSecrets(layout: Layout, name: string, isSecretByName: Map<string, boolean>): void {
  if (layout.kind === "list") checkSecrets(layout.item, `${name}[]`, isSecretByName);
  else if (layout.kind === "group") {
    for (const { member, layout: inner } of layout.members.values())
      checkSecrets(inner, writtenKey(name, member), isSecretByName);
  } else if (isSecretByName.get(name) === !layout.isSecret)
    throwDescriptorError(`${name} is secret in one field, so it must be in all that read it`);
  else isSecretByName.set(name, layout.isSecret);
}

/** Throws a `DescriptorError` for a field that no fixed inputs stand for. */
export function formLayoutOf(field: Field, tables: Tables): FormLayout {
  const context: LayoutContext = { tables, byField: new Map(), otherBranchKeys: new Map() };
  const root = buildLayout(field, false, context);
  if (root.kind !== "group") throwDescriptorError("a form is a shape, or a by of shapes");
  checkSecrets(root, "", new Map());
  return { root, byField: context.byField, otherBranchKeys: context.otherBranchKeys };
}
