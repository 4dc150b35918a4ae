import { compileReturns } from "../descriptor/returns.ts";
import { checkPathParams } from "../route/path/check-params.ts";
import type { Program } from "./config.ts";

/**
 * Checks a program's path and compiles its `returns`. A middleware uses neither, so it leaves this
 * to OpenAPI, and their code stays out of its bundle.
 */
export function withDeclarations(program: Program): Program {
  const { method, path, givenReturns, config } = program;
  // A path with no method may be only the part that a router leaves to the handler.
  if (method && path) checkPathParams(program.group, path);
  if (!givenReturns) return program;
  return { ...program, givenReturns: undefined, returns: compileReturns(givenReturns, config) };
}
