// The schemas that may become components: named ones, recursive ones and very large ones. Until
// `references.ts` has named them, a reference points at the definition itself.

import { throwDescriptorError, withErrorPrefix } from "../../../base/descriptor-error.ts";
import { isObject, isPlainObject, remembered } from "../../../base/objects.ts";
import type { Field } from "../../../model/field.ts";
import { type Keywords, mapValues } from "./keywords.ts";
import { type ComparedTypes, isSameShape } from "./same-shape.ts";

export interface Naming {
  readonly name: string;
  /** The program gave the name, so this is a component even if it is not recursive. */
  readonly isExplicit: boolean;
  /** Of several schemas that want one name, that of the lowest rank gets it. */
  readonly rank: number;
}

export interface Definition extends Naming {
  /** Until it is written, only what is known beforehand. */
  schema: Keywords;
  isWritten: boolean;
  /** It cannot be written in place, so each use of it is a reference. */
  needsReference: boolean;
  isRecursive: boolean;
  /** Of the definitions on a cycle, the one with the highest priority becomes the component. */
  readonly priority: number;
}

interface Link {
  readonly definition: Definition;
  /** The field that refers to it. There is none inside a library's schema. */
  readonly field: Field | undefined;
}

/** Copies of a schema with more objects than this, inside each other, would flood a document. */
export const MAX_INLINE_OBJECTS = 500;
/** Shapes deeper than this wait in a queue, so that linked ones cannot overflow the call stack. */
export const MAX_CALL_DEPTH = 50;

const LINK: unique symbol = Symbol();

export function targetOf(schema: object): Definition | undefined {
  return (schema as { [LINK]?: Link })[LINK]?.definition;
}

/** Whether a schema is a reference that lies on a cycle. */
export function isRecursiveReference(schema: object): boolean {
  const link = (schema as { [LINK]?: Link })[LINK];
  return Boolean((link?.field ?? link?.definition)?.isRecursive);
}

/** The keywords beside a reference. */
function besideReference(schema: Keywords): Keywords {
  const { $ref: _, [LINK]: __, ...rest } = schema as Keywords & { [LINK]?: Link };
  return rest;
}

/** A target's schema, with the keywords that stood beside a reference to it. */
export function withSiblings(target: Keywords, siblings: Keywords): Keywords {
  const both = target.allOf && siblings.allOf && { allOf: [target.allOf, siblings.allOf].flat() };
  return { ...target, ...siblings, ...(both as Keywords | undefined) };
}

/** What a reference stands for, with the keywords beside it. Any other schema stays as it is. */
export function resolved(schema: Keywords): Keywords {
  const target = targetOf(schema)?.schema;
  return target ? withSiblings(target, besideReference(schema)) : schema;
}

/** A copy of some data in which `change` has replaced each reference. */
export function mapReferences(
  data: unknown,
  change: (reference: Keywords, target: Definition) => unknown,
): unknown {
  if (Array.isArray(data)) return data.map((item) => mapReferences(item, change));
  if (!isPlainObject(data)) return data;
  const target = targetOf(data);
  const copy = mapValues(target ? besideReference(data) : data, (inner) =>
    mapReferences(inner, change),
  );
  return target ? change(copy, target) : copy;
}

/** How many objects and arrays some data holds. References are not followed. */
export function countObjects(data: unknown): number {
  if (!isObject(data)) return 0;
  return Object.values(data).reduce<number>((sum, inner) => sum + countObjects(inner), 1);
}

/** What `define` is asked for. It is written once for each `origin` and `variant`. */
interface Wanted {
  readonly origin: object;
  readonly variant: string;
  readonly naming: Naming;
  readonly field?: Field;
}

/** A reader looks for a name first, and then for a union or a shape, not for a list around one. */
function priorityOf({ isExplicit }: Naming, field: Field | undefined): number {
  if (isExplicit) return 3;
  return field?.type.form === "keyedUnion" ? 2 : Number(field?.type.form === "shape");
}

/** The definitions of one document. */
export class Definitions {
  /** The JSON Schemas that libraries gave for this document, by schema and then by side. */
  readonly librarySchemas: Map<object, Map<string, object>> = new Map();
  readonly #known = new Map<object, Map<string, Definition>>();
  readonly #owners = new Map<string, Field>();
  readonly #compared: ComparedTypes = new Map();
  readonly #reserved: readonly string[];
  readonly #queue: (() => void)[] = [];
  /** The definitions that are being written, the outermost first. */
  readonly #open: Definition[] = [];

  constructor(reserved: readonly string[] = []) {
    this.#reserved = reserved;
  }

  /** Throws if another shape already has this component's name, or the one in the field's tag. */
  claim(name: string, field: Field): void {
    const word = `named[${field.name}]`;
    // `Problem` is reserved in both directions. A user's own `Car` may stand beside a `CarInput`.
    const taken = this.#reserved.find(
      (other) => other === name || (other === "Problem" && other === field.name),
    );
    if (taken) throwDescriptorError(`${word}: the document already has a schema ${taken}`);
    for (const claimed of [field.name ?? name, name]) {
      const owner = remembered(this.#owners, claimed, () => field);
      if (owner.name !== field.name || !isSameShape(owner, field, this.#compared)) {
        throwDescriptorError(`${word}: two different shapes would be called ${claimed}`);
      }
    }
  }

  /** The schema that `write` gives, or a reference to it. */
  define({ origin, variant, naming, field }: Wanted, write: () => Keywords): Keywords {
    const isShape = field?.type.form === "shape";
    const variants = remembered(this.#known, origin, () => new Map<string, Definition>());
    const isNew = !variants.has(variant);
    const definition = remembered(variants, variant, () => ({
      ...naming,
      schema: isShape ? { type: "object" } : {},
      isWritten: false,
      needsReference: false,
      isRecursive: false,
      priority: priorityOf(naming, field),
    }));
    definition.isRecursive ||= Boolean(field?.isRecursive);

    if (isNew && isShape && this.#open.length >= MAX_CALL_DEPTH) {
      definition.needsReference = true;
      this.#queue.push(() =>
        withErrorPrefix(`in ${naming.name}: `, () => this.#write(definition, write)),
      );
    } else if (isNew) {
      this.#write(definition, write);
      definition.needsReference ||= isShape && countObjects(definition.schema) > MAX_INLINE_OBJECTS;
      if (!this.#open.length) this.#writeQueued();
    } else if (!definition.isWritten && !definition.needsReference) {
      // Written once more, it reaches the definition that is to end this cycle.
      const cycle = this.#open.slice(this.#open.lastIndexOf(definition));
      if (cycle.some(({ priority }) => priority > definition.priority))
        this.#write(definition, write);
      else definition.needsReference = definition.isRecursive = true;
    }
    return naming.isExplicit || (definition.needsReference && this.#open.length > 0)
      ? { $ref: definition.name, [LINK]: { definition, field } }
      : { ...definition.schema };
  }

  #write(definition: Definition, write: () => Keywords): void {
    this.#open.push(definition);
    definition.schema = write();
    definition.isWritten = true;
    this.#open.pop();
  }

  #writeQueued(): void {
    for (const work of this.#queue) work();
    this.#queue.length = 0;
  }
}
