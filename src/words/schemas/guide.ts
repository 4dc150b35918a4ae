// Converts text into the input that a schema asks for. What does not convert stays text, for the schema to refuse.

import { isObject, isPlainObject, own, put } from "../../base/objects.ts";
import { caughtRefusal, overLimit, Refusal } from "../../base/refusal.ts";
import { transformed } from "../../base/transformed.ts";
import { entriesOf, isBlank, isHolder, pickOne, TEXT_KEY, valueAt } from "../../input/containers.ts";
import { TEXT_INPUT } from "../../input/text.ts";
import type { Field, Scalar, StandardSchema, Step } from "../../model/field.ts";
import type { Input, Items, PlacedRefusal, SchemaGuide } from "../../model/input.ts";
import type { TypeRow } from "../../model/rows.ts";
import type { Scope } from "../../model/scope.ts";
import { splitPath } from "../../wire/key-syntax.ts";
import { KeyTree } from "../../wire/key-tree.ts";
import { Part } from "../../wire/part.ts";
import { toFile } from "../types/files.ts";
import { TYPES } from "../types/index.ts";
import type { Outline, Outliner } from "./outline.ts";
import { jsonSchemaOutliner } from "./outline-json-schema.ts";
import { outlineValibot } from "./outline-valibot.ts";

const LITERAL_WORDS: Record<string, string> = { number: "number", bigint: "int64", boolean: "bool" };

class Guide {
  /** Input that no schema could be shown, and where it lies. */
  readonly refusals: PlacedRefusal[] = [];
  /** The wire indices of the lists that were made. */
  readonly indices: Map<unknown, Items["indices"]> = new Map();
  readonly #outliner: Outliner;
  readonly #field: Field;
  readonly #input: Input;
  readonly #scope: Scope;
  readonly #steps: Step[] = [];
  /** How many values did not fit, by which a union picks its option. */
  #misses = 0;

  constructor(outliner: Outliner, field: Field, input: Input, scope: Scope) {
    this.#outliner = outliner;
    this.#field = field;
    this.#input = input;
    this.#scope = scope;
  }

