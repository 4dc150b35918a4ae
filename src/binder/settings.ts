import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { Limits, Settings } from "../model/limits.ts";
import type { ReadOptions } from "./options.ts";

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
  if (!/^(?:first|last|reject)$/.test(repeated))
    throwDescriptorError("repeated must be first, last or reject");
  return { ...settings, limits, uploadToDisk: given.upload ?? settings.uploadToDisk, repeated };
}
