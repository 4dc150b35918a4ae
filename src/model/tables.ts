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
  /** The rule that limits the key of a `by` to the names of its branches. */
  readonly memberRule: string;
  /** Without one, a schema is given text as it is. */
  readonly schemaConverter?: SchemaConverter | undefined;
  /** The user's message for an issue; `undefined` keeps the built-in one. */
  readonly reword?:
    | ((issue: Issue, argument: string | undefined, scope: Scope) => string | undefined)
    | undefined;
  readonly hook?: ((field: HookField) => unknown) | undefined;
}
