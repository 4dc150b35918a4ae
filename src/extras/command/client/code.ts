// The data of a written client, and its text. Whatever comes from a plan is a value here, and
// `printCode` quotes it, so no name or key can become code.

import type { Type } from "../../../model/field.ts";
import type * as runTime from "../../client/light/index.ts";

export type RunTimeName = keyof typeof runTime;

/** A part of the run time, or with `args` a call of it. */
export class RunTimePart {
  readonly name: RunTimeName;
  readonly args: readonly Code[] | undefined;

  constructor(name: RunTimeName, args?: readonly Code[]) {
    this.name = name;
    this.args = args;
  }
}

/** Stands for a type, which is written once, under a name. */
export class TypeReference {
  readonly type: Type;

  constructor(type: Type) {
    this.type = type;
  }
}

export type Code = unknown;

export function part(name: RunTimeName): RunTimePart {
  return new RunTimePart(name);
}

export function call(name: RunTimeName, ...args: readonly Code[]): RunTimePart {
  return new RunTimePart(name, args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1));
}

export interface Printing {
  /** The name of a type, and whether it is declared before the code that is being printed. */
  nameOf(type: Type): readonly [name: string, isDeclared: boolean];
  /** Collects the parts of the run time that are named. */
  readonly used: Set<RunTimeName>;
}

/** In ASCII, and safe inside a `<script>` element too. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(
    /[^ -;=-~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function printProperty(key: string, value: Code, printing: Printing): string {
  // Only a computed `__proto__` is an ordinary key.
  const name = key === "__proto__" ? `[${quoted(key)}]` : /^[a-z]+$/i.test(key) ? key : quoted(key);
  const isLater = value instanceof TypeReference && !printing.nameOf(value.type)[1];
  const text = printCode(value, printing);
  return isLater ? `get ${name}() { return ${text}; }` : `${name}: ${text}`;
}

export function printCode(code: Code, printing: Printing): string {
  const printAll = (items: readonly Code[]): string =>
    items.map((item) => printCode(item, printing)).join(", ");
  if (code instanceof TypeReference) return printing.nameOf(code.type)[0];
  if (code instanceof RunTimePart) {
    printing.used.add(code.name);
    return code.args ? `${code.name}(${printAll(code.args)})` : code.name;
  }
  if (Array.isArray(code)) return `[${printAll(code)}]`;
  if (typeof code === "string") return quoted(code);
  if (typeof code === "bigint") return `${code}n`;
  if (typeof code !== "object" || code === null) return String(code);
  const entries = Object.entries(code).filter(([, value]) => value !== undefined);
  return `{ ${entries.map(([key, value]) => printProperty(key, value, printing)).join(", ")} }`;
}
