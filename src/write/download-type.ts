import { isExtension, matchesFile, type NameAndType } from "../wire/file-pattern.ts";

/** The media types in which a browser runs scripts or applies styles. */
const ACTIVE_TYPE = /html|[/+]xml\b|xsl|script|css|multipart/;

/** Whether a media type spells out an extension, as `image/svg+xml` does `.svg`. */
function spellsExtension(type: string, extension: string): boolean {
  return type.split(";")[0]?.includes(`/${extension.slice(1)}`) === true;
}

/** The uploader chose the file's type, so HTML named `x.csv` must not be served as HTML. */
export function downloadType(file: NameAndType, patterns: string[]): string {
  // Of several types with commas between, a browser takes the last.
  const type = file.type.includes(",") ? "" : file.type;
  const extensions = patterns.filter(isExtension);
  const mediaTypes = patterns.filter((pattern) => !isExtension(pattern));
  const extension = extensions.find((pattern) => matchesFile(pattern, file));
  const isAllowed =
    mediaTypes.some((pattern) => matchesFile(pattern, file)) ||
    extensions.some((pattern) => spellsExtension(type, pattern)) ||
    ((extension || !mediaTypes.length) && !ACTIVE_TYPE.test(type));
  if (type && isAllowed) return type;

  const [only = "", other] = mediaTypes;
  const isForAnotherFile = extension && !spellsExtension(only, extension);
  return other || only.includes("*") || isForAnotherFile ? "" : only;
}
