// The data that stands for the model's fields and types in a written client.

import type { Field, Member, Shape, Type } from "../../../model/field.ts";
import { holdsKeys, needsValue, optionsOf, shapesOf } from "../../../model/walk.ts";
import { asksSchemasOfNull } from "../../../read/any-of.ts";
import type { LightField } from "../../client/light/field.ts";
import { literalOf } from "../../openapi/json-schema/field-values.ts";
import { type Code, call, part, TypeReference } from "./code.ts";
import { bareScalarCode, enumsOf, prefixOf, scalarCode, scalarObstacle } from "./scalars.ts";
import { textTraitsOf } from "./text-traits.ts";
import { hasLookalikes } from "./union-overlap.ts";
import { coercesItsValue, type Usage } from "./usage.ts";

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
    (usages.has("coerced") || (coercesItsValue(field) && isInRequest(usages))) &&
    (type.form === "scalar" ? type.row.isVerbatim : type.form === "anyOf") &&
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

/** In text, a blank entry of a record is read as an optional field is. */
function entryCode(item: Field, usages: ReadonlySet<Usage>): Code {
  const entry = item.presence === "item" ? { ...item, presence: "optional" as const } : item;
  return { ...fieldCode(entry, usages), presence: presenceCode(item) };
}

/** The fields of a branch that read what was sent as its key. */
function holdersOfKey(members: readonly Member[], wire: string): string[] {
  return members.flatMap((member) =>
    member.wire === wire && member.constant === undefined ? member.key : [],
  );
}

function fixedKeyCode({ constant, isOtherwise, wire, field }: Member, { members }: Shape): Code {
  if (constant === undefined) return undefined;
  if (!isOtherwise) return needsValue(field) ? undefined : call("defaultKey", constant);
  return call("otherwiseKey", constant, holdersOfKey(members, wire));
}

function memberCode(
  { key, wire, path, isPath, field }: Member,
  usages: ReadonlySet<Usage>,
): object {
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

      const takesAnyKey =
        key.type.row.isVerbatim && !prefixOf(key.type) && !(isChoosing && enumsOf(key.type).length);
      if (type.word === "record" && takesAnyKey) return call("recordOf", entryCode(item, usages));
      return call("dictionaryOf", {
        key: scalarCode(key.type, isChoosing),
        bareKey: prefixOf(key.type) ? bareScalarCode(key.type, isChoosing) : undefined,
        item: entryCode(item, usages),
        isMap: type.word === "map" || undefined,
      });
    }
    case "shape": {
      const members = type.members.map((member) => ({
        ...memberCode(member, usages),
        fixed: fixedKeyCode(member, type),
      }));
      if (type.undeclared !== "kept") return call("shapeOf", members);
      return call("openShapeOf", members, type.rest && entryCode(type.rest, usages));
    }
    case "keyedUnion": {
      const branches = Array.from(type.branches, ([value, branch]) => [
        value,
        { type: new TypeReference(branch.type) },
      ]);
      const { otherwise, whenAbsent } = type;
      const key = memberCode(type.key, usages);
      if (otherwise === undefined && whenAbsent === undefined)
        return call("branchesBy", key, branches);
      const sentAs = shapesOf(type.branches.get(otherwise)?.type ?? type.key.field.type).flatMap(
        ({ members }) => holdersOfKey(members, type.key.wire),
      );
      return call("branchesWithFallbacks", key, branches, { whenAbsent, otherwise, sentAs });
    }
    case "anyOf": {
      const isChecked = usages.has("json") && hasLookalikes(type);
      const options = optionsOf(type).map((option) => optionCode(option, usages));
      return call(isChecked ? "lookalikeOptions" : "anyOfOptions", options);
    }
  }
}
