import { cached, own, put } from "../../base/objects.ts";
import { overLimit } from "../../base/refusal.ts";
import { TEXT_KEY } from "../../wire/input/containers.ts";
import { TextBuilder } from "../../wire/long-text.ts";
import {
  type ChildName,
  localName,
  type Markup,
  textAsKeys,
  withMarkup,
  type XsiType,
} from "./markup.ts";
import { type Attributes, parseXml, type XmlListener } from "./parse.ts";

const SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";

/** An element whose end tag has not come yet. */
interface OpenElement {
  readonly name: string;
  readonly attributes: Attributes;
  keys: Record<string, unknown> | undefined;
  children: ChildName[] | undefined;
  /** Most text comes in one piece, which needs no builder. */
  text: string | TextBuilder;
  type: XsiType | undefined;
  hasElements: boolean;
  isNil: boolean;
}

function addValue(element: OpenElement, key: string, value: unknown): void {
  element.keys ??= {};
  const earlier = own(element.keys, key);
  if (Array.isArray(earlier)) earlier.push(value);
  else put(element.keys, key, earlier === undefined ? value : [earlier, value]);
}

/** The names of an element's children so far, none of which had a prefix or a type. */
function plainNames({ keys = {} }: OpenElement): ChildName[] {
  const names: string[] = [];
  for (const key of Object.keys(keys)) {
    const value = keys[key];
    for (let count = Array.isArray(value) ? value.length : 1; count; count--) names.push(key);
  }
  return names;
}

function isSameList(a: readonly unknown[] = [], b: readonly unknown[] = []): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** Builds the plain data of one document. Its rows share their names and markup, to save memory. */
class ContentBuilder implements XmlListener {
  root: unknown;
  readonly #maxDepth: number;
  readonly #ancestry: OpenElement[] = [];
  readonly #names = new Map<string, ChildName>();
  readonly #types = new Map<string, XsiType>();
  readonly #lastMarkup = new Map<string, { markup?: Markup }>();

  constructor(maxDepth: number) {
    this.#maxDepth = maxDepth;
  }

  open(name: string, attributes: Attributes): void {
    const element: OpenElement = {
      name,
      attributes,
      keys: undefined,
      children: undefined,
      text: "",
      type: undefined,
      hasElements: false,
      isNil: false,
    };
    if (this.#ancestry.push(element) > this.#maxDepth) throw overLimit("depth", this.#maxDepth);
    if (!attributes.size) return;
    for (const [attribute, value] of attributes) {
      if (this.#isSchemaInstance(attribute)) this.#readSchemaAttribute(element, attribute, value);
      else if (!/^xmlns(?::|$)/.test(attribute)) this.#addChild(element, attribute, value);
    }
  }

  text(text: string): void {
    if (!text) return;
    const element = this.#ancestry.at(-1) as OpenElement;
    const earlier = element.text;
    if (!earlier) element.text = text;
    else if (typeof earlier !== "string") earlier.add(text);
    else {
      element.text = new TextBuilder();
      element.text.add(earlier);
      element.text.add(text);
    }
  }

  close(): void {
    const element = this.#ancestry.pop() as OpenElement;
    const parent = this.#ancestry.at(-1);
    const content = this.#contentOf(element);
    // A string cannot hold markup, so its type goes with its name.
    const type = typeof content === "string" ? element.type : undefined;
    if (!parent) this.root = type ? textAsKeys(content as string, type) : content;
    else {
      parent.hasElements = true;
      this.#addChild(parent, element.name, content, type);
    }
  }

  #isSchemaInstance(attribute: string): boolean {
    const colon = attribute.indexOf(":");
    if (colon < 0) return false;
    const declaration = `xmlns:${attribute.slice(0, colon)}`;
    const declaring = this.#ancestry.findLast(({ attributes }) => attributes.has(declaration));
    return declaring?.attributes.get(declaration) === SCHEMA_INSTANCE;
  }

  #readSchemaAttribute(element: OpenElement, attribute: string, value: string): void {
    const name = localName(attribute);
    if (name === "nil") element.isNil ||= /^ *(?:true|1) *$/.test(value);
    else if (name === "type")
      element.type = cached(this.#types, `${attribute} ${value}`, () => ({ attribute, value }));
  }

  #addChild(element: OpenElement, name: string, value: unknown, type?: XsiType): void {
    const key = localName(name);
    if (type || key !== name) element.children ??= plainNames(element);
    element.children?.push(
      type
        ? cached(this.#names, `${name} ${type.attribute} ${type.value}`, () => ({ name, type }))
        : cached(this.#names, name, () => name),
    );
    addValue(element, key, value);
  }

  #contentOf(element: OpenElement): unknown {
    const { name, keys, children, type, hasElements } = element;
    if (element.isNil) return null;
    const text = element.text.toString();
    if (!keys) return text;
    if (hasElements ? text.trim() : text) addValue(element, TEXT_KEY, text);
    const isEmpty = !hasElements && !text;
    if (!children && !type && !isEmpty) return keys;

    const last = cached(this.#lastMarkup, name, (): { markup?: Markup } => ({}));
    const isSame =
      last.markup?.isEmpty === isEmpty &&
      last.markup.type === type &&
      isSameList(last.markup.children, children);
    // A list that has grown has spare slots, and its copy has none.
    if (!isSame) last.markup = { children: children?.slice(), type, isEmpty };
    return withMarkup(keys, last.markup as Markup);
  }
}

/**
 * The root's text, or its attributes and children by local name, and so on down; `null` for
 * `xsi:nil`. It throws an `XmlSyntaxError` or a `Refusal`.
 */
export function rootContent(document: string, maxDepth: number): unknown {
  const builder = new ContentBuilder(maxDepth);
  parseXml(document, builder);
  return builder.root;
}
