// A handler with `returns` throws away the JSON of the whole value that a helper was given. Until
// its first `await` it is surely the caller. After that no Web API tells it from any other, and any
// other is owed the value as it was at the call.
import { isObject } from "../base/objects.ts";
import { stringify } from "../wire/json-form.ts";
import type { Made } from "./made-from.ts";

let isOnStack = false;
let unfinished = 0;

function start(call: () => unknown): unknown {
  const before = isOnStack;
  isOnStack = true;
  try {
    return call();
  } finally {
    isOnStack = before;
  }
}

/** Calls the function of a handler that has `returns`. */
export async function whileDeclared(call: () => unknown): Promise<unknown> {
  unfinished++;
  try {
    return await start(call);
  } finally {
    unfinished--;
  }
}

function whenRead(textOf: () => string): ReadableStream<Uint8Array> {
  function pull(controller: ReadableStreamDefaultController<Uint8Array>): void {
    controller.enqueue(new TextEncoder().encode(textOf()));
    controller.close();
  }
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

/** Whether `JSON.stringify` needs no replacer for a value. One makes it three times as slow. */
function isBareJson(value: unknown, depth = 0): boolean {
  if (!isObject(value)) return typeof value !== "bigint" && typeof value !== "function";
  if (depth > 32) return false;
  if (value.toJSON) return value.toJSON === Date.prototype.toJSON;
  if (Array.isArray(value)) return value.every((item) => isBareJson(item, depth + 1));
  if (Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const key in value) if (!isBareJson(value[key], depth + 1)) return false;
  return true;
}

/**
 * The body of `json(value)`. A row that points back at its parent has no JSON, but its declared keys
 * do. So while a declared handler may be the caller, the error waits for whoever reads the whole.
 */
export function helperJson(value: unknown): [body: BodyInit, failure?: Made["failure"]] {
  if (isOnStack) return [whenRead(() => stringify(value))];
  try {
    const isBare = unfinished > 0 && isObject(value) && isBareJson(value);
    return [isBare ? JSON.stringify(value) : stringify(value)];
  } catch (error) {
    if (!unfinished) throw error;
    const fail = (): never => {
      throw error;
    };
    return [whenRead(fail), { error }];
  }
}
