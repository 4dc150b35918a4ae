// Why a function's result does not fit `returns`. These types run only once it is known not to.

import type {
  DeclaredUnder,
  IsProblem,
  Keys,
  LowestSuccess,
} from "../../descriptor/infer/returns.ts";
import type { Vocabulary } from "../../descriptor/infer/vocabulary.ts";
import type { Sent, SentProblem } from "../../write/helpers/types.ts";
import type { AllowedBody, AllowedSent, DefaultBody, ReturnValue } from "./allowed.ts";
import type { Difference, OneOf } from "./difference.ts";

/** The arguments that a helper's response carries. */
export type SentBy<Value> = Value extends { "~sent": infer From } ? From : never;

/** The key of `R` that answers for a status. At run time: `declaredFor`. */
type KeyFor<R, Status> =
  Status extends Keys<R>
    ? Status
    : Status extends `${infer First}${string}`
      ? Extract<`${First}xx`, Keys<R>>
      : never;

type UsualMistake<Value, R, V extends Vocabulary> = [LowestSuccess<Keys<R>>] extends [never]
  ? "returns declares no 2xx status for this value"
  : `returns: ${Difference<Value, DefaultBody<R, V>>}`;

type StatusMistake<
  Value,
  Status extends string,
  R,
  V extends Vocabulary,
  Key = KeyFor<R, Status>,
> = [Key] extends [never]
  ? `returns does not declare the status ${Status}`
  : IsProblem<DeclaredUnder<R, Key>, V> extends true
    ? `returns declares ${Status} as a problem: return problem(${Status})`
    : `returns ${Status}: ${Difference<Value, AllowedBody<DeclaredUnder<R, Key>, V>>}`;

type HelperMistake<From, R, V extends Vocabulary> =
  From extends AllowedSent<R, V>
    ? never
    : From extends Sent<infer Value, infer Status extends string>
      ? Status extends "usual" | "any"
        ? UsualMistake<Value, R, V>
        : StatusMistake<Value, Status, R, V>
      : From extends SentProblem<infer Members, infer Status extends string>
        ? Status extends unknown
          ? StatusMistake<Members, Status, R, V>
          : never
        : "orNotFound may answer 404: declare 404 in returns as 'problem' or null";

type EachMistake<Value, R, V extends Vocabulary> =
  Value extends ReturnValue<R, V>
    ? never
    : Value extends Response
      ? HelperMistake<SentBy<Value>, R, V>
      : UsualMistake<Value, R, V>;

/** One thing that is wrong with an awaited result, or `never` if there are no words for it. */
export type ReturnMistake<Value, R, V extends Vocabulary> = OneOf<EachMistake<Value, R, V>>;
