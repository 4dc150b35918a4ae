import { canGenerate, generateFunction } from "../base/generated-code.ts";
import { remembered } from "../base/objects.ts";

/**
 * Constants are parameters, which are quickest to compile. A call takes only so many arguments, so
 * the rest are read from the array `c`.
 */
const MAX_PARAMETERS = 10_000;

/** The functions built so far, by part of the model, for all plans to share. */
const built = new WeakMap<object, unknown>();

interface Definition {
  readonly name: string;
  readonly write: () => string;
}

/** JavaScript being written. Every value in it is a constant that is passed in, or a quoted key. */
export class SourceCode {
  readonly #constants = new Map<unknown, string>();
  readonly #definitions = new Map<object, Definition>();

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
  define(part: object, parameters: string, writeBody: () => string[]): string {
    const earlier = built.get(part);
    if (earlier) return this.constant(earlier);
    const name = `f${this.#definitions.size}`;
    const write = (): string => `function ${name}(${parameters}) {\n${writeBody().join("\n")}\n}`;
    return remembered(this.#definitions, part, () => ({ name, write })).name;
  }

  /** Gives the function that was defined for `main`; `undefined` where code cannot be generated. */
  build(main: object): unknown {
    if (built.has(main) || !canGenerate()) return built.get(main);
    const definitions = this.#definitions;
    // Writing one function may define more, which this loop then reaches without recursion.
    let functions = "";
    for (const { write } of definitions.values()) functions += write();
    const values = [...this.#constants.keys()];
    const parameters = [...this.#constants.values()].slice(0, MAX_PARAMETERS);
    const names = [...definitions.values()].map(({ name }) => name);
    const make = generateFunction(`c,${parameters}`, `${functions} return [${names}];`);
    const made = make?.(values, ...values.slice(0, MAX_PARAMETERS)) as unknown[] | undefined;
    if (made)
      for (const [index, part] of [...definitions.keys()].entries()) built.set(part, made[index]);
    return built.get(main);
  }
}
