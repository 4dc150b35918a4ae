// Compiles a top-level field of a descriptor, and checks that its sources can carry its type.

import { throwDescriptorError } from "../base/descriptor-error.ts";
import { cached, own } from "../base/objects.ts";
import type { Field } from "../model/field.ts";
import type { Tables } from "../model/tables.ts";
import { anyFieldIn, hasFileInside, hasKeys, optionsOf } from "../model/walk.ts";
import type { CompiledField, Compiler } from "./context.ts";
import { compileField } from "./field.ts";
import { unstack } from "./stack.ts";
import { modifierWords, type SourceWord } from "./tag.ts";

/** Whether a field, or the items of a list, is read from keys and not from JSON text. */
function needsKeys({ type, asJson, isRecursive }: Field): boolean {
  if (asJson) return false;
  if (type.form === "anyOf") return optionsOf(type).some(needsKeys);
  return type.form === "list" ? !isRecursive && needsKeys(type.item) : hasKeys(type);
}

/**
 * A plain shape, a list of one and `record[…]` are no error under any source, since programs rely
 * on that.
 */
function isAllowedInAnySource(
  value: unknown,
  { tag, field }: CompiledField,
  tables: Tables,
): boolean {
  const { operator, rest } = unstack(value, tables);
  const item = Array.isArray(rest[0]) ? rest[0][0] : undefined;
  const hasShapeWord = modifierWords(tag, ["by", "open", "partial", "clearable"]).length > 0;
  return !operator && !hasShapeWord && !Array.isArray(item) && !field.isRecursive;
}

const hasFileInJson = /* @__PURE__ */ anyFieldIn((field) => field.asJson && hasFileInside(field));

function checkSources(value: unknown, compiled: CompiledField, { tables, seen }: Compiler): void {
  const { field, tag } = compiled;
  const word = tag.sources[0]?.word;
  if (!word) return;
  if ("from" in tag.modifiers)
    throwDescriptorError(
      "from belongs in a shape; here, give the name to the source, as in query[name]",
    );
  const givesOneString = ({ row, name }: SourceWord): boolean =>
    Boolean(row.isFlat && (name || row.named === false));
  if (
    tag.sources.every(givesOneString) &&
    needsKeys(field) &&
    !isAllowedInAnySource(value, compiled, tables)
  ) {
    throwDescriptorError(
      `a value of ${word} is one string and has no keys; add asJson if its text is JSON`,
    );
  }
  const isRaw = tag.sources.every(({ row }) => row.body === "raw");
  if (isRaw && needsKeys(field) && !isAllowedInAnySource(value, compiled, tables))
    throwDescriptorError(`${word} has no keys; read them with json, form or body`);
  const isWholeTextSource = ({ row, name }: SourceWord): boolean =>
    name === undefined && row.named === undefined && !row.input.isTyped && !row.isCustom;
  if (field.asJson && tag.sources.some(isWholeTextSource))
    throwDescriptorError(`asJson needs one value, as in ${word}[name]`);
  if (seen.asJson && hasFileInJson(field)) {
    throwDescriptorError("JSON cannot hold a file, so asJson does not apply to one");
  }
}

function compileChecked(value: unknown, compiler: Compiler): CompiledField {
  const compiled = compileField(value, compiler);
  checkSources(value, compiled, compiler);
  return compiled;
}

const LEADING_SOURCE = /^(\w+)\[([^\]?][^\]]*)\]( .{0,200})?$/;

/**
 * Tags that differ only in their name, such as `query[a] int` and `query[b] int`, share one
 * compiled field. The real name is then returned beside it.
 */
export function entryField(
  value: unknown,
  compiler: Compiler,
): { compiled: CompiledField; name: string | undefined } {
  const { tables, fields } = compiler;
  // A hook is given each field's own tag, so with a hook nothing is shared.
  const match = typeof value === "string" && !tables.hook ? LEADING_SOURCE.exec(value) : null;
  const row = match && own(tables.sources, match[1] as string);
  if (!row || row.names || row.settingsOf)
    return { compiled: compileChecked(value, compiler), name: undefined };
  const shared = `${match[1]}[name]${match[3] ?? ""}`;
  const compiled = cached(fields, shared, () => compileChecked(shared, compiler)) as CompiledField;
  return { compiled, name: match[2] };
}
