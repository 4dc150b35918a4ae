// What the types of requests to send, for `hc` and for `toRequest`, ask of a field.
import type { Words } from "./tag.ts";

/** The words of a field's tag, as a union. */
export type TagOf<F> = F extends string ? Words<F> : F extends readonly [infer Tag, unknown] ? Words<Tag> : never;

/** Whether some word fits the pattern. */
export type Has<Word, Pattern> = Word & Pattern extends never ? false : true;

/** An intersection as one plain object. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};
