import { cached, remembered } from "../../base/objects.ts";
import { ANYTHING, type ExpectedInput, type LazyInput, takesAnything } from "./expected-input.ts";
import { unionOf } from "./unions.ts";

// The same parts always give the same object, so that a recursive intersection ends.
const partsIn = new WeakMap<ExpectedInput, readonly ExpectedInput[]>();
const extensions = new WeakMap<ExpectedInput, Map<ExpectedInput, ExpectedInput>>();

function flatten(input: ExpectedInput): readonly ExpectedInput[] {
  return partsIn.get(input) ?? [input];
}

function both(a: LazyInput | undefined, b: LazyInput | undefined): LazyInput | undefined {
  return a && b ? () => intersectionOf([a(), b()]) : (a ?? b);
}

function merge(a: ExpectedInput, b: ExpectedInput): ExpectedInput {
  const whenMissing = { presence: a.presence && b.presence, nullable: a.nullable && b.nullable };
  const union = a.options ? a : b;
  if (union.options) {
    const options = union.options.map((option) =>
      intersectionOf(union === a ? [option, b] : [a, option]),
    );
    return { ...unionOf(options), ...whenMissing };
  }
  const entries = new Map(a.entries);
  for (const [key, entry] of b.entries ?? [])
    entries.set(key, both(entries.get(key), entry) as LazyInput);
  return {
    ...whenMissing,
    kind: a.kind,
    literals: a.literals?.filter((value) => b.literals?.includes(value) ?? true) ?? b.literals,
    takesAnyText: a.takesAnyText && b.takesAnyText,
    takesEmptyText: a.takesEmptyText && b.takesEmptyText,
    entries: entries.size ? entries : undefined,
    rest: both(a.rest, b.rest),
  };
}

function extend(whole: ExpectedInput, part: ExpectedInput): ExpectedInput {
  if (takesAnything(whole)) return part;
  if (takesAnything(part) || flatten(whole).includes(part)) return whole;
  const known = remembered(extensions, whole, () => new Map());
  return cached(known, part, () => {
    const merged = merge(whole, part);
    partsIn.set(merged, [...flatten(whole), part]);
    return merged;
  });
}

/** What fits all the parts. A union among them makes it a union of intersections. */
export function intersectionOf(parts: readonly ExpectedInput[]): ExpectedInput {
  return parts.flatMap(flatten).reduce(extend, ANYTHING);
}
