import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import { isPlainObject } from "../base/objects.ts";
import { bodyNeeds } from "../body/needs.ts";
import { fieldOf, isSchema, resultKey } from "../descriptor/field.ts";
import { type Entry, fieldsOf, type Program } from "../model/field.ts";
import type { CompileOptions } from "../model/options.ts";
import { groupReader } from "../read/read-group.ts";
import type { Config } from "./config.ts";
import { withOptions } from "./settings.ts";

/** The key under which a plan, or a handler made from one, holds its program. */
export const PROGRAM: unique symbol = Symbol.for("tagbind.program");

export interface HasProgram {
  readonly [PROGRAM]?: Program;
}

function entryOf(key: string, value: unknown, config: Config): Entry {
  if (!isSchema(value)) {
    if (typeof value === "function") return { key, custom: value as NonNullable<Entry["custom"]> };
    if (isPlainObject(value)) return { key, group: entriesOf(value, config) };
  }
  const field = fieldOf(value, config);
  if (!field.tag.sources.length) throwDescriptorError(`names no source, such as query[${key}]`);
  if ("from" in field.tag.modifiers) throwDescriptorError("from belongs in a shape; here the source holds the name");
  return { key, field };
}

function entriesOf(descriptor: object, config: Config): Entry[] {
  if (!isPlainObject(descriptor) || isSchema(descriptor))
    throwDescriptorError("a descriptor is a plain object of fields");
  return Object.entries(descriptor).map(([key, value]) =>
    withErrorPrefix(`${key}: `, () => entryOf(resultKey(key), value, config)),
  );
}

function buildProgram(descriptor: object, config: Config): Program {
  const entries = entriesOf(descriptor, config);
  const body = bodyNeeds(fieldsOf(entries));
  return { config, settings: config.settings, entries, read: groupReader(entries), body, checks: [] };
}

/** The program of a descriptor or a plan. A plan keeps the binder that made it. */
export function programOf(descriptor: object, config: Config, options?: CompileOptions<never>): Program {
  const program =
    (descriptor as HasProgram | undefined)?.[PROGRAM] ??
    config.programs.get(descriptor, () => buildProgram(descriptor, config));
  if (!options) return program;
  const checks = options.check ? [...program.checks, options.check] : program.checks;
  return { ...program, settings: withOptions(program.settings, options), checks: checks as Program["checks"] };
}
