import { remembered } from "../base/objects.ts";
import { Refusal } from "../base/refusal.ts";
import type { Field, Shape } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { entriesOf, memberIn } from "../wire/input/containers.ts";
import { isUnderMember } from "../wire/input/key-readers.ts";
import { listDepthOf } from "../wire/input/record-keys.ts";
import { splitPath } from "../wire/key-syntax.ts";
import { KeyTree } from "../wire/key-tree.ts";
import { readEntryValue } from "./dictionary.ts";
import { addKeys } from "./object-layout.ts";
import { refuseParts } from "./refuse.ts";
import { FAILED, type ReadResult } from "./result.ts";
import type { Run } from "./run.ts";

interface DeclaredKeys {
  /** The keys of the input that members read. */
  readonly sent: ReadonlySet<string>;
  /** The same in a query or a form, where a dot always leads further in. */
  readonly sentInForm: ReadonlySet<string>;
  /** The same in headers, whose names come in lower case. */
  readonly sentAsHeaders: ReadonlySet<string>;
  readonly inResult: ReadonlySet<string>;
  readonly hasDottedKey: boolean;
}

const declaredKeys = new WeakMap<Shape, DeclaredKeys>();

function findDeclaredKeys({ members }: Shape): DeclaredKeys {
  const starts = members.flatMap(({ path }) => path.slice(0, 1));
  const sent = new Set([...starts, ...members.map(({ wire }) => wire)]);
  const formStarts = members.flatMap(({ formPath = [] }) => formPath.slice(0, 1));
  return {
    sent,
    sentInForm: formStarts.length ? new Set([...sent, ...formStarts]) : sent,
    sentAsHeaders: new Set([...starts, ...members.map(({ wire }) => wire.toLowerCase())]),
    inResult: new Set(members.map(({ key }) => key)),
    hasDottedKey: members.some(({ wire, path, isPath }) => !isPath && path[0] !== wire),
  };
}

/** Whether a key only starts the names of fields that were not sent inside it: `p99` of `p99.9`. */
function isUnreadPrefix({ members }: Shape, key: string, holder: object): boolean {
  return members.every(
    (member) =>
      member.wire !== key &&
      (member.path[0] !== key ||
        (!member.isPath &&
          (Object.hasOwn(holder, member.wire) || memberIn(holder, member) === undefined))),
  );
}

function declaredKeysOf(shape: Shape): DeclaredKeys {
  return remembered(declaredKeys, shape, () => findDeclaredKeys(shape));
}

/** The keys of `holder` that the members of a shape read. */
export function keysReadBy(shape: Shape, holder: object): ReadonlySet<string> {
  const { sent, sentInForm, sentAsHeaders } = declaredKeysOf(shape);
  if (holder instanceof KeyTree) return sentInForm;
  return holder instanceof Headers ? sentAsHeaders : sent;
}

/** Whether a member reads a key of a query or a form that was not split at its dots. */
function readsWholeKey(shape: Shape, key: string, holder: KeyTree): boolean {
  // A cookie's name has no segments, so `user.id` is not under a field `user`.
  if (!holder.isNested) return shape.members.some(({ wire }) => wire === key);
  return isUnderMember(shape, splitPath(key));
}

/** Reads the value of a kept key. Its field has no rule and no schema, so it never waits. */
function readKept(field: Field, key: string, raw: unknown, input: Input, run: Run): ReadResult {
  const { rest } = field.type as Shape;
  if (!rest) {
    const value = input.plain(raw, run.scope);
    if (!(value instanceof Refusal)) return value as ReadResult;
    return refuseParts(field, [{ steps: [{ key, wire: key }], refusal: value }], run);
  }
  const { depth } = run;
  run.enter(depth, { key, wire: key });
  const value = readEntryValue(rest, raw, input, run);
  run.depth = depth;
  return value;
}

/** Adds the keys that an `open` shape does not declare to `result`; reports those of a `closed`. */
export function readUndeclaredKeys(
  field: Field,
  shape: Shape,
  result: Record<string, unknown>,
  holder: object,
  input: Input,
  run: Run,
): void {
  const { inResult, hasDottedKey } = declaredKeysOf(shape);
  const declared = keysReadBy(shape, holder);
  // Under `open[string]`, as in a record, `a.b` is one key.
  const listDepth = shape.rest && holder instanceof KeyTree ? listDepthOf(shape.rest) : undefined;
  const tree = listDepth === undefined ? undefined : (holder as KeyTree);
  const [keys, values] = tree ? tree.entries(listDepth) : entriesOf(holder);
  const keepsPrefixes = hasDottedKey && shape.undeclared === "kept" && input.isTyped;
  const keptKeys: string[] = [];
  const keptValues: unknown[] = [];
  for (let index = 0; index < keys.length && !run.shouldStop; index++) {
    const key = String(keys[index]);
    const isRead = tree
      ? readsWholeKey(shape, key, tree)
      : declared.has(key) && !(keepsPrefixes && isUnreadPrefix(shape, key, holder));
    if (isRead || input.xml?.isReadByPrefix(key, holder, declared)) continue;
    if (shape.undeclared === "refused" || inResult.has(key)) {
      run.failAt([{ key, wire: key }], field, "unknown", "is not a known field");
      continue;
    }
    const value = readKept(field, key, values[index], input, run);
    if (value === FAILED || (value === undefined && shape.rest)) continue;
    keptKeys.push(key);
    keptValues.push(value);
  }
  if (keptKeys.length) addKeys(result, keptKeys, keptValues, run);
}
