import type { Vocabulary } from "./vocabulary.ts";

/** A form of `tagbind/form`, as a field of a descriptor. */
export interface HtmlFormField<Shape = unknown, V = unknown> {
  /** In types: what the form was made from. */
  readonly "~form": { shape: Shape; vocabulary: V };
}

/** For a client, a form is the ordinary field that reads its shape from the body. */
export type FieldOfForm<F> =
  F extends HtmlFormField<infer Shape> ? readonly ["form", Shape] : never;

export type FormVocabulary<F> =
  F extends HtmlFormField<unknown, infer V extends Vocabulary> ? V : never;
