import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { Program } from "../../binder/config.ts";
import { type HasProgram, PROGRAM } from "../../binder/program.ts";
import type { Plan } from "../../descriptor/infer/descriptor.ts";
import { buildRequest } from "./request/build.ts";
import type { CallValues } from "./request-values.ts";
import { expectedBody } from "./response/read.ts";
import type { ClientResult, PartialResult } from "./result.ts";
import { decodeAnyCharset } from "./shared/any-body.ts";
import { type Callable, type CallInit, type ClientOptions, clientMethod } from "./shared/call.ts";

type WholeMethod<P> =
  Record<never, never> extends CallValues<P>
    ? (values?: CallValues<P>, init?: CallInit) => Promise<ClientResult<P>>
    : (values: CallValues<P>, init?: CallInit) => Promise<ClientResult<P>>;

type RangeInit = CallInit & {
  headers: Record<string, string> & ({ range: string } | { Range: string });
};

/** Only a call that names a Range has the status 206, so that no other must handle it. */
type MethodOf<P> = [PartialResult<P>] extends [never]
  ? WholeMethod<P>
  : ((
      values: CallValues<P> | (Record<never, never> extends CallValues<P> ? undefined : never),
      init: RangeInit,
    ) => Promise<ClientResult<P> | PartialResult<P>>) &
      WholeMethod<P>;

/** A method for each plan. Its values may be left out if all of them may. */
export type Client<Plans> = {
  readonly [Name in keyof Plans as Plans[Name] extends Pick<Plan, "~plan">
    ? Name
    : never]: MethodOf<Plans[Name]>;
};

/** A handler holds a program too, but it is the server's. */
function programIn(member: unknown): Program | undefined {
  return typeof member === "object" ? (member as HasProgram | null)?.[PROGRAM] : undefined;
}

/** The plans among an object's members that have a method and a path. */
export function routedPlansIn(members: object): [name: string, program: Program][] {
  return Object.entries(members).flatMap(([name, member]) => {
    const program = programIn(member);
    return program?.method && program.path ? [[name, program]] : [];
  });
}

/** Bundlers make a module as an object with no prototype, or with getters. */
function isModule(members: object, name: string): boolean {
  return (
    !Object.getPrototypeOf(members) ||
    !("value" in (Object.getOwnPropertyDescriptor(members, name) ?? {}))
  );
}

function callableOf(program: Program): Callable {
  return {
    build: (values, { base, search, headers }) =>
      buildRequest(program, values, { url: base + program.path + search, headers }),
    expect: (exchange) => expectedBody(program, exchange),
    decode: decodeAnyCharset,
  };
}

/**
 * A method for each plan, which sends its values and reads the response as the plan declares it. An
 * undeclared status, or a body that does not fit, throws an error that holds the `response`.
 *
 * @example
 * const api = createClient({ getCar }, { baseUrl: "https://example.com" });
 * const { status, body } = await api.getCar({ id: 7n });
 */
export function createClient<const Plans extends Readonly<Record<string, Plan>>>(
  plans: Plans,
  options: ClientOptions,
): Client<Plans>;
/** A method for each plan that a module exports. Its other exports are ignored. */
export function createClient<Module extends object>(
  module: Module & ([keyof Client<Module>] extends [never] ? "must export a plan" : unknown),
  options: ClientOptions,
): Client<Module>;
export function createClient(plans: object, options: ClientOptions): object {
  const routed = new Map(routedPlansIn(plans));
  for (const [name, member] of Object.entries(plans)) {
    const isMeantAsPlan = !routed.size || (programIn(member) && !isModule(plans, name));
    if (isMeantAsPlan && !routed.has(name))
      throwDescriptorError(`${name}: a client needs a plan with a method and a path`);
  }
  const methods = [...routed].map(([name, program]) => [
    name,
    clientMethod(name, callableOf(program), options),
  ]);
  return Object.fromEntries(methods);
}
