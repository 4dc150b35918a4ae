import { requireArgument, splitArguments } from "../../base/arguments.ts";
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { RuleRow } from "../../model/rows.ts";
import { Part } from "../../wire/part.ts";
import { requireType } from "./applies.ts";

type NameAndType = Pick<File, "name" | "type">;

/** The media types in which a browser runs scripts or applies styles. */
const ACTIVE_TYPE = /html|[/+]xml\b|xsl|script|css|multipart/;

function isExtension(pattern: string): boolean {
  return pattern[0] === ".";
}

function matches(pattern: string, { name, type }: NameAndType): boolean {
  if (isExtension(pattern)) return name.toLowerCase().endsWith(pattern);
  const mediaType = type.split(";")[0] as string;
  return pattern === "*/*" || pattern === mediaType || pattern === mediaType.replace(/\/.*/, "/*");
}

/** Whether a media type spells out an extension, as `image/svg+xml` does `.svg`. */
function spellsExtension(type: string, extension: string): boolean {
  return type.split(";")[0]?.includes(`/${extension.slice(1)}`) === true;
}

/** The uploader chose the file's type, so HTML named `x.csv` must not be served as HTML. */
function downloadType(file: NameAndType, patterns: string[]): string {
  // Of several types with commas between, a browser takes the last.
  const type = file.type.includes(",") ? "" : file.type;
  const extensions = patterns.filter(isExtension);
  const mediaTypes = patterns.filter((pattern) => !isExtension(pattern));
  const extension = extensions.find((pattern) => matches(pattern, file));
  const isAllowed =
    mediaTypes.some((pattern) => matches(pattern, file)) ||
    extensions.some((pattern) => spellsExtension(type, pattern)) ||
    ((extension || !mediaTypes.length) && !ACTIVE_TYPE.test(type));
  if (type && isAllowed) return type;

  const [only = "", other] = mediaTypes;
  const isForAnotherFile = extension && !spellsExtension(only, extension);
  return other || only.includes("*") || isForAnotherFile ? "" : only;
}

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
    patterns.some((pattern) => matches(pattern, file)),
  message: (patterns) => `must be a file of the type ${patterns.join(" or ")}`,
  judgesUpload: true,
  downloadType,
};
