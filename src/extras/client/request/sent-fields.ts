// Which of a descriptor's fields a request holds.

import { own } from "../../../base/objects.ts";
import type { FieldEntry, Group, SourceUse } from "../../../model/entry.ts";
import { asSentWith } from "../../../model/html-form.ts";
import { paramNamesOf } from "../../../route/path/check-params.ts";
import { PLACES } from "./places.ts";
import { hasParameter, type UrlTemplate } from "./url.ts";

export interface SentField {
  /** They lead to its value, through its groups and derived fields. */
  readonly keys: readonly string[];
  readonly entry: FieldEntry;
  /** The first of its sources that the request has a place for. */
  readonly use: SourceUse;
}

export function sentFieldsOf(
  { entries }: Group,
  url: UrlTemplate,
  method: string | undefined,
  outerKeys: readonly string[] = [],
): SentField[] {
  return entries.flatMap((declared): SentField[] => {
    const keys = [...outerKeys, declared.key];
    if (declared.form === "derived")
      return sentFieldsOf(declared.derivation.group, url, method, keys);
    if (declared.form !== "field")
      return declared.form === "group" ? sentFieldsOf(declared, url, method, keys) : [];
    const entry = asSentWith(declared, method);
    const uses = entry.sources.filter(({ word }) => own(PLACES, word));
    const use =
      uses.find(({ word, name }) => word !== "param" || !name || hasParameter(url, name)) ??
      uses[0];
    return use ? [{ keys, entry, use }] : [];
  });
}

/** Whether `other` reads the name about which a `query[?name]` asks. */
export function answersProbe(probe: SourceUse, other: SentField): boolean {
  return other.entry.sources.some(
    (use) => !use.probe && use.word === probe.word && use.name === probe.name,
  );
}

/** A parameter that no field reads is given under its own name, unless a field has that key. */
export function unreadParamsOf(group: Group, url: UrlTemplate): string[] {
  const names = url.params.flatMap(({ names }) => names[0] ?? []);
  const taken = names.length
    ? [...paramNamesOf(group), ...group.entries.map(({ key }) => key)]
    : [];
  return names.filter((name) => !taken.includes(name));
}
