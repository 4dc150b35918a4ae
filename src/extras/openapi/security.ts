// An operation's `security`: the sets of credentials of which a request must send one.

import { remembered } from "../../base/objects.ts";
import type { FieldEntry, SourceUse } from "../../model/entry.ts";
import type { Table } from "../../model/rows.ts";
import { claimName } from "./json-schema/components.ts";
import { isRequired } from "./json-schema/field-values.ts";
import type { Operation } from "./types.ts";

/** The schemes of the sources that read the Authorization header. Each has its source's name. */
const HTTP_SCHEMES: Table<object> = {
  basicAuth: { type: "http", scheme: "basic" },
  bearer: { type: "http", scheme: "bearer" },
};

/** The security schemes of a document, by their names. */
export class SecuritySchemes {
  readonly byName: Map<string, object> = new Map(Object.entries(HTTP_SCHEMES));
  readonly #apiKeyNames = new Map<string, string>();
  readonly #taken = new Set<string>();

  /** An API key is named after its place, as in `header_x-api-key`. */
  nameOf({ word, name = "", row }: SourceUse): string {
    if (row.challenge) return word;
    const place = `${word}_${word === "header" ? name.toLowerCase() : name}`;
    return remembered(this.#apiKeyNames, place, () => {
      const claimed = claimName(place.replace(/[^\w.-]/g, "_"), this.#taken);
      this.byName.set(claimed, { type: "apiKey", in: word, name });
      return claimed;
    });
  }
}

/** The names of schemes that are sent together. */
type Combination = readonly string[];

function distinct(combinations: readonly Combination[]): Combination[] {
  const byContent = new Map<string, Combination>();
  for (const names of combinations) {
    const unique = [...new Set(names)];
    remembered(byContent, unique.toSorted().join(), () => unique);
  }
  return [...byContent.values()];
}

/** A request has only one Authorization header. */
function canBeSent(names: Combination): boolean {
  return names.filter((name) => Object.hasOwn(HTTP_SCHEMES, name)).length < 2;
}

/** Each required field needs one of its sources. An optional one may be sent beside them. */
export function securityOf(
  entries: readonly FieldEntry[],
  schemes: SecuritySchemes,
): NonNullable<Operation["security"]> {
  let required: Combination[] = [[]];
  const optional: string[] = [];
  for (const { field, sources } of entries) {
    const names = sources.filter(({ challenge }) => challenge).map((use) => schemes.nameOf(use));
    if (names.length < sources.length || !isRequired(field, "text")) optional.push(...names);
    else required = distinct(required.flatMap((others) => names.map((name) => [...others, name])));
  }
  const extended = required.flatMap((names) => optional.map((name) => [...names, name]));
  const all = distinct([...extended, ...required]);
  if (!all[0]?.length) return [];
  const listed = all.some(canBeSent) ? all.filter(canBeSent) : all;
  return listed.map((names) => Object.fromEntries(names.map((name) => [name, []])));
}
