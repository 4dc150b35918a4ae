import { chargeParsed, overHeapLimit } from "../../base/heap.ts";
import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import { own, put } from "../../base/objects.ts";
import { overLimit } from "../../base/refusal.ts";
import type { Scope } from "../../model/scope.ts";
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
const MAX_KNOWN_NAMES = 2000;
const MAX_LAYOUTS = 16;

/** A name of the document, parsed once. */
interface KnownName {
  readonly name: string;
  readonly key: string;
  /** With its colon; "" if the name is the key. */
  readonly prefix: string;
  /** The attribute that declares its prefix. */
  readonly declaration: string | undefined;
  lastType: XsiType | undefined;
  lastTyped: Exclude<ChildName, string> | undefined;
  /** The latest layouts of its elements. */
  readonly markups: Markup[];
  /** The name that came before it last time: itself if it came first. */
  follows: KnownName | undefined;
}

/** An element whose end tag has not come yet. */
interface OpenElement {
  readonly known: KnownName;
  readonly attributes: Attributes;
  keys: Record<string, unknown> | undefined;
  prefix: string;
  children: ChildName[] | undefined;
  /** Most text comes in one piece, which needs no builder. */
  text: string | TextBuilder;
  type: XsiType | undefined;
  hasElements: boolean;
  isNil: boolean;
  lastKey: KnownName | undefined;
  /** Its keys come in an order that V8 may not have seen, so each may cost a hidden class. */
  hasNewOrder: boolean;
}

function addValue(element: OpenElement, key: string, value: unknown): void {
  element.keys ??= {};
  const earlier = own(element.keys, key);
  if (Array.isArray(earlier)) earlier.push(value);
  else put(element.keys, key, earlier === undefined ? value : [earlier, value]);
}

/** The names of an element's children so far, which all have the same prefix and no type. */
function namesSoFar({ keys = {}, prefix }: OpenElement): ChildName[] {
  const names: string[] = [];
  for (const key of Object.keys(keys)) {
    const [name, value] = [prefix + key, keys[key]];
    for (let count = Array.isArray(value) ? value.length : 1; count; count--) names.push(name);
  }
  return names;
}

function isSameList(a: readonly unknown[] = [], b: readonly unknown[] = []): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

function parseName(name: string): KnownName {
  const colon = name.indexOf(":");
  const key = localName(name);
  return {
    name,
    key,
    prefix: name.slice(0, name.length - key.length),
    declaration: colon < 0 ? undefined : `xmlns:${name.slice(0, colon)}`,
    lastType: undefined,
    lastTyped: undefined,
    markups: [],
    follows: undefined,
  };
}

function addChild(element: OpenElement, child: KnownName, value: unknown, type?: XsiType): void {
  const { name, key, prefix } = child;
  if (!element.keys && prefix) {
    element.prefix = prefix;
    // Marked before it has keys, since V8 would make a second hidden class for each set of keys.
    element.keys = withMarkup({}, undefined);
  }
  if (type || prefix !== element.prefix) element.children ??= namesSoFar(element);
  if (type && child.lastTyped?.type !== type) child.lastTyped = { name, type };
  element.children?.push((type && child.lastTyped) ?? name);
  addValue(element, key, value);
}

/** About how much heap a child is going to add to an element. */
function weighChild(element: OpenElement, child: KnownName, value: unknown): number {
  const { keys, lastKey = child } = element;
  const valueBytes = HEAP_BYTES.SLOT + (typeof value === "string" && value ? HEAP_BYTES.STRING : 0);
  const earlier = keys && own(keys, child.key);
  if (earlier !== undefined) {
    // A list of two is made to measure, and then grows by many slots at once.
    if (!Array.isArray(earlier)) return valueBytes + HEAP_BYTES.ARRAY;
    return valueBytes + HEAP_BYTES.SLOT * (earlier.length === 2 ? 17 : 1);
  }
  const isNewName = !child.follows;
  element.hasNewOrder ||= child.follows !== lastKey;
  child.follows = lastKey;
  element.lastKey = child;
  const keyBytes = isNewName
    ? HEAP_BYTES.HASH_TABLE
    : element.hasNewOrder
      ? HEAP_BYTES.HIDDEN_CLASS
      : 0;
  return valueBytes + keyBytes + (keys ? 0 : HEAP_BYTES.OBJECT);
}

