// Reading and printing data that is no request: `bindValue`, `validate`, `convert`, `scan`, `print`.

import { throwDescriptorError } from "../base/descriptor-error.ts";
import { remembered } from "../base/objects.ts";
import { valueScope } from "../base/scope.ts";
import { DescriptorCache } from "../descriptor/cache.ts";
import { compileField } from "../descriptor/field.ts";
import type { BindResult } from "../descriptor/infer/descriptor.ts";
import type { BindContext } from "../model/context.ts";
import type { Field } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import type { Issue } from "../model/issue.ts";
import { anyFieldIn } from "../model/walk.ts";
import { startRun } from "../read/field.ts";
import { readNamed } from "../read/hook.ts";
import { Pending } from "../read/pending.ts";
import type { Run } from "../read/run.ts";
import { treeOfEntries, treeOfParsedQuery } from "../wire/form-data.ts";
import { HEADER_INPUT, TEXT_INPUT } from "../wire/input/text.ts";
import { LONE_VALUE_INPUT, VALUES_INPUT } from "../wire/input/values.ts";
import { printField } from "../write/print.ts";
import type { Config } from "./config.ts";
import { capIssues, resultOf } from "./execute.ts";
import type { BindValueOptions } from "./options.ts";
import { toBindResult } from "./plan.ts";

const CANNOT_WAIT =
  "an async rule or schema needs bind; bindValue, validate, convert and scan do not wait";
const fieldCaches = new WeakMap<Config, DescriptorCache<Field>>();

const hasAsyncRule = /* @__PURE__ */ anyFieldIn(
  ({ type }) => "rules" in type && type.rules.some(({ row }) => row.waits),
);

/** Compiles a tag or a shape that is in no descriptor, once for each binder. */
function standaloneField(written: unknown, config: Config): Field {
  const cache = remembered(fieldCaches, config, () => new DescriptorCache<Field>());
  return cache.get(written, (copy) => {
    const { field } = compileField(copy, config);
    return hasAsyncRule(field) ? throwDescriptorError(CANNOT_WAIT) : field;
  });
}

function readNow(
  raw: unknown,
  field: Field,
  config: Config,
  input: Input,
  source = "value",
  context?: BindContext,
): Run {
  const run = startRun(valueScope(config.settings, context), config.tables);
  run.source = source;
  run.result = readNamed(field, raw, input, run);
  if (run.result instanceof Pending) throwDescriptorError(CANNOT_WAIT);
  return capIssues(run);
}

function readData(data: unknown, shape: unknown, config: Config, options?: BindValueOptions): Run {
  const source = options?.source;
  if (source && source !== "query") throwDescriptorError('source must be "query"');
  // A promise has none of the keys, so every field would quietly take its default.
  if (typeof (data as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function") {
    throw new TypeError("the data is a promise; await it first");
  }
  const field = standaloneField(shape, config);
  if (data instanceof Headers) return readNow(data, field, config, HEADER_INPUT, "header");
  const tree = treeOfEntries(data) ?? (source && treeOfParsedQuery(data));
  if (!tree) return readNow(data, field, config, VALUES_INPUT);
  return readNow(tree, field, config, TEXT_INPUT, data instanceof FormData ? "form" : "query");
}

export function bindData(
  data: unknown,
  shape: unknown,
  config: Config,
  options?: BindValueOptions,
): unknown {
  return resultOf(readData(data, shape, config, options));
}

export function safeBindData(
  data: unknown,
  shape: unknown,
  config: Config,
  options?: BindValueOptions,
): BindResult<unknown> {
  return toBindResult(readData(data, shape, config, options));
}

export function validateData(data: unknown, shape: unknown, config: Config): Issue[] {
  return readData(data, shape, config).issues;
}

export function convertValue(value: unknown, type: string, config: Config): unknown {
  return resultOf(readNow(value, standaloneField(type, config), config, LONE_VALUE_INPUT));
}

/** The field of `scan` and `print`. One text has no repeated keys, so a list splits on commas. */
function textField(tag: string, config: Config): Field {
  const field = standaloneField(tag, config);
  return field.type.form === "list" && !field.separator
    ? standaloneField(`${tag} split[,]`, config)
    : field;
}

export function scanText(
  text: string,
  tag: string,
  config: Config,
  context?: BindContext,
): unknown {
  return resultOf(
    readNow(text, textField(tag, config), config, LONE_VALUE_INPUT, "value", context),
  );
}

export function printByTag(
  value: unknown,
  tag: string,
  config: Config,
  context?: BindContext,
): string {
  return printField(value, textField(tag, config), valueScope(config.settings, context));
}
