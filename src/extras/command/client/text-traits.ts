// A written client does not read a request back. So the full client is asked now about the values
// whose fate in text depends on the field: "", `null` and an empty list.

import { attempt, remembered } from "../../../base/objects.ts";
import { defaultConfig } from "../../../binder/config.ts";
import { programOf } from "../../../binder/program.ts";
import type { FieldEntry } from "../../../model/entry.ts";
import type { Field } from "../../../model/field.ts";
import { hasKeys } from "../../../model/walk.ts";
import type { TextTraits } from "../../client/light/field.ts";
import { buildRequest } from "../../client/request/build.ts";

const known = new WeakMap<Field, TextTraits>();

function queryCarries(field: Field, value: unknown): true | undefined {
  const program = programOf({ value: "query[value]" }, defaultConfig());
  const model = program.group.entries[0] as FieldEntry;
  const entry: FieldEntry = { ...model, field, sources: [{ ...model.sources[0], field }] };
  const group = { ...program.group, entries: [entry] };
  return attempt(() => {
    buildRequest({ ...program, group }, { value }, { url: "http://localhost" });
    return true;
  });
}

function findTextTraits(field: Field): TextTraits {
  const { type, presence, schema, asJson } = field;
  if (asJson) return { asJson };
  const isList = type.form === "list";
  const mayBeAnything =
    type.form === "anyOf" || (type.form === "scalar" && type.row.kind === "open");
  const mayBeBlank = mayBeAnything || (type.form === "scalar" && type.row.isVerbatim);
  const traits = {
    separator: isList || mayBeAnything ? field.separator : undefined,
    isDeclared: isList || (schema && type.form !== "anyOf") ? true : undefined,
  };
  if (schema) return traits;
  return {
    ...traits,
    isImplied: (presence === "implied" && !field.default && (isList || hasKeys(type))) || undefined,
    carriesBlank: mayBeBlank ? queryCarries(field, "") : undefined,
    losesSpaces: (mayBeBlank && field.nullable && !queryCarries(field, " ")) || undefined,
    carriesNull: field.nullable ? queryCarries(field, null) : undefined,
    carriesEmptyList: isList || mayBeAnything ? queryCarries(field, []) : undefined,
  };
}

export function textTraitsOf(field: Field): TextTraits {
  return remembered(known, field, () => findTextTraits(field));
}
