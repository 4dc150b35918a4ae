import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { DERIVATIONS, DERIVED_KEY, forbidDerivedOptions } from "../../descriptor/derived.ts";
import { compileDescriptor } from "../../descriptor/group.ts";
import { compileReturns } from "../../descriptor/returns.ts";
import type { Returns } from "../../model/returns.ts";
import {
  derivationsOf,
  fieldEntriesOf,
  ownFieldEntriesOf,
  readsBody,
  sourcesOf,
} from "../../model/walk.ts";
import { challengeOf } from "../../read/sources.ts";
import { declaredResponder } from "../../write/declared.ts";
import type { Config, Deriver, Program } from "../config.ts";
import { compiledOnce, lazyAddressOf } from "../lazy.ts";
import { programOfPlan } from "../program.ts";
import { executeWithDerived } from "./execute.ts";
import { withNeeds } from "./needs.ts";
import type { CompiledDerivation, DeriveFunction, DeriveOptions } from "./types.ts";

const DERIVER: Deriver = { execute: executeWithDerived, withNeeds };

function inputsOf(
  descriptor: object,
  config: Config,
): Pick<Program, "group" | "checks" | "config"> {
  const plan = programOfPlan(descriptor);
  if (plan) return plan;
  // The route's binder may have a hook, for which each field must keep its own tag.
  const compiler = { ...config, tables: { ...config.tables, hook() {} } };
  return { group: compileDescriptor(descriptor, compiler), checks: [], config };
}

function refusalsOf(options: DeriveOptions, config: Config): Returns | undefined {
  forbidDerivedOptions(options);
  const unknown = Object.keys(options).find((name) => name !== "returns");
  if (unknown) throwDescriptorError(`derive has no option "${unknown}"`);
  const returns = options.returns && compileReturns(options.returns, config);
  const success = [...(returns?.keys() ?? [])].find((status) => status < "3");
  if (success)
    throwDescriptorError(`returns: ${success}: a derived field refuses with 300 or more`);
  return returns;
}

function compileDerivation(
  descriptor: object,
  fn: DeriveFunction,
  options: DeriveOptions | undefined,
  binderConfig: Config,
): CompiledDerivation {
  const { group, checks, config } = inputsOf(descriptor, binderConfig);
  const returns = refusalsOf(options ?? {}, config);
  const fields = ownFieldEntriesOf(group);
  return {
    group,
    returns,
    checks,
    fn,
    deriver: DERIVER,
    readsBody: fields.some(readsBody),
    nested: derivationsOf(group),
    changingSources: sourcesOf(fields).filter(({ row }) => row.changesWithinRequest),
    challenge: challengeOf(sourcesOf(fieldEntriesOf(group))),
    responder: returns && declaredResponder(returns, { tables: config.tables, mayGenerate: false }),
  };
}

export function createDerived(
  descriptor: object,
  fn: DeriveFunction,
  options: DeriveOptions | undefined,
  config: Config,
): object {
  if (typeof fn !== "function" || DERIVED_KEY in fn)
    throwDescriptorError("derive takes a descriptor and a function");
  const derivation = compiledOnce(lazyAddressOf(descriptor, config), () =>
    compileDerivation(descriptor, fn, options, config),
  );
  // Whatever takes it for an ordinary function, such as `app.use`, must fail and not pass.
  const field = (): never =>
    throwDescriptorError(
      "a derived field cannot be called; put it in a descriptor, or under needs",
    );
  DERIVATIONS.set(field, derivation);
  return Object.assign(field, { [DERIVED_KEY]: true });
}
