// For the run in compat/ that forbids generated code.
import { compileFunction } from "node:vm";

const isForbidden = process.execArgv.includes("--disallow-code-generation-from-strings");

/** Lets `new Function` work during `work`, for a tool that needs it, as Ajv and Express 4 do. */
export function withCodeGeneration(work) {
  if (!isForbidden) return work();
  const original = globalThis.Function;
  const restore = () => Object.assign(globalThis, { Function: original });
  globalThis.Function = new Proxy(original, {
    construct: (_, texts) => compileFunction(texts.at(-1), texts.slice(0, -1)),
  });
  let result = null;
  try {
    result = work();
    return result instanceof Promise ? result.finally(restore) : result;
  } finally {
    if (!(result instanceof Promise)) restore();
  }
}
