import { chargeHeap, isHeapSpent } from "../../base/heap.ts";
import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import { remembered } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import { transformed } from "../../base/transformed.ts";
import type { Field, Presence, Scalar, Step } from "../../model/field.ts";
import type { Input, Items, PlacedRefusal, SchemaSite } from "../../model/input.ts";
import type { Refused } from "../../model/issue.ts";
import type { Scope } from "../../model/scope.ts";
import type { ExpectedInput } from "./expected-input.ts";
import type { SchemaModel } from "./schema-model.ts";

/** A field's presence, or `defaulted`: like `optional`, but a string never keeps `""`. */
export type WhenMissing = Presence | "defaulted";

/** Gives what the schema is to get for raw input, or `undefined` where that is missing. */
export type ConvertStep = (
  expected: ExpectedInput,
  raw: unknown,
  presence: WhenMissing,
  conversion: Conversion,
) => unknown;

/** The cost to an option of a union of a value that it would refuse. The cheapest option wins. */
export const MISFIT = 1;
/** The cost of a value that it would take, though another option may suit it better. */
export const POOR_FIT: number = MISFIT / 2 ** 24;
/** The cost of a wrong discriminator, which outweighs all else. */
export const WRONG_KEY: number = MISFIT * 2 ** 24;

/** The state of converting one field's input for its schema. */
export class Conversion {
  readonly field: Field;
  readonly site: SchemaSite;
  readonly scope: Scope;
  readonly model: SchemaModel;
  input: Input;
  /** `convertValue`, passed in so that the files that call it need not import it in a circle. */
  readonly convert: ConvertStep;

  readonly steps: Step[] = [];
  readonly refusals: PlacedRefusal[] = [];
  readonly indices: Map<unknown, Items["indices"]> = new Map();

  /** It only asks how well an option of a union fits: it keeps no value, and reports nothing. */
  isTrial = false;
  /** How badly the values of a trial fit. */
  cost = 0;
  /** How many values trials have looked at, except those whose cost is cached. */
  work = 0;
  readonly costs: Map<ExpectedInput, Map<unknown, number>> = new Map();
  /** What users' transforms have made of the texts in trials. */
  readonly #texts = new Map<string, string | Refused>();
  readonly #inProgress = new Map<ExpectedInput, unknown>();

  constructor(
    field: Field,
    input: Input,
    site: SchemaSite,
    model: SchemaModel,
    convert: ConvertStep,
  ) {
    this.model = model;
    this.field = field;
    this.input = input;
    this.site = site;
    this.scope = site.scope;
    this.convert = convert;
  }

  get shouldStop(): boolean {
    return isHeapSpent(this.scope) || this.refusals.length >= this.scope.settings.limits.issues;
  }

  convertAt(step: Step, expected: ExpectedInput, raw: unknown, presence: WhenMissing): unknown {
    const { cost } = this;
    this.steps.push(step);
    const value = this.convert(expected, raw, presence, this);
    this.steps.pop();
    // However much is wrong inside a value, it is one misfit to what holds it.
    this.cost = Math.min(this.cost, cost + MISFIT);
    return value;
  }

  /** Counts what is kept against the heap. */
  charge(bytes: number): void {
    if (!this.isTrial) chargeHeap(this.scope, bytes);
  }

  /** Hands on a value that does not fit, for the schema to refuse in its own words. */
  misfit(value: unknown): unknown {
    this.cost += MISFIT;
    this.charge(HEAP_BYTES.SCHEMA_ISSUE);
    return value;
  }

  /** Records input that cannot be passed to the schema at all. The `null` is only a placeholder. */
  refuse(refusal: Refused): null {
    this.cost += MISFIT;
    if (!this.isTrial) this.refusals.push({ steps: [...this.steps], refusal });
    return null;
  }

  /** The input as it was sent. */
  plain(raw: unknown): unknown {
    const value = this.isTrial ? raw : this.input.plain(raw, this.scope);
    return value instanceof Refusal ? this.refuse(value) : value;
  }

  /**
   * Text after the tag's transforms. A user's transform runs once, however many options are tried.
   */
  transform(text: string): string | Refused {
    const { transforms } = this.field.type as Scalar;
    if (!this.isTrial || !transforms.some(({ row }) => row.isCustom)) {
      return this.#texts.get(text) ?? transformed(text, transforms);
    }
    if (!this.#texts.has(text)) chargeHeap(this.scope, HEAP_BYTES.HASH_ENTRY);
    return remembered(this.#texts, text, () => transformed(text, transforms));
  }

  /** Guards a step that consumes no input, which a recursive schema could repeat for ever. */
  unlessLooping(expected: ExpectedInput, raw: unknown, step: () => unknown): unknown {
    const outer = this.#inProgress.get(expected);
    if (outer === raw) return this.misfit(undefined);
    this.#inProgress.set(expected, raw);
    const value = step();
    this.#inProgress.set(expected, outer);
    return value;
  }
}