function readSchemaAttribute(element: OpenElement, { name, key }: KnownName, value: string): void {
  if (key === "nil") element.isNil ||= /^ *(?:true|1) *$/.test(value);
  if (key !== "type") return;
  const { known } = element;
  const isSame = known.lastType?.value === value && known.lastType.attribute === name;
  if (!isSame) known.lastType = { attribute: name, value };
  element.type = known.lastType;
}

/** Rows of one layout share one `Markup`, so that it takes next to no memory. */
function sharedMarkup(markup: Markup, earlier: Markup[]): Markup {
  const { prefix, children, type, isEmpty } = markup;
  const same = earlier.find(
    (other) =>
      other.prefix === prefix &&
      other.type === type &&
      other.isEmpty === isEmpty &&
      isSameList(other.children, children),
  );
  if (same) return same;
  // A list that has grown has spare slots, and its copy has none.
  const compact = { prefix, children: children?.slice(), type, isEmpty };
  if (earlier.unshift(compact) > MAX_LAYOUTS) earlier.pop();
  return compact;
}

function contentOf(element: OpenElement): unknown {
  const { known, keys, prefix, children, type, hasElements } = element;
  if (element.isNil) return null;
  const text = element.text.toString();
  if (!keys) return text;
  if (hasElements ? text.trim() : text) addValue(element, TEXT_KEY, text);
  const isEmpty = !hasElements && !text;
  if (!children && !prefix && !type && !isEmpty) return keys;
  return withMarkup(keys, sharedMarkup({ prefix, children, type, isEmpty }, known.markups));
}

/** Builds the plain data of one document. */
class ContentBuilder implements XmlListener {
  root: unknown;
  /** An estimate of the heap that it takes. */
  bytes = 0;
  readonly #maxDepth: number;
  readonly #ancestry: OpenElement[] = [];
  readonly #names = new Map<string, KnownName>();

  constructor(maxDepth: number) {
    this.#maxDepth = maxDepth;
  }

  open(name: string, attributes: Attributes): void {
    const element: OpenElement = {
      known: this.#known(name),
      attributes,
      keys: undefined,
      prefix: "",
      children: undefined,
      text: "",
      type: undefined,
      hasElements: false,
      isNil: false,
      lastKey: undefined,
      hasNewOrder: false,
    };
    if (this.#ancestry.push(element) > this.#maxDepth) throw overLimit("depth", this.#maxDepth);
    if (!attributes.size) return;
    for (const [written, value] of attributes) {
      const attribute = this.#known(written);
      if (this.#isSchemaInstance(attribute)) readSchemaAttribute(element, attribute, value);
      else if (written !== "xmlns" && !written.startsWith("xmlns:"))
        this.#add(element, attribute, value);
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
    const [latestMarkup] = element.known.markups;
    const content = contentOf(element);
    if (element.known.markups[0] !== latestMarkup)
      this.bytes +=
        HEAP_BYTES.OBJECT + HEAP_BYTES.ARRAY + HEAP_BYTES.SLOT * (element.children?.length ?? 0);
    // A string cannot hold markup, so its type goes with its name.
    const type = typeof content === "string" ? element.type : undefined;
    if (!parent) this.root = type ? textAsKeys(content as string, type) : content;
    else {
      parent.hasElements = true;
      this.#add(parent, element.known, content, type);
    }
  }

  #add(element: OpenElement, child: KnownName, value: unknown, type?: XsiType): void {
    this.bytes += weighChild(element, child, value);
    addChild(element, child, value, type);
  }

  #known(name: string): KnownName {
    let known = this.#names.get(name);
    if (known) return known;
    known = parseName(name);
    if (this.#names.size < MAX_KNOWN_NAMES) this.#names.set(name, known);
    return known;
  }

  #isSchemaInstance({ declaration }: KnownName): boolean {
    if (!declaration) return false;
    const declaring = this.#ancestry.findLast(({ attributes }) => attributes.has(declaration));
    return declaring?.attributes.get(declaration) === SCHEMA_INSTANCE;
  }
}

/**
 * The root's text, or its attributes and children by local name, and so on down; `null` for
 * `xsi:nil`. It throws an `XmlSyntaxError` or a `Refusal`.
 */
export function rootContent(document: string, maxDepth: number, scope?: Scope): unknown {
  const builder = new ContentBuilder(maxDepth);
  parseXml(document, builder);
  if (scope && !chargeParsed(scope, builder.bytes, document.length)) throw overHeapLimit(scope);
  return builder.root;
}
