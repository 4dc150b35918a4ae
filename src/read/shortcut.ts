import { own } from "../base/objects.ts";
import type { Config } from "../binder/config.ts";
import type { Field } from "../model/field.ts";
import type { AppliedCheck } from "../words/rules/check.ts";
import { TYPES } from "../words/types/table.ts";
import { type Reader, STRICT } from "./run.ts";

/**
 * Builds the reader of a field's usual input: one value, present and valid. It reports nothing, so the run need not
 * know where it stands, and gives `undefined` for all else, which the field's own reader then takes from the start.
 * Users' code must not run twice, so a field with any has no shortcut.
 */
export function shortcutOf(
  { tag, type, schema, checks }: Pick<Field, "tag" | "type" | "schema" | "checks">,
  { options }: Config,
): Reader | undefined {
  const { transform } = tag;
  const hasUsersCode =
    schema ||
    options.hook ||
    (transform && options.transforms) ||
    checks.some(({ word }) => own(options.rules ?? {}, word));
  if (hasUsersCode || type.form !== "scalar" || type.row !== TYPES[type.word]) return undefined;
  const { kind, parse, accept, unquoted } = type.row;
  if (kind === "open" || kind === "file") return undefined;

  return (raw, run) => {
    let value: unknown;
    if (typeof raw === "string") {
      const text = transform ? transform(raw) : raw;
      if (text.length && !(unquoted && run.mode === STRICT)) value = parse(text, run);
    } else if (unquoted) value = accept(raw, run);
    if (value === undefined) return undefined;
    for (let index = 0; index < checks.length; index++) {
      if (!(checks[index] as AppliedCheck).test(value as never)) return undefined;
    }
    return value;
  };
}
