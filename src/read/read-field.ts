import { isBlank } from "../input/raw.ts";
import { type Field, isOptional, type Type } from "../model/field.ts";
import { KeyTree } from "../wire/key-tree.ts";
import { schemaReader } from "./read-schema.ts";
import { typeReader } from "./read-type.ts";
import { COERCED, type Reader, type Run, STRICT, TEXT } from "./run.ts";

/** What absence stands for in a text source, where an unticked box or an empty multi-select sends nothing. */
function absentText(type: Type): unknown {
  if (type.form === "scalar") return type.row.kind === "boolean" ? "false" : undefined;
  if (type.form === "list") return type.length ? undefined : [];
  return new KeyTree();
}

/** A form sends an optional section that nobody filled in as blank inputs. */
function skippingBlankSection(read: Reader): Reader {
  return (raw, run) => {
    const issueCount = run.issues.length;
    const value = read(raw, run);
    if (run.issues.length === issueCount || !(raw instanceof KeyTree && isBlank(raw))) return value;
    run.issues.length = issueCount;
    return undefined;
  };
}

function coercing(read: Reader): Reader {
  return (raw, run) => {
    const { mode } = run;
    if (mode === STRICT) run.mode = COERCED;
    const value = read(raw, run);
    run.mode = mode;
    return value;
  };
}

/** Adds the rules of presence, and any schema, to the reader of a field's type. */
export function fieldReader(field: Omit<Field, "read" | "shortcut">): Reader {
  const { tag, type, schema, checks, makeDefault } = field;
  const { modifiers, transform } = tag;
  const optional = isOptional(tag);
  const nullable = "nullable" in modifiers;
  const missing = (tag.sources.length === 1 && tag.sources[0]?.source.whenMissing) || "is required";
  const implied = "required" in modifiers ? undefined : absentText(type);

  const rules = { transform, checks, split: modifiers.split };
  let readType = typeReader(type, rules, "optional" in modifiers ? "clears" : "missing", tag.listChecks);
  if (type.form === "shape" && (optional || makeDefault)) readType = skippingBlankSection(readType);

  const whenMissing = (run: Run): unknown => {
    if (makeDefault) return makeDefault();
    if (optional) return undefined;
    return run.mode === TEXT && implied ? readType(implied, run) : run.fail("required", missing);
  };

  const read: Reader = schema
    ? schemaReader(field, schema, readType, implied)
    : (raw, run) => {
        const value = raw === undefined ? raw : raw === null ? (nullable ? raw : undefined) : readType(raw, run);
        return value === undefined ? whenMissing(run) : value;
      };
  return "coerce" in modifiers ? coercing(read) : read;
}
