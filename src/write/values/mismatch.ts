/** Far past any real value, and well within the stack. */
export const MAX_DEPTH = 500;
const MAX_PATH_LENGTH = 200;

/** Why a value does not fit its field. It is no `Error`, since the options of a union make many. */
export class Mismatch {
  /** Follows the value's name, as in "must be an integer". It never repeats the value. */
  readonly message: string;
  /** Where the value is, such as `.rows[0].id`. */
  readonly path: string;
  /** No other option of a union could do better. */
  readonly isFinal: boolean;

  constructor(message: string, path = "", isFinal = false) {
    this.message = message;
    this.path = path;
    this.isFinal = isFinal;
  }

  /** The same mismatch, with the key or the index of its value put before the path. */
  under(step: string | number): Mismatch {
    const path = (typeof step === "number" ? `[${step}]` : `.${step}`) + this.path;
    return new Mismatch(this.message, path.slice(0, MAX_PATH_LENGTH), this.isFinal);
  }

  /** The path and the message. `rootName` stands in for an empty path. */
  describe(rootName: string): string {
    return `${this.path.replace(/^\./, "") || rootName} ${this.message}`;
  }
}

export function wrongType(expected: string): Mismatch {
  return new Mismatch(`must be ${expected}`);
}

export function tooDeep(): Mismatch {
  return new Mismatch(`holds itself, or nests more than ${MAX_DEPTH} levels deep`, "", true);
}
