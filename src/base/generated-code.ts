/** The runtime has refused `new Function`. A browser would report each further attempt. */
let isForbidden = false;
let count = 0;

type GeneratedFunction = (...constants: unknown[]) => unknown;

/** Whether it is worth writing any code. */
export function canGenerate(): boolean {
  return !isForbidden;
}

/** Gives `undefined` where code cannot be generated. */
export function generateFunction(parameters: string, body: string): GeneratedFunction | undefined {
  if (isForbidden) return undefined;
  try {
    // The count makes each text unique. Equal texts would share type feedback, and run slower.
    return new Function(parameters, `"use strict";/*${++count}*/${body}`) as GeneratedFunction;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    isForbidden = true;
    return undefined;
  }
}

export function quote(key: string): string {
  return JSON.stringify(key);
}
