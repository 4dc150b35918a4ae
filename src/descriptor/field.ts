import type { StandardSchemaV1 } from "@standard-schema/spec";
import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import { cached, isPlainObject, own } from "../base/objects.ts";
import type { Config } from "../binder/config.ts";
import { type Field, leafOf, type Member, type Tag, type Type } from "../model/field.ts";
import { defaultMaker } from "../read/defaults.ts";
import { fieldReader } from "../read/read-field.ts";
import { shortcutOf } from "../read/shortcut.ts";
import { splitPath } from "../wire/key-syntax.ts";
import type { RuleRow } from "../words/rules/check.ts";
import type { ScalarType } from "../words/types/scalar-type.ts";
import { applyRule, tagOf } from "./tag.ts";
import { typeExpression } from "./type-expression.ts";

export function isSchema(value: unknown): value is StandardSchemaV1 {
  return Object(value) === value && "~standard" in (value as object);
}

function buildField(tag: Tag, type: Type, schema: StandardSchemaV1 | undefined, config: Config): Field {
  const leaf = leafOf(type);
  const [listCheck] = tag.listChecks;
  const isCollection = type.form === "list" || type.form === "dictionary";
  if (listCheck && !isCollection) throwDescriptorError(`${listCheck.word} needs a list`);
  if ("split" in tag.modifiers && !isCollection && !schema) throwDescriptorError("split needs a list");
  if ("closed" in tag.modifiers && leaf.form !== "shape") throwDescriptorError("closed needs a shape");
  if (leaf.form === "shape" && tag.transform) throwDescriptorError("a transform does not apply to a shape");

  const checks = tag.rules.map((rule) =>
    applyRule(rule, () => {
      if (leaf.form === "shape" && !own(config.options.rules ?? {}, rule.word))
        throwDescriptorError("does not apply to a shape");
      const row = leaf.form === "scalar" ? leaf.base : (config.types.unknown as ScalarType);
      return (config.rules[rule.word] as RuleRow)(rule.argument, row);
    }),
  );
  const spec = { tag, type, schema, checks };
  const makeDefault = defaultMaker(spec);
  const shortcut = shortcutOf(spec, config);
  const read = fieldReader({ ...spec, makeDefault });
  return { tag, type, schema, checks, makeDefault, shortcut, read: config.hook?.(read, tag) ?? read };
}

function structureOf(value: unknown, closed: boolean, config: Config): Type {
  if (Array.isArray(value) && value.length === 1) {
    if (typeof value[0] === "string") throwDescriptorError(`a list of values is a tag such as "int[]"`);
    if (typeof value[0]?.[0] === "string" && value[0].length === 2)
      throwDescriptorError("a list's tag goes before it: [tag, [shape]]");
    return { form: "list", word: "list", item: structureOf(value[0], closed, config) };
  }
  if (isSchema(value)) throwDescriptorError(`a schema needs a tag before it, as in ["json", schema] or ["", schema]`);
  if (!isPlainObject(value)) throwDescriptorError("must be a tag, a shape, [shape], [tag, shape] or [tag, schema]");
  const members = Object.entries(value).map(([key, item]) =>
    withErrorPrefix(`${key}: `, (): Member => {
      const field = fieldOf(item, config, closed);
      const { sources, modifiers } = field.tag;
      if (sources[0])
        throwDescriptorError(`a field of a shape has no source, so ${sources[0].word} does not belong here`);
      const wire = modifiers.from ?? resultKey(key);
      return { key: resultKey(key), wire, message: modifiers.message, path: splitPath(wire), field };
    }),
  );
  return { form: "shape", members, closed };
}

export function resultKey(key: string): string {
  return key === "__proto__"
    ? throwDescriptorError("cannot be a key of the result; read it with from[__proto__]")
    : key;
}

/** Compiles a tag, a shape, `[shape]`, `[tag, shape]` or `[tag, schema]`. `closed` reaches the shapes inside. */
export function fieldOf(value: unknown, config: Config, closed = false): Field {
  if (typeof value === "string") {
    return cached(config.fields, value, () => {
      const tag = tagOf(value, config);
      return buildField(tag, tag.type ?? typeExpression("string", config.types), undefined, config);
    });
  }
  const isPair = Array.isArray(value) && value.length === 2 && typeof value[0] === "string";
  const tag = tagOf(isPair ? value[0] : "", config);
  const content: unknown = isPair ? value[1] : value;
  if (isPair && isSchema(content)) {
    return buildField(tag, tag.type ?? typeExpression("unknown", config.types), content, config);
  }
  if (tag.type) throwDescriptorError("a tag with a shape takes no type");
  return buildField(tag, structureOf(content, closed || "closed" in tag.modifiers, config), undefined, config);
}
