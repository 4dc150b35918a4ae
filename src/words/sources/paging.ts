import { splitArguments } from "../../base/arguments.ts";
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { Refusal, RefusedParts } from "../../base/refusal.ts";
import { headerOf } from "../../base/request.ts";
import type { RequestScope, SourceRow, SourceUse } from "../../model/entry.ts";
import type { PlacedRefusal } from "../../model/input.ts";
import type { Word } from "../../model/rows.ts";
import type { Paging } from "../../model/values.ts";
import { isBlank, pickOne } from "../../wire/input/containers.ts";
import { VALUES_INPUT } from "../../wire/input/values.ts";
import { parseInteger } from "../types/numbers.ts";
import { queryOf } from "./query.ts";

/** The names of the size, the position and the order. */
export type PageKeys = readonly [size: string, position: string, order: string];

const DEFAULT_KEYS: PageKeys = ["page-size", "page-pos", "order-by"];

/** What a tag's paging words ask for. */
export interface PagingRules {
  keys: PageKeys;
  /** Headers may hold the settings too. Under `pageKeys`, only the query does. */
  readsHeaders: boolean;
  size: number;
  maxSize: number;
  orderBy: string;
  /** Empty when any field may be sorted by. */
  sortable: string[];
}

/** The terms of `name:price#desc`, and of `name,-price`. */
const TERM_WITH_SUFFIX =
  /^(?<field>\w+)(?:#(?:a|asc|ascending|(?<descending>d|desc|descending)))?$/i;
const TERM_WITH_SIGN = /^(?:\+|(?<descending>-))?(?<field>\w+)$/;

function parseOrder(text: string, sortable: string[]): Paging["orderBy"] | Refusal {
  const orderBy: Paging["orderBy"] = [];
  const [separator, pattern] = /[:#]/.test(text) ? [":", TERM_WITH_SUFFIX] : [",", TERM_WITH_SIGN];
  for (const term of text ? text.split(separator) : []) {
    const { field, descending } = pattern.exec(term.trim())?.groups ?? {};
    // `price:desc` or `price,desc` is how other APIs write a direction.
    const isAmbiguous =
      orderBy.length && /^(?:asc|desc)$/i.test(term.trim()) && !sortable.includes(term.trim());
    if (!field || isAmbiguous) {
      return new Refusal(
        "type",
        "must be a list of fields to sort by, such as name,-age or name:age#desc (in a URL, # is %23)",
      );
    }
    if (sortable.length && !sortable.includes(field)) {
      return new Refusal("sortable", `must sort only by ${sortable.join(", ")}`);
    }
    orderBy.push({ field, direction: descending ? "desc" : "asc" });
  }
  return orderBy;
}

function parseCount(text: string, max: number, code: string): number | Refusal {
  const count = parseInteger(text);
  if (count === undefined || count < 1)
    return new Refusal("type", "must be an integer of 1 or more");
  return count > max ? new Refusal(code, `must be at most ${max}`) : count;
}

function orThrow<Value>(word: string, value: Value | Refusal): Value {
  return value instanceof Refusal ? throwDescriptorError(`${word} ${value.message}`) : value;
}

function parseKeys(argument: string): PageKeys {
  const keys = splitArguments(argument);
  if (keys.length !== 3 || new Set(keys).size !== 3 || keys.includes(""))
    throwDescriptorError(
      "pageKeys takes three different names, for the size, the position and the order, as in pageKeys[per_page,page,sort]",
    );
  return keys as [string, string, string];
}

function pagingRules(words: readonly Word[]): PagingRules {
  const settings = Object.fromEntries(words.map(({ word, argument }) => [word, argument]));
  const { pageSize, maxPageSize = "1000", pageOrderBy = "", sortable, pageKeys } = settings;
  const maxSize = orThrow("maxPageSize", parseCount(maxPageSize, Number.MAX_SAFE_INTEGER, ""));
  const size = pageSize
    ? orThrow("pageSize", parseCount(pageSize, maxSize, ""))
    : Math.min(64, maxSize);
  const keys = pageKeys ? parseKeys(pageKeys) : DEFAULT_KEYS;
  const rules = {
    keys,
    readsHeaders: !pageKeys,
    size,
    maxSize,
    orderBy: pageOrderBy,
    sortable: splitArguments(sortable),
  };
  if (rules.sortable.some((field) => !/^\w+$/.test(field)))
    throwDescriptorError("sortable takes fields of letters, digits and _");
  orThrow("pageOrderBy", parseOrder(pageOrderBy, rules.sortable));
  return rules;
}

/** A setting's text, from its header or else from the query, and which of the two that is. */
function findSetting(
  scope: RequestScope,
  wire: string,
  { readsHeaders }: PagingRules,
): [raw: unknown, source: string] {
  const header = readsHeaders ? headerOf(scope, wire) : undefined;
  if (!isBlank(header)) return [header, "header"];
  const query = queryOf(scope);
  return [query instanceof Refusal ? query : pickOne([query.literal(wire)].flat(), scope), "query"];
}

function findPage(
  scope: RequestScope,
  { operand: rules }: SourceUse<PagingRules>,
): Paging | RefusedParts {
  const refusals: PlacedRefusal[] = [];
  function read<Value>(
    key: keyof Paging,
    wire: string,
    fallback: string,
    parse: (text: string) => Value | Refusal,
  ): Value {
    const [raw, source] = findSetting(scope, wire, rules);
    const value = raw instanceof Refusal ? raw : parse(isBlank(raw) ? fallback : (raw as string));
    if (!(value instanceof Refusal)) return value;
    refusals.push({ steps: [{ key, wire }], refusal: value, source });
    return parse(fallback) as Value;
  }

  const [sizeKey, positionKey, orderKey] = rules.keys;
  const size = read("size", sizeKey, `${rules.size}`, (text) =>
    parseCount(text, rules.maxSize, "maxPageSize"),
  );
  const lastPage = Math.floor(Number.MAX_SAFE_INTEGER / size);
  const position = read("position", positionKey, "1", (text) => parseCount(text, lastPage, "type"));
  const orderBy = read("orderBy", orderKey, rules.orderBy, (text) =>
    parseOrder(text, rules.sortable),
  );
  return refusals.length
    ? new RefusedParts(refusals)
    : { size, position, offset: (position - 1) * size, orderBy };
}

export const PAGING: SourceRow<PagingRules> = {
  input: VALUES_INPUT,
  settingsOf: "paging",
  reportedAs: "query",
  impliedType: () => "unknown",
  prepare: (_name, _field, words) => pagingRules(words),
  find: findPage,
};
