/** A form of `tagbind/form`, as a field of a descriptor. */
export interface HtmlFormField<Shape = unknown, V = unknown> {
  /** In types: what the form was made from. */
  readonly "~form": { shape: Shape; vocabulary: V };
}
