// The text of a written client's script.

import type { Program } from "../../../binder/config.ts";
import type { Type } from "../../../model/field.ts";
import { childrenOf, optionsOf } from "../../../model/walk.ts";
import { CommandError } from "../command-error.ts";
import { type Printing, printCode, type RunTimeName, RunTimePart } from "./code.ts";
import { fieldCode, typeCode } from "./fields.ts";
import type { FieldUser } from "./inputs.ts";
import { operationCode, sentFieldsIn, sourceObstacles } from "./operation.ts";
import { sameTypesIn } from "./same-types.ts";
import { standInsFor } from "./stand-ins.ts";
import { treeShake } from "./tree-shake.ts";
import { type ApiUsage, type UsedField, usageOf } from "./usage.ts";

export const WRITTEN_NOTICE =
  "// Written by `tagbind client`. To change it, change the plans and run the command again.";

const MOST_OBSTACLES_SHOWN = 20;

function stopFor(obstacles: readonly string[]): never {
  const lines = obstacles.slice(0, MOST_OBSTACLES_SHOWN);
  if (obstacles.length > lines.length) lines.push(`and ${obstacles.length - lines.length} more`);
  throw new CommandError(
    `these fields need the binder at run time, which a written client does not have:\n  ${lines.join("\n  ")}\n` +
      'Call their plans with createClient from "tagbind/client", and keep them out of this module.',
  );
}

/** The types, each after those inside it, except in a cycle. Linked shapes may lie deeper than the stack. */
function innermostFirst(types: Iterable<Type>, inside: (type: Type) => Type[]): Type[] {
  const order: Type[] = [];
  const entered = new Set<Type>();
  const stack = Array.from(types, (type) => ({ type, isFinished: false })).reverse();
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { type, isFinished } = top;
    if (isFinished) order.push(type);
    if (entered.has(type)) continue;
    entered.add(type);
    stack.push(
      { type, isFinished: true },
      ...inside(type)
        .map((inner) => ({ type: inner, isFinished: false }))
        .reverse(),
    );
  }
  return order;
}

/** Declares each type once, and gives the means to print code that names them. */
function declareTypes(
  { byType }: ApiUsage,
  same: (type: Type) => Type,
): [lines: string[], Printing] {
  const names = new Map<Type, string>();
  const laterNames = new Map<Type, string>();
  const namesByText = new Map<string, string>();
  const lines: string[] = [];
  const printing: Printing = {
    used: new Set<RunTimeName>(["lightClient"]),
    nameOf(given) {
      const type = same(given);
      const name = names.get(type);
      if (name) return [name, true];
      if (!laterNames.has(type)) laterNames.set(type, `$cycle${laterNames.size}`);
      return [laterNames.get(type) as string, false];
    },
  };
  const inside = (type: Type): Type[] =>
    (type.form === "anyOf"
      ? optionsOf(type)
      : type.form === "dictionary"
        ? [type.item]
        : childrenOf(type)
    )
      .map((field) => same(field.type))
      .filter((inner) => byType.has(inner));
  for (const type of innermostFirst(byType.keys(), inside)) {
    const code = typeCode(type, byType.get(type) ?? new Set());
    const text = printCode(code, printing);
    const isOwnName = code instanceof RunTimePart && !code.args;
    const known = isOwnName ? text : namesByText.get(text);
    const name = laterNames.get(type) ?? known ?? `$${namesByText.size}`;
    if (name !== known) lines.push(`const ${name} = ${text};`);
    if (!known) namesByText.set(text, name);
    names.set(type, name);
  }
  return [lines, printing];
}

/** `runTime` is the bundle of `client/light/`. It throws for plans that need the binder. */
export function clientScript(
  plans: readonly (readonly [name: string, Program])[],
  runTime: string,
): string {
  const roots: UsedField[] = [];
  const useField: FieldUser = (label, field, usages) => {
    roots.push(...usages.map((usage) => ({ label, field, usage })));
    return fieldCode(field, new Set(usages));
  };
  const operations = plans.map(([name, program]) => [name, operationCode(name, program, useField)]);
  const same = sameTypesIn(roots.map(({ field }) => field));
  const usage = usageOf(roots, same);
  const obstacles = [...plans.flatMap((plan) => sourceObstacles(...plan)), ...usage.obstacles];
  if (obstacles.length) stopFor(obstacles);

  const [types, printing] = declareTypes(usage, same);
  const sent = plans.map(([, program]) => sentFieldsIn(program));
  const entries = operations.map((operation) => `  ${printCode(operation, printing)},`);
  return [
    WRITTEN_NOTICE,
    treeShake(runTime, printing.used, standInsFor(sent, usage, printing.used)),
    "",
    ...types,
    "const $operations = [",
    ...entries,
    "];",
    "",
    "export function createClient(options) {",
    "  return lightClient($operations, options);",
    "}",
    "",
  ].join("\n");
}
