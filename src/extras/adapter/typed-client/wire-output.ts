// What a client that knows nothing of tags, such as Hono's `hc`, receives for a plan's `returns`.
import type { Problem } from "../../../base/problem.ts";
import type {
  DerivedIn,
  DerivedReturns,
  DerivedVocabulary,
} from "../../../descriptor/infer/derived.ts";
import type { DescriptorOf, VocabularyFor } from "../../../descriptor/infer/descriptor.ts";
import type { InResponse, MayBeLeftOut } from "../../../descriptor/infer/response-json.ts";
import type {
  BodyKind,
  DeclaredUnder,
  IsProblem,
  Keys,
  ParseBody,
  ReturnsOf,
  Statuses,
  StatusNumber,
} from "../../../descriptor/infer/returns.ts";
import type { Vocabulary } from "../../../descriptor/infer/vocabulary.ts";
import type { FieldJson } from "../../../descriptor/infer/wire-json.ts";

type Output<Status, F, V extends Vocabulary> = F extends null
  ? { status: Status; body: null }
  : IsProblem<F, V> extends true
    ? { status: Status; json: Problem }
    : BodyKind<ParseBody<F, V>> extends "json"
      ? { status: Status; json: FieldJson<F, V & InResponse> | Unwritten<ParseBody<F, V>> }
      : { status: Status; body: unknown };

/** A whole body that is missing is written as `null`. */
type Unwritten<P> = P extends { traits: infer Traits }
  ? MayBeLeftOut<Traits> extends true
    ? null
    : never
  : never;

type Outputs<R, V extends Vocabulary, Key = Keys<R>> = Key extends unknown
  ? Output<StatusNumber<Statuses<R, Key>>, DeclaredUnder<R, Key>, V>
  : never;

/**
 * The responses that the option `returns: R` declares, or else the plan `D` as its `Own`: `{ status,
 * json }` under the names on the wire, or `{ status, body }` for what is not JSON.
 */
export type WireOutput<D, R, Own, V = unknown> = Outputs<ReturnsOf<R, Own>, VocabularyFor<D, V>>;

type DerivedOutputs<F, R> = F extends unknown
  ? Outputs<DerivedReturns<F, R>, DerivedVocabulary<F>>
  : never;

/** The same for the refusals that the derived fields of `D` and of the option `needs: N` declare. */
export type WireRefusals<D, R, Own, N = unknown> = DerivedOutputs<
  DerivedIn<DescriptorOf<D> | N[keyof N]>,
  ReturnsOf<R, Own>
>;
