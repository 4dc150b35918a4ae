import { countArgument, forbidArgument, plural } from "../../base/arguments.ts";
import { identityOf, possibleDuplicates } from "../../base/identity.ts";
import type { RuleRow, Table, TypeRow } from "../../model/rows.ts";

/** Rules on the items of a collection taken together. */
export const LIST_RULES: Table<RuleRow> = {
  minItems: {
    subject: "count",
    prepare: countArgument,
    test: (count: number, least: number) => count >= least,
    message: (least: number) => `must have at least ${plural(least, "item")}`,
  },
  maxItems: {
    subject: "count",
    prepare: countArgument,
    test: (count: number, most: number) => count <= most,
    message: (most: number) => `must have at most ${plural(most, "item")}`,
    ceiling: (most: number) => most,
  },
  unique: {
    subject: "items",
    prepare(argument, type) {
      forbidArgument(argument);
      return type?.row;
    },
    test(items: unknown[], type: TypeRow | undefined) {
      const seen = new Set<unknown>();
      return possibleDuplicates(items).every(
        (item, index) => seen.add(identityOf(item, type)).size > index,
      );
    },
    message: () => "must not repeat an item",
  },
};
