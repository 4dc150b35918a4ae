import { remembered } from "../../base/objects.ts";

/** Once refused, always refused; and under a browser's CSP each attempt is reported. */
let isForbidden = false;
let buildCount = 0;

/** JavaScript being written. Every value in it is a constant that is passed in, or a quoted key. */
export class SourceCode {
  readonly #constants = new Map<unknown, string>();
  readonly #functions: string[] = [];
  readonly #names = new Map<object, Map<object | undefined, string>>();
  #count = 0;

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
    const names = remembered(this.#names, part, () => new Map());
    let name = names.get(variant);
    if (!name) {
      name = `f${this.#count++}`;
      names.set(variant, name);
      this.#functions.push(`function ${name}(${parameters}) {\n${writeBody().join("\n")}\n}`);
    }
    return name;
  }

  /** Gives `undefined` where code cannot be generated. */
  build(main: string): unknown {
    if (isForbidden) return undefined;
    // Engines share what they learn among functions of one text, and many plans have the same.
    const header = `"use strict"; /* ${++buildCount} */ const [${[...this.#constants.values()]}] = constants;`;
    try {
      const make = new Function(
        "constants",
        [header, ...this.#functions, `return ${main};`].join("\n"),
      );
      return make([...this.#constants.keys()]);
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
