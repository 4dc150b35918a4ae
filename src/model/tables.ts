import type { SourceRow } from "./entry.ts";
import type { SchemaConverter } from "./input.ts";
import type { HookField, Issue } from "./issue.ts";
import type { RuleRow, Table, TransformRow, TypeRow } from "./rows.ts";
import type { Scope } from "./scope.ts";

/** All that a binder gives the core, which knows no type, rule, transform or source itself. */
export interface Tables {
  readonly types: Table<TypeRow>;
  readonly rules: Table<RuleRow>;
  readonly transforms: Table<TransformRow>;
  readonly sources: Table<SourceRow>;
  /** The types of a tag that names none: alone, before a schema, and after a source with a `?`. */
  readonly fallbackTypes: { readonly text: string; readonly open: string; readonly probe: string };
  /** The rule that holds the key of a `by` to its branches. */
  readonly memberRule: string;
  /** Without one, a schema is given text as it is. */
  readonly schemaConverter?: SchemaConverter | undefined;
  /** Words an issue anew; `undefined` keeps its message. */
  readonly reword?:
    | ((issue: Issue, argument: string | undefined, scope: Scope) => string | undefined)
    | undefined;
  readonly hook?: ((field: HookField) => unknown) | undefined;
}
