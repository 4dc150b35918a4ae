import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { Refusal } from "../../base/refusal.ts";
import { isBlank, pickOne } from "../../input/raw.ts";
import type { Tag } from "../../model/field.ts";
import { type Run, VALUE } from "../../read/run.ts";
import { splitArguments } from "../rules/check.ts";
import { parseInteger } from "../types/numbers.ts";
import { queryOf } from "./query.ts";
import { headerOf } from "./request.ts";
import type { Source } from "./source.ts";

/** The page that a client asked for. */
export interface Paging {
  /** Items on a page. */
  size: number;
  /** The page's number, from 1. */
  position: number;
  /** Items before this page. */
  offset: number;
  orderBy: { field: string; direction: "asc" | "desc" }[];
}

/** What a tag's paging words ask for. */
export interface PagingRules {
  size: number;
  maxSize: number;
  orderBy: string;
  /** Empty when any field may be sorted by. */
  sortable: string[];
}

const ORDER_TERM = /^(\w+)(?:#(?:a|asc|ascending|(d|desc|descending)))?$/i;

function parseOrder(text: string, sortable: string[]): Paging["orderBy"] | Refusal {
  const orderBy: Paging["orderBy"] = [];
  for (const term of text ? text.split(":") : []) {
    const [, field, descending] = ORDER_TERM.exec(term.trim()) ?? [];
    // `price:desc` is how other APIs write a direction.
    const isAmbiguous = orderBy.length && /^(?:asc|desc)$/i.test(term.trim()) && !sortable.includes(term.trim());
    if (!field || isAmbiguous) {
      return new Refusal("type", "must be fields with directions, such as name:age#desc (in a URL, # is %23)");
    }
    if (sortable.length && !sortable.includes(field)) {
      return new Refusal("sortable", `must name only ${sortable.join(", ")}`);
    }
    orderBy.push({ field, direction: descending ? "desc" : "asc" });
  }
  return orderBy;
}

function parseCount(text: string, max: number, code: string): number | Refusal {
  const count = parseInteger(text);
  if (count === undefined || count < 1) return new Refusal("type", "must be an integer of 1 or more");
  return count > max ? new Refusal(code, `must be at most ${max}`) : count;
}

function orMistake<Value>(word: string, value: Value | Refusal): Value {
  return value instanceof Refusal ? throwDescriptorError(`${word} ${value.message}`) : value;
}

export function pagingRules({
  pageSize,
  maxPageSize = "1000",
  pageOrderBy = "",
  sortable,
}: Tag["modifiers"]): PagingRules {
  const maxSize = orMistake("maxPageSize", parseCount(maxPageSize, Number.MAX_SAFE_INTEGER, ""));
  const size = pageSize ? orMistake("pageSize", parseCount(pageSize, maxSize, "")) : Math.min(64, maxSize);
  const rules = { size, maxSize, orderBy: pageOrderBy, sortable: splitArguments(sortable) };
  if (rules.sortable.some((field) => !/^\w+$/.test(field)))
    throwDescriptorError("sortable takes fields of letters, digits and _");
  orMistake("pageOrderBy", parseOrder(pageOrderBy, rules.sortable));
  return rules;
}

function readSetting<Value>(
  run: Run,
  key: keyof Paging,
  wire: string,
  fallback: string,
  parse: (text: string) => Value | Refusal,
): Value {
  let raw: unknown = headerOf(run, wire);
  run.source = isBlank(raw) ? "query" : "header";
  if (run.source === "query") {
    const query = queryOf(run);
    raw = query instanceof Refusal ? query : pickOne([query.literal(wire)].flat(), run);
  }
  const value = raw instanceof Refusal ? raw : parse(isBlank(raw) ? fallback : (raw as string));
  if (!(value instanceof Refusal)) return value;
  run.failAt([{ key, wire }], value.code, value.message);
  return parse(fallback) as Value;
}

export const PAGING: Source = {
  mode: VALUE,
  type: () => "unknown",
  locate(_, { tag }) {
    const rules = pagingRules(tag.modifiers);
    return (run): Paging => {
      const size = readSetting(run, "size", "page-size", `${rules.size}`, (text) =>
        parseCount(text, rules.maxSize, "maxPageSize"),
      );
      const position = readSetting(run, "position", "page-pos", "1", (text) =>
        parseCount(text, Math.floor(Number.MAX_SAFE_INTEGER / size), "type"),
      );
      const orderBy = readSetting(run, "orderBy", "order-by", rules.orderBy, (text) =>
        parseOrder(text, rules.sortable),
      );
      return { size, position, offset: (position - 1) * size, orderBy };
    };
  },
};
