import type { StandardSchemaV1 } from "@standard-schema/spec";
import { isObject, isPromise } from "../base/objects.ts";
import { memberOf } from "../input/raw.ts";
import { type Field, isOptional } from "../model/field.ts";
import { applyChecks } from "./checks.ts";
import { deferValue } from "./defer.ts";
import { NO_VALUE, type Reader, type Run, STRICT, type Step, TEXT } from "./run.ts";
import { Guide } from "./schema/guide.ts";
import { safeMessage } from "./schema/message.ts";
import type { Outline, Outliner } from "./schema/outline.ts";
import { jsonSchemaOutliner } from "./schema/outline-json-schema.ts";
import { outlineValibot } from "./schema/outline-valibot.ts";

function outlinerOf(schema: StandardSchemaV1): Outliner {
  const { root, outline }: Outliner =
    schema["~standard"].vendor === "valibot"
      ? { root: schema, outline: outlineValibot }
      : jsonSchemaOutliner(schema as object);
  const known = new WeakMap<object, Outline>();
  return {
    root,
    outline(node) {
      if (!isObject(node)) return {};
      if (!known.has(node)) known.set(node, outline(node));
      return known.get(node) as Outline;
    },
  };
}

function report(issue: StandardSchemaV1.Issue, input: unknown, guide: Guide | undefined, run: Run): void {
  let value = input;
  // ArkType's path is an Array subclass whose `map` is not the plain one.
  const steps = [...(issue.path ?? [])].map((segment): Step => {
    const found = isObject(segment) ? segment.key : segment;
    const key = typeof found === "number" ? found : String(found ?? "");
    const wire = guide?.indices.get(value)?.[key as number] ?? key;
    value = memberOf(value, String(key), [String(key)]);
    return { key, wire };
  });
  run.failAt(steps, "schema", safeMessage(issue, value));
}

/** Reads a `[tag, schema]`. A missing value goes to the schema too, which may have a default of its own. */
export function schemaReader(
  field: Omit<Field, "read" | "shortcut">,
  schema: StandardSchemaV1,
  readType: Reader,
  implied: unknown,
): Reader {
  const { tag, checks, makeDefault } = field;
  const optional = isOptional(tag);
  let outliner: Outliner | undefined;

  function guideFor(run: Run): Guide {
    outliner ??= outlinerOf(schema);
    return new Guide(outliner, tag, run);
  }

  return (raw, run) => {
    if (raw === null && "nullable" in tag.modifiers) return null;
    const issueCount = run.issues.length;
    let guide = !tag.type && run.mode !== STRICT ? guideFor(run) : undefined;
    let input: unknown;
    if (guide) {
      const isSkipped = raw === undefined && "required" in tag.modifiers;
      input = isSkipped ? raw : guide.convert(outliner?.root, raw, optional || Boolean(makeDefault));
      for (const [steps, { code, message }] of guide.refusals.slice(0, run.settings.limits.issues))
        run.failAt(steps, code, message);
      if (input !== undefined) applyChecks(checks, input, run);
    } else if (raw !== undefined && raw !== null) input = readType(raw, run);

    if (input === undefined && makeDefault) {
      guide = tag.type ? undefined : guideFor(run);
      input = guide ? guide.convert(outliner?.root, makeDefault()) : makeDefault();
    }
    if (input === undefined && !optional && !guide && implied && run.mode === TEXT) input = readType(implied, run);
    if (run.issues.length > issueCount || input === NO_VALUE) return NO_VALUE;
    if (input === undefined && optional) return undefined;

    const finish = (result: StandardSchemaV1.Result<unknown>, at: Run): unknown => {
      if (!result.issues) return result.value;
      if (input === undefined) return at.fail("required", "is required");
      for (const issue of result.issues) if (!at.isFull) report(issue, input, guide, at);
      return NO_VALUE;
    };
    const result = schema["~standard"].validate(input === undefined && raw === null ? null : input);
    return isPromise(result) ? deferValue(run, result, finish) : finish(result, run);
  };
}
