// Users' rules, transforms, sources and messages, as rows of the tables.

import { splitArguments } from "../../base/arguments.ts";
import { own } from "../../base/objects.ts";
import { requestContext } from "../../base/request.ts";
import type { SourceRow } from "../../model/entry.ts";
import type { RuleRow, TransformRow } from "../../model/rows.ts";
import type { Tables } from "../../model/tables.ts";
import { VALUES_INPUT } from "../../wire/input/values.ts";
import type { BinderOptions, Rule } from "../options.ts";
import { requestLocale } from "./locale.ts";

interface UserRuleOperand {
  readonly args: readonly string[];
  readonly message: string;
}

export function ruleRow(rule: Rule): RuleRow<UserRuleOperand> {
  const { message = "is not valid", jsonSchema } = rule;
  return {
    subject: "value",
    isCustom: true,
    waits: rule.test.constructor.name === "AsyncFunction",
    prepare(argument) {
      const args = splitArguments(argument);
      return { args, message: typeof message === "string" ? message : message(...args) };
    },
    test: (value, { args }) => rule.test(value, ...args),
    message: (operand) => operand.message,
    jsonSchema: ({ args }) => (typeof jsonSchema === "function" ? jsonSchema(...args) : jsonSchema),
  };
}

export function transformRow(
  apply: NonNullable<BinderOptions["transforms"]>[string],
): TransformRow<string | undefined> {
  return { isCustom: true, prepare: (argument) => argument, apply };
}

export function sourceRow(find: NonNullable<BinderOptions["sources"]>[string]): SourceRow {
  return {
    isCustom: true,
    input: VALUES_INPUT,
    find: (scope, { name }) => find(name, requestContext(scope)),
  };
}

export function messageFinder(options: BinderOptions): Tables["reword"] {
  const { messages } = options;
  if (!messages) return undefined;
  return (issue, argument, scope) => {
    const message = own(messages, issue.code);
    return typeof message === "function"
      ? message({ ...issue, argument }, requestLocale(scope, options))
      : message;
  };
}
