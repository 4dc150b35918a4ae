// Decides which definitions become components, and under what names.

import { remembered } from "../../../base/objects.ts";
import {
  countObjects,
  type Definition,
  MAX_CALL_DEPTH,
  MAX_INLINE_OBJECTS,
  mapReferences,
} from "./definitions.ts";
import { nameOfLargeShape } from "./naming.ts";

/** A definition as text, in which its references are blank, and what they point at. */
interface Content {
  readonly text: string;
  readonly targets: readonly Definition[];
}

/** Definitions that say the same, and so are one component. */
type Equals = [Definition, ...Definition[]];

function contentOf(data: unknown): Content {
  const targets: Definition[] = [];
  const blanked = mapReferences(data, (beside, target) => [beside, targets.push(target)]);
  return { text: JSON.stringify(blanked), targets };
}

/** All the definitions that some data leads to, in the order in which they may take names. */
function definitionsIn(data: unknown): Map<Definition, Content> {
  const found = new Set(contentOf(data).targets);
  const entries: [Definition, Content][] = [];
  for (const definition of found) {
    const content = contentOf(definition.schema);
    entries.push([definition, content]);
    for (const target of content.targets) found.add(target);
  }
  return new Map(entries.sort(([a], [b]) => a.rank - b.rank));
}

/** Groups by name and text, and splits each group until its members refer to the same groups. */
function groupEquals(contents: ReadonlyMap<Definition, Content>): Equals[] {
  let groupOf = new Map<Definition, number>();
  for (let count = 0; ; ) {
    const groups = new Map<string, Equals>();
    for (const [definition, { text, targets }] of contents) {
      const key = count
        ? [definition, ...targets].map((one) => groupOf.get(one)).join()
        : `${definition.name} ${text}`;
      groups.get(key)?.push(definition) ?? groups.set(key, [definition]);
    }
    if (groups.size === count) return [...groups.values()];
    count = groups.size;
    groupOf = new Map(
      [...groups.values()].flatMap((group, index) =>
        group.map((member) => [member, index] as const),
      ),
    );
  }
}

/** Adds the groups that cannot be written in place: one on each cycle, and the very large ones. */
function addUnavoidable(
  components: Set<Equals>,
  groups: readonly Equals[],
  contents: ReadonlyMap<Definition, Content>,
): void {
  const groupOf = new Map(groups.flatMap((group) => group.map((one) => [one, group] as const)));
  const sizes = new Map<Equals, number>();
  const path = new Set<Equals>();
  function inlineSize(group: Equals): number {
    if (path.has(group) || path.size > MAX_CALL_DEPTH) components.add(group);
    if (components.has(group)) return 0;
    return remembered(sizes, group, () => {
      let size = countObjects(group[0].schema);
      path.add(group);
      for (const target of contents.get(group[0])?.targets ?? [])
        size += inlineSize(groupOf.get(target) as Equals);
      path.delete(group);
      if (size > MAX_INLINE_OBJECTS) components.add(group);
      return components.has(group) ? 0 : size;
    });
  }
  for (const group of groups) inlineSize(group);
}

/** Takes the first of `name`, `name_2`, … that is free. */
export function claimName(name: string, taken: Set<string>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}_${count}`;
  taken.add(free);
  return free;
}

export interface ComponentOptions {
  /** Whether a named shape is a component even where it could be written in place. */
  readonly keepsNames?: boolean;
  /** Names that are not free. */
  readonly taken?: readonly string[];
}

/** The names of the definitions in some data. One that has none is written where it is used. */
export function componentNames(
  data: unknown,
  { keepsNames, taken = [] }: ComponentOptions,
): Map<Definition, string> {
  const contents = definitionsIn(data);
  const groups = groupEquals(contents);
  const names = new Map<Definition, string>();
  const used = new Set(taken);
  const components = new Set<Equals>();
  const giveName = (group: Equals, wanted: string): void => {
    const name = claimName(wanted, used);
    for (const definition of group) names.set(definition, name);
    components.add(group);
  };
  for (const group of keepsNames ? groups : []) {
    if (group.some(({ isExplicit, name }) => isExplicit && !used.has(name)))
      giveName(group, group[0].name);
  }
  addUnavoidable(components, groups, contents);
  for (const group of groups) {
    if (!components.has(group) || names.has(group[0])) continue;
    const keepsName = group.some(({ isExplicit, isRecursive }) => isExplicit || isRecursive);
    giveName(group, keepsName ? group[0].name : nameOfLargeShape(group[0]));
  }
  return names;
}
