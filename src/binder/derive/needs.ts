import { throwDescriptorError, withErrorPrefix } from "../../base/descriptor-error.ts";
import { linkOverlaps } from "../../descriptor/group.ts";
import { checkedKey } from "../../descriptor/shape.ts";
import type { Derivation, Entry, FieldEntry, Group } from "../../model/entry.ts";
import type { Table } from "../../model/rows.ts";

/** Other routes share the original, so its overlaps must stay as they are. */
function unlinkedCopy(entry: Entry): Entry {
  if (entry.form === "group") return { ...entry, entries: entry.entries.map(unlinkedCopy) };
  if (entry.form !== "field") return entry;
  const sources = entry.sources.map((use) => ({ ...use, overlaps: [] }));
  return { ...entry, sources: sources as unknown as FieldEntry["sources"] };
}

export function withNeeds(group: Group, needs: Table<Derivation>): Group {
  const added = Object.entries(needs).map(([key, derivation]): Entry => {
    if (group.entries.some((entry) => entry.key === key))
      throwDescriptorError(`needs: the descriptor has the key ${key} already`);
    return { form: "derived", key: withErrorPrefix("needs: ", () => checkedKey(key)), derivation };
  });
  const whole = { ...group, entries: [...added, ...group.entries.map(unlinkedCopy)] };
  linkOverlaps(whole);
  return whole;
}
