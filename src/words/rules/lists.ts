import type { Table } from "../../base/objects.ts";
import { type Check, countArgument, identity, noArgument, plural } from "./check.ts";

/** Rules on the items of a collection taken together. */
export const LIST_RULES: Table<(argument: string | undefined) => Check> = {
  minItems(argument) {
    const count = countArgument(argument);
    const message = `must have at least ${plural(count, "item")}`;
    return { test: (items: unknown[]) => items.length >= count, message, operands: [count] };
  },
  maxItems(argument) {
    const count = countArgument(argument);
    const message = `must have at most ${plural(count, "item")}`;
    return { test: (items: unknown[]) => items.length <= count, message, operands: [count] };
  },
  unique(argument) {
    noArgument(argument);
    const test = (items: unknown[]): boolean => {
      // A symbol stands for an item that has already failed.
      const values = items.filter((item) => typeof item !== "symbol");
      return new Set(values.map(identity)).size === values.length;
    };
    return { test, message: "must not repeat an item" };
  },
};
