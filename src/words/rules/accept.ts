import { requireArgument, splitArguments } from "../../base/arguments.ts";
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { RuleRow } from "../../model/rows.ts";
import { matchesFile } from "../../wire/file-pattern.ts";
import { Part } from "../../wire/part.ts";
import { requireType } from "./applies.ts";

/** `accept[image/*,.pdf]`, with the patterns of a file input's attribute of that name. */
export const accept: RuleRow<string[]> = {
  subject: "value",
  prepare(argument, type) {
    requireType(type, "file");
    const patterns = splitArguments(requireArgument(argument).toLowerCase());
    if (patterns.some((pattern) => !/^\.|\//.test(pattern)))
      throwDescriptorError("needs media types or .extensions");
    return patterns;
  },
  test: (file, patterns) =>
    (file instanceof Part || file instanceof File) &&
    patterns.some((pattern) => matchesFile(pattern, file)),
  message: (patterns) => `must be a file of the type ${patterns.join(" or ")}`,
  judgesUpload: true,
  listsFileTypes: true,
};
