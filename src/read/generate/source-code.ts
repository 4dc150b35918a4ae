import { remembered } from "../../base/objects.ts";

/** The runtime has refused `new Function`. A browser would report each further attempt. */
let isForbidden = false;
let buildCount = 0;

/**
 * Constants are parameters, which are quickest to compile. A call takes only so many arguments, so
 * the rest are read from the array `c`.
 */
const MAX_PARAMETERS = 10_000;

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
    const { size } = this.#constants;
    return remembered(this.#constants, value, () =>
      size < MAX_PARAMETERS ? `c${size}` : `c[${size}]`,
    );
  }

  /** A call of a function that is passed in. */
  call(callee: unknown, ...args: string[]): string {
    return `${this.constant(callee)}(${args})`;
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
    let functions = "";
    for (const { write } of definitions) functions += write();
    // The count makes each text unique. Equal texts would share type feedback, and run slower.
    const body = `"use strict"; /* ${++buildCount} */ ${functions} return [${definitions.map(({ name }) => name)}, ${main}];`;
    const values = [...this.#constants.keys()];
    const names = [...this.#constants.values()].slice(0, MAX_PARAMETERS);
    try {
      const make = new Function(`c,${names}`, body);
      const made: unknown[] = make(values, ...values.slice(0, MAX_PARAMETERS));
      definitions.forEach(({ part, variant }, index) => {
        remembered(built, part, () => new Map()).set(variant, made[index]);
      });
      return made.pop();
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
