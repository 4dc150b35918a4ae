import type { StandardSchemaV1 } from "@standard-schema/spec";
import { valueScope } from "../../base/scope.ts";
import type { Config } from "../../binder/config.ts";
import { capIssues } from "../../binder/execute.ts";
import type { Field, Type } from "../../model/field.ts";
import type { Issue } from "../../model/issue.ts";
import { childrenOf, writtenPath } from "../../model/walk.ts";
import { startRun } from "../../read/field.ts";
import { readNamed } from "../../read/hook.ts";
import { Pending } from "../../read/pending.ts";
import { treeOfEntries } from "../../wire/form-data.ts";
import { TEXT_INPUT } from "../../wire/input/text.ts";
import { isIndex } from "../../wire/key-syntax.ts";
import { JSON_OR_VALUES_INPUT } from "./inputs.ts";

function withoutUnions(type: Type): Type[] {
  const isUnion = type.form === "anyOf" || type.form === "keyedUnion";
  return isUnion ? childrenOf(type).flatMap((child) => withoutUnions(child.type)) : [type];
}

/** Our paths lead into the result, and those of a Standard Schema into the input. */
function inputPath({ type }: Field, { path, name }: Issue): Issue["path"] {
  let types = new Set(withoutUnions(type));
  return path.flatMap((key): Issue["path"] => {
    const members = [...types].flatMap((one) => (one.form === "shape" ? one.members : []));
    // The branches of a union may have different wire names for one key.
    const matching = members.filter((member) => member.key === key && name.includes(member.wire));
    const items = [...types].flatMap((one) => ("item" in one ? one.item : []));
    types = new Set(
      [...matching.map(({ field }) => field), ...items].flatMap((inner) =>
        withoutUnions(inner.type),
      ),
    );
    const segments = matching[0] && writtenPath(matching[0]);
    return (
      segments?.map((segment, index) =>
        index && isIndex(segment) ? Number(segment) : segment,
      ) ?? [key]
    );
  });
}

type Result = StandardSchemaV1.Result<unknown>;

/** It gives a promise only where a rule or a schema does. */
export function validateField(
  raw: unknown,
  field: Field,
  { settings, tables }: Config,
): Result | Promise<Result> {
  const run = startRun(valueScope(settings), tables);
  run.source = "value";
  const finish = (value: unknown): Result => {
    const { issues } = capIssues(run);
    if (!issues.length) return { value };
    return {
      issues: issues.map((issue) => ({
        code: issue.code,
        message: issue.message,
        path: inputPath(field, issue),
      })),
    };
  };
  const tree = treeOfEntries(raw);
  const value = readNamed(field, tree ?? raw, tree ? TEXT_INPUT : JSON_OR_VALUES_INPUT, run);
  return value instanceof Pending ? value.promise.then(finish) : finish(value);
}
