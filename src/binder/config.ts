import type { Issue } from "../base/issue.ts";
import type { Table } from "../base/objects.ts";
import { DECODERS, type DecoderRow } from "../body/decoders.ts";
import { DescriptorCache } from "../descriptor/cache.ts";
import type { Field, Program, Tag } from "../model/field.ts";
import type { BinderOptions } from "../model/options.ts";
import type { Reader, Run } from "../read/run.ts";
import type { RuleRow } from "../words/rules/check.ts";
import { TEXT_RULES } from "../words/rules/text.ts";
import { VALUE_RULES } from "../words/rules/values.ts";
import type { Source } from "../words/sources/source.ts";
import { SOURCES } from "../words/sources/table.ts";
import { TRANSFORMS, type Transform } from "../words/transforms.ts";
import type { ScalarType } from "../words/types/scalar-type.ts";
import { TYPES } from "../words/types/table.ts";
import { DEFAULT_SETTINGS, type Settings } from "./settings.ts";

/**
 * All that one binder knows. The optional functions are made from a user's options in `extend/`, so that their code
 * stays out of the bundles of those who use the default binder.
 */
export interface Config {
  readonly types: Table<ScalarType>;
  readonly rules: Table<RuleRow>;
  readonly transforms: Table<Transform>;
  readonly sources: Table<Source>;
  readonly decoders: Table<DecoderRow | null>;
  readonly settings: Settings;
  readonly options: BinderOptions;
  readonly reword?: ((issue: Issue, argument: string | undefined, run: Run) => string | undefined) | undefined;
  readonly hook?: ((read: Reader, tag: Tag) => Reader) | undefined;
  readonly clientIp?: ((headers: Headers, peer: string | undefined) => string | undefined) | undefined;
  readonly tags: Map<string, Tag>;
  readonly fields: Map<string, Field>;
  readonly programs: DescriptorCache<Program>;
}

export function builtInConfig(): Config {
  return {
    types: TYPES,
    rules: { ...TEXT_RULES, ...VALUE_RULES },
    transforms: TRANSFORMS,
    sources: SOURCES,
    decoders: DECODERS,
    settings: DEFAULT_SETTINGS,
    options: {},
    tags: new Map(),
    fields: new Map(),
    programs: new DescriptorCache(),
  };
}

let shared: Config | undefined;

/** The config behind the package's own `bind`, `compile` and adapters. */
export function defaultConfig(): Config {
  shared ??= builtInConfig();
  return shared;
}
