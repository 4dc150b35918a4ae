import { remembered } from "../../base/objects.ts";

/** The runtime has refused `new Function`. A browser would report each further attempt. */
let isForbidden = false;
let buildCount = 0;

/** The functions built so far, by part of the model and variant, for all plans to share. */
const built = new WeakMap<object, Map<object | undefined, unknown>>();

interface Definition {
  readonly part: object;
  readonly variant: object | undefined;
  readonly name: string;
  readonly write: () => string;
}

/** JavaScript being written. Every value in it is a constant that is passed in, or a quoted key. */
export class SourceCode {
  readonly #constants = new Map<unknown, string>();
  readonly #definitions: Definition[] = [];
  readonly #names = new Map<object, Map<object | undefined, string>>();

  /** The name under which the code finds a value. */
  constant(value: unknown): string {
    // A `Map` takes -0 for 0.
    if (Object.is(value, -0)) return "-0";
    if (!this.#constants.has(value)) this.#constants.set(value, `c${this.#constants.size}`);
    return this.#constants.get(value) as string;
  }

  /** A call of a function that is passed in. */
  call(callee: unknown, ...args: string[]): string {
    return `${this.constant(callee)}(${args.join(", ")})`;
  }

  /** The name of the function for a part of the model. Each is written once, so they may recur. */
  define(
    part: object,
    variant: object | undefined,
    parameters: string,
    writeBody: () => string[],
  ): string {
    const earlier = built.get(part)?.get(variant);
    if (earlier) return this.constant(earlier);
    const names = remembered(this.#names, part, () => new Map());
    return remembered(names, variant, () => {
      const name = `f${this.#definitions.length}`;
      const write = (): string => `function ${name}(${parameters}) {\n${writeBody().join("\n")}\n}`;
      this.#definitions.push({ part, variant, name, write });
      return name;
    });
  }

  /** Gives `undefined` where code cannot be generated. */
  build(main: string): unknown {
    const definitions = this.#definitions;
    if (!definitions.length) return [...this.#constants].find(([, name]) => name === main)?.[0];
    if (isForbidden) return undefined;
    // Writing one function may define more, which this loop then reaches without recursion.
    const functions: string[] = [];
    for (const { write } of definitions) functions.push(write());
    // The count makes each text unique. Equal texts would share type feedback, and run slower.
    const header = `"use strict"; /* ${++buildCount} */ const [${[...this.#constants.values()]}] = constants;`;
    const footer = `return [${main}, ${definitions.map(({ name }) => name)}];`;
    try {
      const make = new Function("constants", [header, ...functions, footer].join("\n"));
      const [result, ...made]: unknown[] = make([...this.#constants.keys()]);
      for (const [index, { part, variant }] of definitions.entries())
        remembered(built, part, () => new Map()).set(variant, made[index]);
      return result;
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      isForbidden = true;
      return undefined;
    }
  }
}

export function quote(key: string): string {
  return JSON.stringify(key);
}
