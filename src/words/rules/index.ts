import type { RuleRow, Table } from "../../model/rows.ts";
import { LIST_RULES } from "./lists.ts";
import { SIBLING_RULES } from "./siblings.ts";
import { SIZE_RULES } from "./sizes.ts";
import { TEXT_RULES } from "./text.ts";
import { VALUE_RULES } from "./values.ts";

/** The built-in rules, by word. */
export const RULES: Table<RuleRow> = {
  ...TEXT_RULES,
  ...SIZE_RULES,
  ...VALUE_RULES,
  ...LIST_RULES,
  ...SIBLING_RULES,
};
