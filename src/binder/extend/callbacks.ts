// Users' rules, sources, messages and hook, in the forms that the engine calls.

import { attempt, own } from "../../base/objects.ts";
import { toPlain } from "../../input/raw.ts";
import type { BinderOptions, Rule } from "../../model/options.ts";
import { VALUE } from "../../read/run.ts";
import { type RuleRow, splitArguments } from "../../words/rules/check.ts";
import { requestContext } from "../../words/sources/request.ts";
import type { Source } from "../../words/sources/source.ts";
import type { Config } from "../config.ts";
import { requestLocale } from "./locale.ts";

export function ruleRow(rule: Rule): RuleRow {
  const { message = "is not valid", jsonSchema } = rule;
  return (argument) => {
    const args = splitArguments(argument);
    return {
      test: (value: unknown) => rule.test(value, ...args),
      message: typeof message === "string" ? message : message(...args),
      waits: rule.test.constructor.name === "AsyncFunction",
      jsonSchema: typeof jsonSchema === "function" ? jsonSchema(...args) : jsonSchema,
    };
  };
}

export function sourceRow(find: NonNullable<BinderOptions["sources"]>[string]): Source {
  return { mode: VALUE, waits: true, locate: (name) => (run) => find(name, requestContext(run)) };
}

export function rewording(options: BinderOptions): Config["reword"] {
  const { messages } = options;
  return (
    messages &&
    ((issue, argument, run) => {
      const message = own(messages, issue.code);
      return typeof message === "function" ? message({ ...issue, argument }, requestLocale(run, options)) : message;
    })
  );
}

export function hooking({ hook }: BinderOptions): Config["hook"] {
  return (
    hook &&
    ((read, tag) => (raw, run) => {
      const verdict = hook({ ...run.place(), raw: attempt(() => toPlain(raw, run)), tag: tag.text });
      if (verdict && "value" in verdict) return verdict.value;
      return read(verdict && "raw" in verdict ? verdict.raw : raw, run);
    })
  );
}
