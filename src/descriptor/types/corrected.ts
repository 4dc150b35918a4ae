import type { CustomBinder, Schema } from "./field.ts";
import type { NamelessTraits, TraitText } from "./traits.ts";
import type { Vocabulary } from "./vocabulary.ts";

type Mistake<Traits> = `unknown word "${TraitText<Traits, "unknown">}"`;

/** `F` with the type of each bad tag replaced by the error message. */
export type Corrected<F, V extends Vocabulary> = F extends string
  ? Mistake<NamelessTraits<F, V>> extends never
    ? F
    : Mistake<NamelessTraits<F, V>>
  : F extends Schema | { "~plan": unknown } | CustomBinder
    ? F
    : unknown extends F
      ? F
      : { [Key in keyof F]: Corrected<F[Key], V> };
