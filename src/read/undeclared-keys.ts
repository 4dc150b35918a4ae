import { remembered } from "../base/objects.ts";
import { Refusal } from "../base/refusal.ts";
import type { Field, Shape } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { entriesOf, memberIn } from "../wire/input/containers.ts";
import { addKeys } from "./object-layout.ts";
import { refuseParts } from "./refuse.ts";
import type { Run } from "./run.ts";

interface DeclaredKeys {
  /** The keys of the input that members read. */
  readonly sent: ReadonlySet<string>;
  /** The same in headers, whose names come in lower case. */
  readonly sentAsHeaders: ReadonlySet<string>;
  readonly inResult: ReadonlySet<string>;
  readonly hasDottedKey: boolean;
}

const declaredKeys = new WeakMap<Shape, DeclaredKeys>();

function findDeclaredKeys({ members }: Shape): DeclaredKeys {
  const starts = members.flatMap(({ path }) => path.slice(0, 1));
  return {
    sent: new Set([...starts, ...members.map(({ wire }) => wire)]),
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
  const { sent, sentAsHeaders } = declaredKeysOf(shape);
  return holder instanceof Headers ? sentAsHeaders : sent;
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
  const [keys, values] = entriesOf(holder);
  const keepsPrefixes = hasDottedKey && shape.undeclared === "kept" && input.isTyped;
  const keptKeys: string[] = [];
  const keptValues: unknown[] = [];
  for (let index = 0; index < keys.length && !run.shouldStop; index++) {
    const key = String(keys[index]);
    if (
      (declared.has(key) && !(keepsPrefixes && isUnreadPrefix(shape, key, holder))) ||
      input.xml?.isReadByPrefix(key, holder, declared)
    )
      continue;
    if (shape.undeclared === "refused" || inResult.has(key)) {
      run.failAt([{ key, wire: key }], field, "unknown", "is not a known field");
      continue;
    }
    const value = input.plain(values[index], run.scope);
    if (value instanceof Refusal)
      refuseParts(field, [{ steps: [{ key, wire: key }], refusal: value }], run);
    else {
      keptKeys.push(key);
      keptValues.push(value);
    }
  }
  if (keptKeys.length) addKeys(result, keptKeys, keptValues, run);
}
