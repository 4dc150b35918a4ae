import type { BodyFormat } from "../../body/decoders.ts";
import type { Field } from "../../model/field.ts";
import type { Mode, Run } from "../../read/run.ts";

/** One row of the source table. */
export interface Source {
  /** Gives the function that finds a field's raw value. `name` is `undefined` for the whole source. */
  locate(name: string | undefined, field: Field): (run: Run) => unknown;
  /** How its values are read; text unless set. A body source sets it on the run instead. */
  readonly mode?: Mode;
  /** The type of a tag that names none. */
  type?(name: string | undefined): string | undefined;
  /** Whether it must have a name or must not; unset, it may. */
  readonly named?: boolean;
  /** The only names that it has. */
  readonly names?: readonly string[];
  /** What issues call the value of a source that takes no name. */
  readonly wire?: string;
  /** The bodies that it reads. Empty for one that takes any body without decoding it. */
  readonly formats?: readonly BodyFormat[];
  /** Its values are uploads, so `string` and `bytes` mean a file's content. */
  readonly uploads?: boolean;
  /** The `WWW-Authenticate` challenge for when it is missing. */
  readonly challenge?: string;
  /** The message for a missing value, where what was sent may only have been unreadable. */
  readonly whenMissing?: string;
  /** It may find a promise. */
  readonly waits?: boolean;
}
