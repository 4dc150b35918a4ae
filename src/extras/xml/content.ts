import { own, put } from "../../base/objects.ts";
import { overLimit } from "../../base/refusal.ts";
import { TEXT_KEY } from "../../wire/input/containers.ts";
import { TextBuilder } from "../../wire/long-text.ts";
import { type Attributes, parseXml } from "./parse.ts";

const SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";

/** An element whose end has not come yet. */
interface OpenElement {
  readonly name: string;
  readonly attributes: Attributes;
  keys?: Record<string, unknown>;
  text?: TextBuilder;
  hasElements?: boolean;
  isNil?: boolean;
}

/** `a:999` has no local name, and as an index it would cost each object that holds it kilobytes. */
function localName(name: string): string {
  const local = name.slice(name.indexOf(":") + 1);
  return /^\d/.test(local) ? name : local;
}

function add(element: OpenElement, key: string, value: unknown): void {
  element.keys ??= {};
  const earlier = own(element.keys, key);
  if (Array.isArray(earlier)) earlier.push(value);
  else put(element.keys, key, earlier === undefined ? value : [earlier, value]);
}

function isSchemaInstance(attribute: string, ancestry: readonly OpenElement[]): boolean {
  const colon = attribute.indexOf(":");
  if (colon < 0) return false;
  const declaration = `xmlns:${attribute.slice(0, colon)}`;
  const declaring = ancestry.findLast(({ attributes }) => attributes.has(declaration));
  return declaring?.attributes.get(declaration) === SCHEMA_INSTANCE;
}

function contentOf(element: OpenElement): unknown {
  if (element.isNil) return null;
  const text = element.text?.toString() ?? "";
  if (!element.keys) return text;
  if (element.hasElements ? text.trim() : text) add(element, TEXT_KEY, text);
  return element.keys;
}

/**
 * The root's text, or its attributes and children by local name, and so on down; `null` for
 * `xsi:nil`. It throws an `XmlFault` or a `Refusal`.
 */
export function rootContent(document: string, maxDepth: number): unknown {
  const ancestry: OpenElement[] = [];
  let root: unknown;
  parseXml(document, {
    open(name, attributes) {
      const element: OpenElement = { name, attributes };
      if (ancestry.push(element) > maxDepth) throw overLimit("depth", maxDepth);
      for (const [attribute, value] of attributes) {
        if (isSchemaInstance(attribute, ancestry)) {
          element.isNil ||= localName(attribute) === "nil" && (value === "true" || value === "1");
        } else if (!/^xmlns(?::|$)/.test(attribute)) add(element, localName(attribute), value);
      }
    },
    text(text) {
      if (!text) return;
      const element = ancestry.at(-1) as OpenElement;
      element.text ??= new TextBuilder();
      element.text.add(text);
    },
    close() {
      const element = ancestry.pop() as OpenElement;
      const parent = ancestry.at(-1);
      if (!parent) root = contentOf(element);
      else {
        parent.hasElements = true;
        add(parent, localName(element.name), contentOf(element));
      }
    },
  });
  return root;
}
