import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { Issue } from "../base/issue.ts";
import { DescriptorCache } from "../descriptor/cache.ts";
import { fieldOf } from "../descriptor/field.ts";
import { type Field, leafOf } from "../model/field.ts";
import type { BindContext } from "../model/options.ts";
import { COERCED, type Mode, Run, TEXT, VALUE } from "../read/run.ts";
import { KeyTree } from "../wire/key-tree.ts";
import { isEmptyInput } from "../wire/part.ts";
import type { Config } from "./config.ts";
import { capIssues, resultOf } from "./execute.ts";

const CANNOT_WAIT = "an async rule or schema needs bind; bindValue, validate, convert and scan do not wait";
const compiled = new WeakMap<Config, DescriptorCache<Field>>();

function waits({ checks, type }: Field): boolean {
  const leaf = leafOf(type);
  return (
    checks.some((check) => check.waits) || (leaf.form === "shape" && leaf.members.some(({ field }) => waits(field)))
  );
}

function compileField(shape: unknown, config: Config): Field {
  const cache = compiled.get(config) ?? new DescriptorCache<Field>();
  compiled.set(config, cache);
  return cache.get(shape, () => {
    const field = fieldOf(shape, config);
    return waits(field) ? throwDescriptorError(CANNOT_WAIT) : field;
  });
}

function read(raw: unknown, field: Field, config: Config, mode: Mode, source = "value", context?: BindContext): Run {
  const run = new Run(config.settings, config, undefined, context);
  run.mode = mode;
  run.source = source;
  run.message = field.tag.modifiers.message;
  run.result = field.read(raw, run);
  if (run.tasks) throwDescriptorError(CANNOT_WAIT);
  return capIssues(run);
}

function readData(data: unknown, shape: unknown, config: Config): Run {
  const field = compileField(shape, config);
  if (data instanceof Headers) return read(data, field, config, TEXT, "header");
  if (!(data instanceof URLSearchParams || data instanceof FormData)) return read(data, field, config, VALUE);
  const tree = new KeyTree();
  for (const [key, value] of data) if (!isEmptyInput(value)) tree.add(key, value);
  return read(tree, field, config, TEXT, data instanceof FormData ? "form" : "query");
}

export function bindData(data: unknown, shape: unknown, config: Config): unknown {
  return resultOf(readData(data, shape, config));
}

export function validateData(data: unknown, shape: unknown, config: Config): Issue[] {
  return readData(data, shape, config).issues;
}

export function convertValue(value: unknown, type: string, config: Config): unknown {
  return resultOf(read(value, compileField(type, config), config, COERCED));
}

/** The field for text that stands alone, where a list has nothing but commas to divide it. */
export function standaloneField(tag: string, config: Config): Field {
  const field = compileField(tag, config);
  return field.type.form === "list" && !field.tag.modifiers.split ? compileField(`${tag} split[,]`, config) : field;
}

export function scanText(text: string, tag: string, config: Config, context?: BindContext): unknown {
  return resultOf(read(text, standaloneField(tag, config), config, COERCED, "value", context));
}
