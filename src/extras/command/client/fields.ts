// The data that stands for the model's fields and types in a written client.

import type { Field, Member, Type } from "../../../model/field.ts";
import { holdsKeys, optionsOf, shapesOf } from "../../../model/walk.ts";
import { asksSchemasOfNull } from "../../../read/any-of.ts";
import type { LightField } from "../../client/light/field.ts";
import { literalOf } from "../../openapi/json-schema/field-values.ts";
import { type Code, call, part, TypeReference } from "./code.ts";
import { hasLookalikes } from "./overlap.ts";
import { bareScalarCode, prefixOf, scalarCode, scalarObstacle } from "./scalars.ts";
import { textTraitsOf } from "./text-traits.ts";
import type { Usage } from "./usage.ts";

export type FieldCode = { [Key in keyof LightField]: Code };

const isInText = (usages: ReadonlySet<Usage>): boolean => usages.has("text") || usages.has("flat");

function isInRequest(usages: ReadonlySet<Usage>): boolean {
  return isInText(usages) || usages.has("json") || usages.has("coerced");
}

function presenceCode({ presence, default: fallback, schema }: Field): LightField["presence"] {
  if (presence === "omitted") return presence;
  if (presence === "optional" || fallback || schema) return "optional";
  return presence === "item" ? presence : undefined;
}

/** `usages` are those of what holds the field. */
export function fieldCode(field: Field, usages: ReadonlySet<Usage>): FieldCode {
  const { type, schema } = field;
  const hasFallback = usages.has("response") && !schema;
  const refusesBlank =
    (usages.has("coerced") || (field.coerces && isInRequest(usages))) &&
    type.form === "scalar" &&
    type.row.isVerbatim &&
    !schema &&
    !textTraitsOf(field).carriesBlank;
  return {
    type: schema && !isInRequest(usages) ? part("UNTYPED") : new TypeReference(type),
    presence: presenceCode(field),
    nullable: field.nullable || Boolean(schema) || asksSchemasOfNull(field) || undefined,
    hasSchema: schema && true,
    fallback: hasFallback && field.default ? literalOf(field.default, field, "json") : undefined,
    isRecursive: (usages.has("choosing") && field.isRecursive) || undefined,
    refusesBlank: refusesBlank || undefined,
    ...(isInText(usages) && textTraitsOf(field)),
  };
}

function memberCode({ key, wire, path, isPath, field }: Member, usages: ReadonlySet<Usage>): Code {
  const isPlain = wire === key && path.length === 1 && path[0] === key;
  const named = isPlain ? undefined : { wire, path, isPath: isPath || undefined };
  return { key, named, ...fieldCode(field, usages) };
}

/** The union's own field says what blank text and `null` are. */
function optionCode(option: Field, usages: ReadonlySet<Usage>): Code {
  const { type, hasSchema, asJson, separator, isDeclared } = fieldCode(option, usages);
  const list = option.type.form === "list" ? option.type : undefined;
  const holdsObjects = list && (holdsKeys(list) || shapesOf(list.item.type).length > 0);
  return {
    type,
    hasSchema,
    asJson,
    separator,
    isDeclared: hasSchema && isDeclared,
    holdsObjects: holdsObjects || undefined,
  };
}

export function typeCode(type: Type, usages: ReadonlySet<Usage>): Code {
  const isChoosing = usages.has("choosing");
  switch (type.form) {
    case "scalar":
      return scalarObstacle(type) ? part("UNTYPED") : scalarCode(type, isChoosing);
    case "list":
      return call(
        type.word === "set" ? "setOf" : "listOf",
        fieldCode(type.item, usages),
        type.length,
      );
    case "dictionary": {
      const { key, item } = type;
      // In text, a blank entry is read as an optional field is.
      const entry = item.presence === "item" ? { ...item, presence: "optional" as const } : item;
      return call("dictionaryOf", {
        key: scalarCode(key.type, isChoosing),
        bareKey: prefixOf(key.type) ? bareScalarCode(key.type, isChoosing) : undefined,
        item: { ...fieldCode(entry, usages), presence: presenceCode(item) },
        isMap: type.word === "map" || undefined,
      });
    }
    case "shape": {
      const members = type.members.map((member) => memberCode(member, usages));
      return call(type.undeclared === "kept" ? "openShapeOf" : "shapeOf", members);
    }
    case "keyedUnion": {
      const branches = Array.from(type.branches, ([value, branch]) => [
        value,
        { type: new TypeReference(branch.type) },
      ]);
      return call("branchesBy", memberCode(type.key, usages), branches);
    }
    case "anyOf": {
      const isChecked = usages.has("json") && hasLookalikes(type);
      const options = optionsOf(type).map((option) => optionCode(option, usages));
      return call(isChecked ? "lookalikeOptions" : "anyOfOptions", options);
    }
  }
}
