import { DEFAULT_SETTINGS } from "../base/scope.ts";
import type { BodyFields } from "../body/body-fields.ts";
import { DECODERS, type DecoderRow } from "../body/decoders.ts";
import { DescriptorCache } from "../descriptor/cache.ts";
import type { Compiler } from "../descriptor/context.ts";
import type { Derivation, FieldEntry, Group, PlacedEntry, RequestScope } from "../model/entry.ts";
import type { Settings } from "../model/limits.ts";
import type { Returns } from "../model/returns.ts";
import type { Table } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import type { Run } from "../read/run.ts";
import { createSchemaConverter } from "../read/schemas/index.ts";
import { RULES } from "../words/rules/index.ts";
import { SOURCES } from "../words/sources/index.ts";
import { TRANSFORMS } from "../words/transforms.ts";
import { TYPES } from "../words/types/index.ts";
import type { BinderOptions, CompileOptions } from "./options.ts";

/**
 * One binder's tables of words, decoders, options and caches. What comes from a user's options is
 * made in `extend/`, which stays out of the bundles of those who use none.
 */
export interface Config extends Compiler {
  readonly decoders: Table<DecoderRow | null>;
  readonly settings: Settings;
  readonly options: BinderOptions;
  readonly programs: DescriptorCache<Program>;
}

/**
 * The code that derived fields need. Each of them carries it, so that it is only in the bundles of
 * those who make one.
 */
export interface Deriver {
  /** Runs the derived fields, and then reads the rest. `host` is for their `context.host`. */
  execute(program: Program, scope: RequestScope, host: unknown): Promise<Run>;
  /** A copy of a descriptor, with the members of `needs` before its fields. */
  withNeeds(group: Group, needs: Table<Derivation>): Group;
}

/** A compiled descriptor with its options. A plan is the public object around one. */
export interface Program {
  readonly config: Config;
  readonly settings: Settings;
  readonly group: Group;
  /** `undefined` when no field reads the body. */
  readonly body: BodyFields | undefined;
  /** The required credentials that can be found without the body. */
  readonly credentials: readonly PlacedEntry<FieldEntry>[];
  /** Set if it has derived fields. */
  readonly deriver: Deriver | undefined;
  readonly checks: readonly NonNullable<CompileOptions["check"]>[];
  /** The plan's route, if it has one. The method is in upper case. */
  readonly method?: string | undefined;
  readonly path?: string | undefined;
  readonly returns?: Returns | undefined;
  /** The option `openapi` of the plan, and then of each plan or route that is made from it. */
  readonly openapi: readonly NonNullable<CompileOptions["openapi"]>[];
  /** Plans that differ only in their options share this. `read` is made when it is first needed. */
  readonly reader: { read?: (run: Run) => unknown };
}

export function configOf(
  tables: Tables,
  decoders: Config["decoders"],
  options: BinderOptions = {},
  settings: Settings = DEFAULT_SETTINGS,
): Config {
  return {
    tables,
    decoders,
    settings,
    options,
    fields: new Map(),
    shared: new WeakMap(),
    seen: {},
    programs: new DescriptorCache(),
  };
}

export const BUILT_IN_TABLES: Tables = {
  types: TYPES,
  rules: RULES,
  transforms: TRANSFORMS,
  sources: SOURCES,
  fallbackTypes: { text: "string", open: "unknown", probe: "bool" },
  memberRule: "enum",
  schemaConverter: /* @__PURE__ */ createSchemaConverter(TYPES),
};

let builtInConfig: Config | undefined;

/** The config behind the package's own `bind`, `compile` and adapters. */
export function defaultConfig(): Config {
  builtInConfig ??= configOf(BUILT_IN_TABLES, DECODERS);
  return builtInConfig;
}
