import { Pending, settled } from "../../read/pending.ts";
import type { Checked } from "./checked.ts";

/** Far past any real value, and well within the stack. */
export const MAX_DEPTH = 500;
const MAX_NAME_LENGTH = 200;

/** Why a value is not of its field. It is no `Error`, since the options of a union make many. */
export class Mismatch {
  /** Worded to follow the name. It never repeats the value. */
  readonly message: string;
  /** The way to the value, such as `.rows[0].id`. */
  readonly way: string;
  /** No other option of a union could do better. */
  readonly isFinal: boolean;

  constructor(message: string, way = "", isFinal = false) {
    this.message = message;
    this.way = way;
    this.isFinal = isFinal;
  }

  /** The same, as seen from what holds the value. */
  under(step: string | number): Mismatch {
    const way = (typeof step === "number" ? `[${step}]` : `.${step}`) + this.way;
    return new Mismatch(this.message, way.slice(0, MAX_NAME_LENGTH), this.isFinal);
  }

  /** `whole` is the name of the value that the way starts at. */
  sentence(whole: string): string {
    return `${this.way.replace(/^\./, "") || whole} ${this.message}`;
  }
}

export function isNot(expected: string): Mismatch {
  return new Mismatch(`must be ${expected}`);
}

export function tooDeep(): Mismatch {
  return new Mismatch(`holds itself, or nests more than ${MAX_DEPTH} levels deep`, "", true);
}

/** Checks what a value holds, up to the first mismatch, and makes one `Checked` of it. */
export function gather(
  count: number,
  checkAt: (index: number) => unknown,
  stepAt: (index: number) => string | number,
  assemble: (children: (Checked | undefined)[]) => Checked,
): unknown {
  const children: unknown[] = [];
  let waits = false;
  for (let index = 0; index < count; index++) {
    const child = checkAt(index);
    if (child instanceof Mismatch) return child.under(stepAt(index));
    waits ||= child instanceof Pending;
    children.push(child);
  }
  if (!waits) return assemble(children as Checked[]);
  const all = Promise.all(children.map(settled));
  return new Pending(all.then((known) => gather(count, (index) => known[index], stepAt, assemble)));
}
