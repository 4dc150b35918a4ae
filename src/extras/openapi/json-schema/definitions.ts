// The schemas that may stand apart from where they are used: named ones, and those that hold
// themselves. Until `references.ts` gives them their places, a reference points at the definition
// itself.

import { throwDescriptorError } from "../../../base/descriptor-error.ts";
import { remembered } from "../../../base/objects.ts";
import type { Field } from "../../../model/field.ts";
import type { Keywords } from "./keywords.ts";
import { isSameShape } from "./same-shape.ts";

export interface Naming {
  readonly name: string;
  /** It is to stand apart even if it does not hold itself. */
  readonly isWanted: boolean;
  /** Of several schemas that want one name, that of the lowest rank gets it. */
  readonly rank: number;
}

export interface Definition extends Naming {
  /** `undefined` while it is being written. */
  schema: Keywords | undefined;
  holdsItself: boolean;
}

const TARGET: unique symbol = Symbol();

export function targetOf(schema: object): Definition | undefined {
  return (schema as { [TARGET]?: Definition })[TARGET];
}

/** The keywords beside a reference. */
export function besideReference(schema: Keywords): Keywords {
  const { $ref: _, [TARGET]: __, ...rest } = schema as Keywords & { [TARGET]?: Definition };
  return rest;
}

/** What a reference stands for, with the keywords beside it. Any other schema stays as it is. */
export function resolved(schema: Keywords): Keywords {
  const target = targetOf(schema)?.schema;
  return target ? { ...target, ...besideReference(schema) } : schema;
}

/** The definitions of one document. */
export class Definitions {
  readonly #known = new Map<object, Map<string, Definition>>();
  readonly #owners = new Map<string, Field>();
  readonly #reserved: readonly string[];
  #depth = 0;

  constructor(reserved: readonly string[] = []) {
    this.#reserved = reserved;
  }

  /** Holds a component's name, and the one in the field's tag, to one shape. */
  claim(name: string, field: Field): void {
    const word = `named[${field.name}]`;
    // `Problem` is kept in any direction. A hand-written `Car` may stand beside a `CarInput`.
    const taken = this.#reserved.find(
      (other) => other === name || (other === "Problem" && other === field.name),
    );
    if (taken) throwDescriptorError(`${word}: the document already has a schema ${taken}`);
    for (const claimed of [field.name ?? name, name]) {
      const owner = remembered(this.#owners, claimed, () => field);
      if (owner.name !== field.name || !isSameShape(owner, field)) {
        throwDescriptorError(`${word}: two different shapes would be called ${claimed}`);
      }
    }
  }

  /**
   * The schema that `write` gives, or a reference to it. It is written once for each `origin` and
   * `variant`.
   */
  define(origin: object, variant: string, naming: Naming, write: () => Keywords): Keywords {
    const variants = remembered(this.#known, origin, () => new Map<string, Definition>());
    let definition = variants.get(variant);
    if (definition) definition.holdsItself ||= !definition.schema;
    else {
      definition = { ...naming, schema: undefined, holdsItself: false };
      variants.set(variant, definition);
      this.#depth++;
      definition.schema = write();
      this.#depth--;
    }
    const standsApart = definition.isWanted || (definition.holdsItself && this.#depth > 0);
    return standsApart ? { $ref: definition.name, [TARGET]: definition } : { ...definition.schema };
  }
}
