import { throwDescriptorError } from "../base/descriptor-error.ts";
import { IS_WORKERD } from "../base/runtime.ts";
import { bodyFieldsOf } from "../body/body-fields.ts";
import { derivationOf, forbidDerivedOptions, neededDerivations } from "../descriptor/derived.ts";
import { compileDescriptor } from "../descriptor/group.ts";
import type { Declaration } from "../descriptor/infer/returns.ts";
import { compileReturns } from "../descriptor/returns.ts";
import type { Derivation, Group } from "../model/entry.ts";
import { derivationsOf, fieldEntriesOf } from "../model/walk.ts";
import { requiredCredentials } from "../read/credentials.ts";
import { generateAtStart } from "../read/fast/generated.ts";
import { groupReader } from "../read/fast/group.ts";
import { type EntryReader, readGroup } from "../read/group.ts";
import { checkPathParams } from "../route/path/check-params.ts";
import type { Config, Deriver, Program } from "./config.ts";
import type { CompileOptions } from "./options.ts";
import { withOptions } from "./settings.ts";

/** The key under which a plan, or a handler made from one, holds its program. */
export const PROGRAM: unique symbol = Symbol.for("tagbind.program");

export interface HasProgram {
  readonly [PROGRAM]?: Program;
}

function mayGenerate({ options, tables }: Config): boolean {
  return options.generate !== false && !tables.hook;
}

/** The fast path, unless there is a hook, which must see every field. */
export function readerOf({ reader, group, config }: Program): EntryReader {
  reader.read ??= config.tables.hook
    ? (run) => readGroup(group, run)
    : groupReader(group, mayGenerate(config));
  return reader.read;
}

function deriverOf(derivation: Derivation | undefined): Deriver | undefined {
  return (derivation as { deriver: Deriver } | undefined)?.deriver;
}

/** Takes the options from `base`, and computes the rest from the group. */
function buildProgram(
  group: Group,
  base: Pick<Program, "config" | "settings" | "checks" | "openapi">,
): Program {
  if (IS_WORKERD && mayGenerate(base.config)) generateAtStart(group);
  return {
    ...base,
    group,
    body: bodyFieldsOf(group, base.config.tables.hook !== undefined),
    credentials: requiredCredentials(group),
    deriver: deriverOf(derivationsOf(group)[0]),
    reader: {},
  };
}

/** The settings, with the limits of any form among the fields. */
function withFormLimits(settings: Program["settings"], group: Group): Program["settings"] {
  return fieldEntriesOf(group).reduce(
    (all, { htmlForm }) => htmlForm?.withLimits(all) ?? all,
    settings,
  );
}

/** A plan that was spread is still that plan, so a derived field beside it would never run. */
export function programOfPlan(descriptor: object | undefined): Program | undefined {
  const program = (descriptor as HasProgram | undefined)?.[PROGRAM];
  if (program && Object.values(descriptor as object).some(derivationOf))
    throwDescriptorError("a plan cannot be spread; add a derived field to it with needs");
  return program;
}

/** The program of a descriptor or a plan. A plan keeps the binder that made it. */
export function programOf(descriptor: object, config: Config): Program {
  return (
    programOfPlan(descriptor) ??
    config.programs.get(descriptor, (copy) => {
      const group = compileDescriptor(copy, config);
      const settings = withFormLimits(config.settings, group);
      return buildProgram(group, { config, settings, checks: [], openapi: [] });
    })
  );
}

/** The program of a handler or a middleware, with its options and their `needs` applied. */
export function routeProgramOf(
  descriptor: object,
  config: Config,
  options: (CompileOptions<never, unknown> & { needs?: unknown }) | undefined,
): Program {
  const program = programOf(descriptor, config);
  if (!options) return program;
  forbidDerivedOptions(options, "needs");
  const needs = neededDerivations(options.needs);
  const group = deriverOf(Object.values(needs)[0])?.withNeeds(program.group, needs);
  if (!group) return withPlanOptions(program, options);
  let { settings } = program;
  for (const needed of Object.values(needs)) settings = withFormLimits(settings, needed.group);
  return withPlanOptions(buildProgram(group, { ...program, settings }), options);
}

export function withPlanOptions(
  program: Program,
  options: CompileOptions<never, unknown>,
): Program {
  const checks = options.check ? [...program.checks, options.check] : program.checks;
  const method = options.method?.toUpperCase() ?? program.method;
  const path = options.path ?? program.path;
  // A path with no method may be only the part that a router leaves to the handler.
  if (method && path) checkPathParams(program.group, path);
  return {
    ...program,
    settings: withOptions(program.settings, options),
    checks: checks as Program["checks"],
    method,
    path,
    openapi: [...program.openapi, options.openapi ?? {}],
    returns: options.returns
      ? compileReturns(options.returns as Declaration, program.config)
      : program.returns,
  };
}
