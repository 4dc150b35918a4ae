import { identityOf } from "../../../base/identity.ts";
import { attempt, isObject, remembered } from "../../../base/objects.ts";
import { stringifyData } from "../../../wire/json-text.ts";
import { isKeyedObject, valueOfKey } from "../../../write/values/shape.ts";
import { jsonOf } from "../shared/wire-value.ts";
import {
  type LightField,
  type LightMember,
  type LightNode,
  type LightType,
  throwMismatch,
  type Walk,
} from "./field.ts";
import { sentFor } from "./shapes.ts";

/** Finds a member in a program's value, or in JSON. */
export type MemberFinder = (member: LightMember, holder: Record<string, unknown>) => unknown;

/** An option, and whether it is tried exactly. */
export type OptionTrial = readonly [option: LightField, isExact: boolean];

const inProgramValue: MemberFinder = ({ key }, holder) => valueOfKey(holder, key);

/** How many of a value's keys a type declares, down to so many levels, as `read/ranking.ts` counts. */
function keyCount(type: LightType, value: unknown, find: MemberFinder, levels: number): number {
  const { members = [], item, branches, options = branches && [...branches.values()] } = type;
  if (!levels) return 0;
  if (item && Array.isArray(value))
    return value.reduce((sum: number, one) => sum + keyCount(item.type, one, find, levels - 1), 0);
  if (!isKeyedObject(value)) return 0;
  if (options)
    return Math.max(...options.map((option) => keyCount(option.type, value, find, levels)));
  return members.reduce((sum, member) => {
    const inner = find(member, value);
    const levelsLeft = member.isRecursive ? 0 : levels - 1;
    return inner === undefined ? sum : sum + 1 + keyCount(member.type, inner, find, levelsLeft);
  }, 0);
}

/** Puts the shapes, or the lists, that declare most keys first. Other options keep their places. */
export function rankTrials(
  trials: readonly OptionTrial[],
  value: unknown,
  find: MemberFinder,
): OptionTrial[] {
  const competes = ([{ type, hasSchema, holdsObjects }]: OptionTrial): unknown =>
    !hasSchema && (Array.isArray(value) ? holdsObjects : type.members || type.branches);
  const byKeyCount = (a: OptionTrial, b: OptionTrial, levels: number): number =>
    keyCount(b[0].type, value, find, levels) - keyCount(a[0].type, value, find, levels);
  const ranked = trials.filter(competes).sort((a, b) => byKeyCount(a, b, 1) || byKeyCount(a, b, 4));
  return trials.map((trial) => (competes(trial) ? (ranked.shift() as OptionTrial) : trial));
}

/** An option that failed on something inside the value was probably the one that was meant. */
function firstThatFits<Result>(
  trials: readonly OptionTrial[],
  walk: Walk,
  tryOption: (option: LightField, walk: Walk) => Result | undefined,
): Result {
  let closest: unknown;
  for (const [option, isExact] of trials) {
    try {
      const result = tryOption(option, { ...walk, isExact });
      if (result !== undefined) return result;
    } catch (error) {
      if (error instanceof RangeError) throw error;
      closest ??= error;
    }
  }
  if (closest) throw closest;
  return throwMismatch(
    walk,
    `must be ${[...new Set(trials.map(([{ type }]) => type.expected))].join(", or ")}`,
  );
}

/** Runs `choose` once for an object, however many outer options byKeyCount to it. */
export function chooseOnce<Result>(
  trials: readonly OptionTrial[],
  value: unknown,
  { shared }: Walk,
  choose: () => Result,
): Result {
  if (!isObject(value)) return choose();
  shared.outcomes ??= new Map();
  const outcome = remembered(
    remembered(shared.outcomes, trials, () => new Map()),
    value,
    () => {
      try {
        return choose();
      } catch (error) {
        return error;
      }
    },
  );
  if (outcome instanceof Error) throw outcome;
  return outcome as Result;
}

/** Takes the first option that a value is exactly of, and failing that the first that fits. */
export function anyOfOptions(options: readonly LightField[]): LightType {
  const exact = options.map((option): OptionTrial => [option, true]);
  const loose = options.map((option): OptionTrial => [option, false]);
  const both = [...exact, ...loose];
  return {
    expected: "one of its options",
    options,
    write: (value, walk) =>
      chooseOnce(walk.isExact ? exact : both, value, walk, () => {
        const rounds = walk.isExact ? [exact] : [exact, loose];
        const trials = rounds.flatMap((round) => rankTrials(round, value, inProgramValue));
        return firstThatFits(trials, walk, (option, trial): LightNode | undefined => {
          const node = option.type.write(value, trial);
          return node && { ...option, ...node };
        });
      }),
    read(json, walk) {
      const trials = walk.isExact ? exact : both;
      return chooseOnce(trials, json, walk, () =>
        firstThatFits(rankTrials(trials, json, sentFor), walk, (option, trial) =>
          option.hasSchema ? json : option.type.read(json, trial),
        ),
      );
    },
  };
}

/** A union whose options may look alike in JSON, as `date` and `string` do. */
export function lookalikeOptions(options: readonly LightField[]): LightType {
  const union = anyOfOptions(options);
  return {
    ...union,
    write(value, walk) {
      const node = union.write(value, walk) as LightNode;
      const [meant, read] = [node.type, union].map((type) =>
        attempt(() => {
          const text = stringifyData(jsonOf(node));
          return type?.read(JSON.parse(text), {
            path: [],
            isExact: type === union,
            shared: { text },
          });
        }),
      );
      const isMisread =
        meant !== undefined && read !== undefined && identityOf(meant) !== identityOf(read);
      return isMisread ? throwMismatch(walk, "would read back as another value") : node;
    },
  };
}
