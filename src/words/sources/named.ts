import { Refusal } from "../../base/refusal.ts";
import type { SourceUse } from "../../model/entry.ts";
import { valueOfNamed } from "../../wire/input/containers.ts";
import { KeyTree } from "../../wire/key-tree.ts";

/** What a field's name leads to in a whole source. */
export function valueNamed(all: unknown, use: SourceUse): unknown {
  const { name, path, formPath } = use;
  if (all instanceof KeyTree) {
    if (name === undefined) return all.keys.length ? all : undefined;
    if (path[0] === name && !formPath) return all.child(name);
  }
  if (name === undefined || all instanceof Refusal) return all;
  return valueOfNamed(all, name, use);
}
