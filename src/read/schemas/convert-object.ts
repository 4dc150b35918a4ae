import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import { put } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Member, Shape } from "../../model/field.ts";
import { entriesOf } from "../../wire/input/containers.ts";
import { recordEntries } from "../../wire/input/record-keys.ts";
import { firstSegment, segmentEnd } from "../../wire/key-syntax.ts";
import { KeyTree } from "../../wire/key-tree.ts";
import { keysReadBy } from "../undeclared-keys.ts";
import { type Conversion, type ConvertStep, MISFIT, POOR_FIT, WRONG_KEY } from "./conversion.ts";
import { ANYTHING, type ExpectedInput } from "./expected-input.ts";

type Keep = (key: unknown, value: unknown) => void;

/**
 * An undeclared key goes to the schema too, which may keep or refuse it. One that cannot be read is
 * left out.
 */
function passUndeclared(raw: unknown, conversion: Conversion): unknown {
  const { input, scope } = conversion;
  // Of options that fit alike, the one that declares most of the keys is taken.
  conversion.cost += POOR_FIT;
  if (conversion.isTrial || (raw === "" && input.isMissing(raw))) return undefined;
  const value = input.plain(raw, scope);
  return value instanceof Refusal ? undefined : value;
}

/** Beside a catchall, `a.b` is one key, unless it leads into the object or list `a`. */
function isInsideMember(key: string, { members }: Shape, holder: object): boolean {
  const end = segmentEnd(key);
  if (end === key.length || !(holder instanceof KeyTree)) return false;
  const name = firstSegment(key, end);
  return members.some(({ path, field }) => path[0] === name && field.type.form !== "scalar");
}

function convertOtherKeys(
  rest: ExpectedInput | undefined,
  shape: Shape | undefined,
  holder: object,
  keep: Keep,
  conversion: Conversion,
): void {
  const declared = shape && keysReadBy(shape, holder);
  const [keys, values] = rest
    ? recordEntries(holder, conversion.model.fieldOf(rest))
    : entriesOf(holder);
  for (let index = 0; index < keys.length && !conversion.shouldStop; index++) {
    const key = String(keys[index]);
    const raw = values[index];
    conversion.work++;
    if (declared?.has(key) || (rest && shape && isInsideMember(key, shape, holder))) continue;
    if (declared && conversion.input.xml?.isReadByPrefix(key, holder, declared)) continue;
    conversion.charge(HEAP_BYTES.HASH_ENTRY);
    const step = { key, wire: key };
    keep(
      keys[index],
      rest ? conversion.convertAt(step, rest, raw, "optional") : passUndeclared(raw, conversion),
    );
  }
}

export const convertObject: ConvertStep = (expected, raw, _, conversion) => {
  const { input, scope } = conversion;
  const holder = input.keyed(raw, scope);
  if (holder === undefined) return undefined;
  if (holder instanceof Refusal) {
    // Some libraries would take a list of repeated values for an object.
    return input.repeats(raw)
      ? conversion.refuse(holder)
      : conversion.misfit(conversion.plain(raw));
  }

  const { type } = conversion.model.fieldOf(expected);
  const shape = type.form === "shape" ? type : undefined;
  const members = shape?.members ?? [];
  const result = expected.kind === "map" ? new Map<unknown, unknown>() : {};
  const keep: Keep = (key, value) => {
    if (value === undefined || conversion.isTrial) return;
    if (result instanceof Map) result.set(key, value);
    else put(result, String(key), value);
  };
  const inputOf = ({ key }: Member): ExpectedInput => expected.entries?.get(key)?.() ?? ANYTHING;
  const convertMember = (member: Member): void => {
    keep(
      member.key,
      conversion.convertAt(member, inputOf(member), input.child(holder, member), "implied"),
    );
  };

  if (conversion.isTrial) {
    // A wrong discriminator rules this option out, so its other keys need not be tried.
    const { cost } = conversion;
    for (const member of members) if (inputOf(member).literals?.length === 1) convertMember(member);
    if (conversion.cost - cost >= MISFIT) {
      conversion.cost += WRONG_KEY;
      return result;
    }
  }
  // Twice, since the schema makes a copy.
  conversion.charge(2 * (HEAP_BYTES.ARRAY + HEAP_BYTES.SLOT * members.length));
  for (const member of members) if (!conversion.shouldStop) convertMember(member);
  convertOtherKeys(expected.rest?.(), shape, holder, keep, conversion);
  return result;
};
