import type { Problem } from "../../base/problem.ts";
import type {
  DerivedIn,
  DerivedReturns,
  DerivedVocabulary,
} from "../../descriptor/infer/derived.ts";
import type { Plan, VocabularyFor } from "../../descriptor/infer/descriptor.ts";
import type { ParsedValue } from "../../descriptor/infer/field-value.ts";
import type { InResponse } from "../../descriptor/infer/response-json.ts";
import type {
  BodyKind,
  DeclaredUnder,
  IsProblem,
  Keys,
  ParseBody,
  StatusClass,
  Statuses,
  StatusNumber,
} from "../../descriptor/infer/returns.ts";
import type { Vocabulary } from "../../descriptor/infer/vocabulary.ts";

/** Binding and routing may answer with these, whatever a plan declares for them. */
type BuiltInStatus = "400" | "401" | "404" | "405" | "413" | "415";

type Result<Status, Body> = [Status] extends [never]
  ? never
  : {
      status: StatusNumber<Status>;
      ok: Status extends `2${string}` ? true : false;
      body: Body;
      headers: Headers;
    };

/** The type of what `readBody` gives. */
type Received<F, V extends Vocabulary> = F extends null
  ? undefined
  : IsProblem<F, V> extends true
    ? Problem
    : ParsedValue<ParseBody<F, V>, V & InResponse>;

type Declared<R, V extends Vocabulary, Key = Keys<R>> = Key extends unknown
  ? Result<Statuses<R, Key>, Received<DeclaredUnder<R, Key>, V>>
  : never;

/** The refusals that the derived fields `F` declare. */
type Refusals<F, R> = F extends unknown
  ? Declared<DerivedReturns<F, R>, DerivedVocabulary<F>>
  : never;

type RefusalKeys<F> = F extends unknown ? Keys<DerivedReturns<F, unknown>> : never;

type Results<R, V extends Vocabulary, F> =
  | Refusals<F, R>
  | (R extends object ? Declared<R, V> : Result<StatusClass<"2">, unknown>)
  | Result<BuiltInStatus | Exclude<StatusClass<"4">, Keys<R> | RefusalKeys<F>>, Problem>;

type PartOf<R, V extends Vocabulary> = R extends object
  ? "206" extends Keys<R>
    ? never
    : "200" extends Keys<R>
      ? BodyKind<ParseBody<DeclaredUnder<R, "200">, V>> extends "bytes"
        ? Result<"206", Received<DeclaredUnder<R, "200">, V>>
        : never
      : never
  : never;

/** The 206 that a Range gets of a download; `never` for any other plan. */
export type PartialResult<P> = P extends Plan
  ? PartOf<P["~plan"]["returns"], VocabularyFor<P>>
  : never;

/** What a call of the plan `P` gives: `{ status, ok, body, headers }`, as a union by status. */
export type ClientResult<P = Plan> = P extends Plan
  ? Results<P["~plan"]["returns"], VocabularyFor<P>, DerivedIn<P["~plan"]["descriptor"]>>
  : never;
