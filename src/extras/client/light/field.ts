// What a written client has in place of the model, and the walk of a value beside it.

import { throwCannotSend } from "../shared/cannot-send.ts";
import type { WireEntries, WireItems, WireKey, WireLeaf } from "../shared/wire-value.ts";

/** What the server makes of a field's value in text. The command has asked the binder. */
export interface TextTraits {
  readonly asJson?: boolean;
  readonly separator?: string;
  /** With no keys at all, it reads as an empty list or object. */
  readonly isImplied?: boolean;
  readonly isDeclared?: boolean;
  /** Which of the three values that are sent as blank text read back as themselves. */
  readonly carriesBlank?: boolean;
  readonly carriesNull?: boolean;
  readonly carriesEmptyList?: boolean;
  /** It is a whole source, which has no key of its own for a text. */
  readonly isWhole?: boolean;
  /** Text of spaces alone would read as `null`. */
  readonly losesSpaces?: boolean;
  /** Its schema decides what it reads, so any text may be sent. */
  readonly hasSchema?: boolean;
}

export interface LightField extends TextTraits {
  readonly type: LightType;
  /** As in the model. Unset, it is required, which only the server checks of a request. */
  readonly presence?: "optional" | "omitted" | "item";
  readonly nullable?: boolean;
  /** The JSON of its default, for a response that lacks it. */
  readonly fallback?: unknown;
  /** It is under `coerce`, where even JSON's `""` would not read as itself. */
  readonly refusesBlank?: boolean;
  /** For ranking the options of a union: it is part of a cycle, or is a list of objects. */
  readonly isRecursive?: boolean;
  readonly holdsObjects?: boolean;
}

export interface LightMember extends LightField {
  readonly key: string;
  /** Unset where the wire name is the key, and has one segment. */
  readonly named?: Required<Pick<WireKey, "wire" | "path">> & WireKey;
  /** For the key in a fallback branch of a `by`: what is written, and what the result has. */
  readonly fixed?: FixedKey;
}

export interface FixedKey {
  readonly name: unknown;
  write(member: LightMember, holder: Record<string, unknown>, walk: Walk): LightNode | undefined;
}

/** A written value, with the traits of its field. */
export type LightNode = (WireLeaf | WireItems<LightNode> | WireEntries<LightNode>) &
  Partial<LightField> & {
    /** Untyped data whose keys are all digits, which in text are indices. */
    readonly looksLikeList?: boolean;
  };

/** Both functions give `undefined` for a value of another kind, and throw for one further in. */
export interface LightType {
  /** Completes "must be …". */
  readonly expected: string;
  write(value: unknown, walk: Walk): LightNode | undefined;
  read(json: unknown, walk: Walk): unknown;
  /** What lies inside it, by which a union ranks its options. */
  readonly members?: readonly LightMember[];
  readonly item?: LightField;
  readonly options?: readonly LightField[];
  readonly branches?: ReadonlyMap<unknown, LightField>;
  /** The same text for equal values. */
  readonly canonical?: ((text: string) => string) | undefined;
}

export interface Walk {
  readonly path: readonly (string | number)[];
  /** Set inside a union: whether it looks for the option that a value is exactly of, by its enums too. */
  readonly isExact?: boolean;
  /** What the whole walk has in common. */
  readonly shared: {
    /** The JSON that is being read. */
    readonly text?: string;
    /** The same with its numbers as their digits, once one has been needed. */
    digits?: unknown;
    /** The items of iterators, which give them only once. */
    drained?: Map<unknown, unknown[] | undefined>;
    /** What unions have made of objects, so that nested ones take linear time. */
    outcomes?: Map<unknown, Map<unknown, unknown>>;
  };
}

export function walkInto(walk: Walk, ...steps: readonly (string | number)[]): Walk {
  // No option of a union could do better, which is what a `RangeError` tells it.
  if (walk.path.length > 500) throw new RangeError("it holds itself, or nests too deeply");
  return { ...walk, path: [...walk.path, ...steps] };
}

export function throwMismatch({ path }: Walk, what: string): never {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  return throwCannotSend(`${steps.join("").replace(/^\./, "") || "it"} ${what}`);
}

/** Gives `undefined` for a value that is left out. */
export function writeValue(field: LightField, value: unknown, walk: Walk): LightNode | undefined {
  const { type, presence } = field;
  if (value === undefined)
    return (presence ? presence === "item" : walk.isExact)
      ? throwMismatch(walk, "is required")
      : value;
  if (value === null && !field.nullable) throwMismatch(walk, "is null, and not nullable");
  if (value === "" && field.refusesBlank) throwMismatch(walk, "would read as missing");
  const node = value === null ? { json: null, text: "" } : type.write(value, walk);
  return { ...field, ...(node ?? throwMismatch(walk, `must be ${type.expected}`)) };
}

export function readValue(field: LightField, sent: unknown, walk: Walk): unknown {
  const { type, presence } = field;
  if (field.hasSchema || (sent === null && field.nullable)) return sent;
  const json = sent ?? field.fallback;
  if (json === undefined) {
    const mayLack = presence === "optional" || (presence === "omitted" && sent !== null);
    return mayLack ? undefined : throwMismatch(walk, "is required");
  }
  return type.read(json, walk) ?? throwMismatch(walk, `must be ${type.expected}`);
}