  convert(node: object | undefined, raw: unknown, isOptionalKey = false): unknown {
    const outline = node ? this.#outliner.outline(node) : {};
    const optional = isOptionalKey || outline.optional;
    try {
      if (isObject(raw) && this.#steps.length > this.#scope.settings.limits.depth)
        throw overLimit("depth", this.#scope.settings.limits.depth);
      const value = raw === undefined || raw === null ? raw : this.#present(outline, raw, optional);
      if (value !== undefined) return value;
      if (outline.nullable && (raw !== undefined || !optional)) return null;
      return optional ? undefined : this.#absent(outline);
    } catch (error) {
      this.refusals.push({ steps: [...this.#steps], refusal: caughtRefusal(error) });
      return undefined;
    }
  }

  #absent(outline: Outline): unknown {
    const { kind } = outline;
    if (this.#input.standIn === TEXT_INPUT.standIn) {
      if (kind === "bool") return false;
      if (kind === "array" || kind === "set") return this.#list(outline, []);
      if (kind === "object" || kind === "map") return this.#object(outline, new KeyTree());
    }
    return this.#miss(undefined);
  }

  #plain(raw: unknown): unknown {
    const value = this.#input.plain(raw, this.#scope);
    if (value instanceof Refusal) throw value;
    return value;
  }

  #transformed(raw: string): string {
    const text = transformed(raw, (this.#field.type as Scalar).transforms);
    if (typeof text !== "string") throw text;
    return text;
  }

  #miss(value: unknown): unknown {
    this.#misses++;
    return value;
  }

  #present(outline: Outline, raw: unknown, optional: boolean | undefined): unknown {
    const { kind, options, literals } = outline;
    if (raw instanceof Refusal) throw raw;
    if (options) return isBlank(raw) && optional ? undefined : this.#bestOption(options, raw);
    const isStructure = kind === "object" || kind === "map" || kind === "array" || kind === "set";
    if (isStructure && raw instanceof Part && raw.isJson && kind !== "array") return this.#plain(raw.json(this.#scope));
    if (kind === "array" || kind === "set") return this.#list(outline, raw);
    if (!kind && !literals) return raw === "" && this.#input.isMissing("") ? undefined : this.#plain(raw);

    const repeats =
      raw instanceof KeyTree && !isStructure
        ? raw.scalars()
        : raw instanceof KeyTree
          ? undefined
          : this.#input.repeats(raw);
    if (repeats && kind === "bool") {
      const values = repeats.map((one) => this.#present(outline, one, optional));
      return values.includes(true) || values.find((value) => value !== false && value !== undefined) || values[0];
    }
    if (repeats) return repeats.length ? this.#present(outline, pickOne(repeats, this.#scope), optional) : undefined;
    if (!isStructure) return this.#scalar(outline, raw, optional);
    if (optional && isBlank(raw)) return undefined;
    return isHolder(raw) ? this.#object(outline, raw) : raw === "" ? undefined : this.#miss(this.#plain(raw));
  }

  #scalar(outline: Outline, raw: unknown, optional: boolean | undefined): unknown {
    const { kind, literals } = outline;
    if (raw instanceof Part) return raw.isFile ? toFile(raw) : this.#present(outline, raw.text(), optional);
    if (isPlainObject(raw) && TEXT_KEY in raw) return this.#scalar(outline, raw[TEXT_KEY], optional);
    if (typeof raw !== "string") return this.#plain(raw);
    const text = this.#transformed(raw);
    if (kind === "string")
      return text || !this.#input.isMissing("") || (optional && outline.takesEmpty) ? text : undefined;
    if (literals?.includes(text)) return text;
    if (!text.trim()) return undefined;
    const parse = (word: string | undefined): unknown => (TYPES[word ?? "string"] as TypeRow).parse(text, this.#scope);
    if (literals) {
      const match = literals.find((literal) => literal === parse(LITERAL_WORDS[typeof literal]));
      // A literal is what tells the options of a variant apart.
      if (match === undefined) this.#misses += 100;
      return match ?? text;
    }
    return parse(kind) ?? (kind === "int64" ? parse("uint64") : undefined) ?? this.#miss(text);
  }

  #at(step: Step, node: object | undefined, raw: unknown, isOptionalKey?: boolean): unknown {
    this.#steps.push(step);
    const value = this.convert(node, raw, isOptionalKey);
    this.#steps.pop();
    return value;
  }

  #list({ kind, entries, rest }: Outline, raw: unknown): unknown {
    const itemKind = rest && this.#outliner.outline(rest).kind;
    const json = raw instanceof Part && raw.isJson && itemKind !== "File" && raw.json(this.#scope);
    if (Array.isArray(json)) return json;
    const list = this.#input.items(raw, undefined, this.#field.separator ?? (itemKind === "int64" ? "," : undefined));
    if (!("items" in list)) throw list;
    const items = list.items.length === 1 && list.items[0] === "" ? [] : list.items;
    const values = items.map((item, key) => {
      const step = { key, wire: list.indices?.[key] ?? key };
      return this.#at(step, entries?.[key] ?? rest, item) ?? (item === "" ? item : null);
    });
    this.indices.set(values, list.indices);
    return kind === "set" ? new Set(values) : values;
  }

  #object({ kind, entries = {}, required, rest }: Outline, holder: object): unknown {
    const object: Record<string, unknown> = {};
    const taken = new Set<unknown>();
    const keep = (key: string, node: object | undefined, raw: unknown, optional: boolean): void => {
      const value = this.#at({ key, wire: key }, node, raw, optional);
      if (value !== undefined) put(object, key, value);
    };
    for (const [key, node] of Object.entries(entries)) {
      const path = splitPath(key);
      taken.add(path[0]).add(key.toLowerCase() === key || !(holder instanceof Headers) ? key : key.toLowerCase());
      keep(key, node, valueAt(holder, key, path, true), required ? !required.includes(key) : false);
    }
    // Undeclared keys go to the schema too, which may keep or refuse them; those that cannot be read are left out.
    const refusalCount = this.refusals.length;
    const restKind = rest && this.#outliner.outline(rest).kind;
    const isFlat = restKind === "string" || restKind === "number" || restKind === "bool";
    const [keys, values] = entriesOf(holder, isFlat);
    for (const [index, key] of keys.entries()) {
      const raw = values[index];
      const isDropped = !rest && raw instanceof Part && !raw.chunks;
      if (!taken.has(key) && !own(entries, String(key)) && !isDropped) keep(String(key), rest, raw, true);
    }
    if (!rest) this.refusals.length = refusalCount;
    return kind === "map" ? new Map(Object.entries(object)) : object;
  }

  /** The first option that fits best. Text stays text where an option takes any: `007` is no number for its look. */
  #bestOption(options: readonly object[], raw: unknown): unknown {
    const outlines = options.map((option) => this.#outliner.outline(option));
    if (typeof raw === "string" && raw && outlines.some(({ isFree }) => isFree)) return this.#transformed(raw);
    const [before, refusalCount] = [this.#misses, this.refusals.length];
    let best = { value: undefined as unknown, cost: Number.POSITIVE_INFINITY, refusals: [] as PlacedRefusal[] };
    options.forEach((option, index) => {
      this.#misses = 0;
      const value = this.convert(option, raw);
      const refusals = this.refusals.splice(refusalCount);
      const { kind } = outlines[index] as Outline;
      // A string with rules of its own is the last resort, and a scalar is no match for several values.
      const isPoorFit = kind === "string" || (Array.isArray(raw) && kind !== "array" && kind !== "set");
      const cost = this.#misses + refusals.length + (isPoorFit ? 0.5 : 0);
      if (cost < best.cost) best = { value, cost, refusals };
    });
    this.#misses = before + best.cost;
    this.refusals.push(...best.refusals);
    return best.value;
  }
}

const outliners = new WeakMap<StandardSchema, Outliner>();

function outlinerOf(schema: StandardSchema): Outliner {
  const { root, outline }: Outliner =
    schema["~standard"].vendor === "valibot"
      ? { root: schema, outline: outlineValibot }
      : jsonSchemaOutliner(schema as object);
  const known = new WeakMap<object, Outline>();
  return {
    root,
    outline(node) {
      if (!isObject(node)) return {};
      if (!known.has(node)) known.set(node, outline(node));
      return known.get(node) as Outline;
    },
  };
}

export const guideBySchema: SchemaGuide = (field, raw, input, scope) => {
  const schema = field.schema as StandardSchema;
  const outliner = outliners.get(schema) ?? outlinerOf(schema);
  outliners.set(schema, outliner);
  const guide = new Guide(outliner, field, input, scope);
  const mayBeMissing = field.presence === "optional" || field.presence === "omitted" || field.default !== undefined;
  return { value: guide.convert(outliner.root, raw, mayBeMissing), refusals: guide.refusals, indices: guide.indices };
};
