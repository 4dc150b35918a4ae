import { mustBe } from "../../base/refusal.ts";
import type { FormFile } from "../../model/entry.ts";
import type { Type } from "../../model/field.ts";
import { NamedItems } from "../../wire/input/containers.ts";
import { KeyTree } from "../../wire/key-tree.ts";

/**
 * The files of a form, as the input of a list, of a record by their fields' names, or of one file.
 */
export function everyFileAs(type: Type, files: readonly FormFile[]): unknown {
  if (!files.length) return undefined;
  const names = files.map(([name]) => name);
  const values = files.map(([, value]) => value);
  if (type.form === "list") return new NamedItems(values, names);

  // A field that takes every file must not drop one, whatever the `repeated` option says.
  const repeated = mustBe("given only once");
  if (type.form !== "dictionary") return files.length > 1 ? repeated : values[0];
  if (type.item.type.form === "list") return new KeyTree(names, values);
  const byName = new Map<string, unknown>();
  for (const [name, value] of files) byName.set(name, byName.has(name) ? repeated : value);
  return new KeyTree([...byName.keys()], [...byName.values()]);
}
