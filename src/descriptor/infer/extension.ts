// From the options of `createBinder` to the words that they add.
import type { FormatWord } from "./vocabulary.ts";

type Returned<F> = F extends (...args: never) => infer Result ? Exclude<Result, undefined> : never;

/**
 * A converter that takes only some kinds of input leaves the rest to the built-in type of its name.
 */
type ConverterResult<C> = C extends (...args: never) => unknown
  ? Returned<C>
  : Returned<C[keyof C]>;

type Section<Options, Name extends string> = Options extends { readonly [Key in Name]: infer Table }
  ? Table
  : Record<never, never>;

type TypesIn<
  Options,
  Converters = Section<Options, "converters">,
  Formatters = Section<Options, "formatters">,
> = {
  [Word in keyof Converters | keyof Formatters]: Word extends keyof Formatters
    ? Returned<Formatters[Word]["parse" & keyof Formatters[Word]]>
    : ConverterResult<Converters[Word & keyof Converters]>;
};

/** Later options win. */
type MergedTypes<List> = List extends readonly [...infer Earlier, infer Last]
  ? Omit<MergedTypes<Earlier>, keyof TypesIn<Last>> & TypesIn<Last>
  : Record<never, never>;

type WordsIn<Options> = Options extends unknown
  ?
      | keyof Section<Options, "rules">
      | keyof Section<Options, "transforms">
      | keyof Section<Options, "sources">
      | (keyof Options & ("converters" | "formatters" | "~types") extends never
          ? never
          : FormatWord)
  : never;

type KeysIn<Options, Name extends string> = Options extends unknown
  ? keyof Section<Options, Name>
  : never;

/** The vocabulary of a binder made from a list of options. */
export interface VocabularyOf<List extends readonly unknown[]> {
  types: MergedTypes<List>;
  formatters: KeysIn<List[number], "formatters"> & string;
  words: WordsIn<List[number]> & string;
  sources: KeysIn<List[number], "sources"> & string;
}
