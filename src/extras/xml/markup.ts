// A document is decoded to plain data by local names, which `unknown`, `open` and records hand on
// as it is. What that data cannot say, such as prefixes, is attached to it out of sight.

import { TEXT_KEY } from "../../wire/input/containers.ts";

/** An `xsi:type` attribute, under whatever prefix the document gives it. */
export interface XsiType {
  readonly attribute: string;
  readonly value: string;
}

/** The name of a child as it was written, with its type if it is an element of text alone. */
export type ChildName = string | { readonly name: string; readonly type: XsiType };

export interface Markup {
  /** The prefix of all attributes and child elements, with its colon, unless there are `children`. */
  readonly prefix?: string;
  /**
   * One for each attribute and child element, if their prefixes differ or one has a type. Those of
   * one key are in the order of its values.
   */
  readonly children?: readonly ChildName[] | undefined;
  readonly type?: XsiType | undefined;
  /** The element has attributes, but no text and no child elements. */
  readonly isEmpty?: boolean;
  /** The object was made for a field that reads keys. In the plain data, the element is this text. */
  readonly plainText?: string;
}

/** A constructor that returns another object makes a subclass put its fields on that object. */
class Existing {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: see above
    return target;
  }
}

/** Unlike a symbol, a private field is hidden from users' code, and it costs less than a WeakMap. */
class Marked extends Existing {
  #markup: Markup | undefined;

  static withMarkup<Keys extends object>(keys: Keys, markup: Markup | undefined): Keys {
    (#markup in keys ? keys : new Marked(keys)).#markup = markup;
    return keys;
  }

  static markupOf(value: unknown): Markup | undefined {
    return typeof value === "object" && value && #markup in value ? value.#markup : undefined;
  }
}

export const markupOf: (value: unknown) => Markup | undefined = Marked.markupOf;
export const withMarkup: typeof Marked.withMarkup = Marked.withMarkup;

/** An element of text alone, in the form that it would have with attributes. */
export function textAsKeys(text: string, type?: XsiType): object {
  return withMarkup(text ? { [TEXT_KEY]: text } : {}, { plainText: text, type });
}

/** `a:999` keeps its prefix, since a key that is an index would cost its object kilobytes. */
export function localName(name: string): string {
  const start = name.indexOf(":") + 1;
  const first = name.charAt(start);
  return start && (first < "0" || first > "9") ? name.slice(start) : name;
}
