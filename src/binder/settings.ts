import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { Limits, ReadOptions } from "../model/options.ts";

const MIB = 1024 * 1024;

/** Read options with the defaults filled in. */
export interface Settings {
  readonly limits: Limits;
  /** `limits.upload` where the host has a disk. */
  readonly uploadToDisk: number;
  readonly repeated: NonNullable<ReadOptions["repeated"]>;
}

export const DEFAULT_SETTINGS: Settings = {
  limits: { body: 4 * MIB, upload: 32 * MIB, files: 1000, keys: 10_000, depth: 64, issues: 100 },
  uploadToDisk: 100 * MIB,
  repeated: "first",
};

export function withOptions(
  settings: Settings,
  { limits: given = {}, repeated = settings.repeated }: ReadOptions,
): Settings {
  const limits = { ...settings.limits };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(limits, name))
      throwDescriptorError(`limits.${name} is not one of ${Object.keys(limits).join(", ")}`);
    if (value === undefined) continue;
    const least = name === "issues" ? 1 : 0;
    if (!(typeof value === "number" && value >= least))
      throwDescriptorError(`limits.${name} must be a number of ${least} or more`);
    limits[name as keyof Limits] = value;
  }
  if (!/^(?:first|last|reject)$/.test(repeated)) throwDescriptorError("repeated must be first, last or reject");
  return { limits, uploadToDisk: given.upload ?? settings.uploadToDisk, repeated };
}
