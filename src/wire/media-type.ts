/** A header of the form `value; name=value`: Content-Type, or a part's Content-Disposition. */
export interface MediaType {
  /** In lower case. */
  readonly type: string;
  /** By lower-case name; the first of a name wins. */
  readonly parameters: Readonly<Record<string, string>>;
}

const NO_PARAMETERS: MediaType["parameters"] = Object.freeze(Object.create(null));

/** Where a quoted value ends. Browsers do not escape a backslash, so a name may end in one. */
function closingQuote(header: string, start: number): number {
  for (let index = start; index < header.length; index++) {
    if (header[index] === '"') return index;
    if (
      header[index] === "\\" &&
      index + 2 < header.length &&
      !header.startsWith('"; filename="', index + 1)
    )
      index++;
  }
  return header.length;
}

/**
 * A header that was sent twice arrives joined by a comma. It is accepted if both values are equal.
 */
function withoutRepeats(header: string): string {
  const [first = "", ...rest] = header.split(", ");
  return rest.every((other) => other === first) ? first : header;
}

export function parseMediaType(sent: string): MediaType {
  const header = sent.includes(",") ? withoutRepeats(sent) : sent;
  let position = header.indexOf(";");
  if (position < 0) return { type: header.trim().toLowerCase(), parameters: NO_PARAMETERS };
  const type = header.slice(0, position).trim().toLowerCase();
  const parameters: Record<string, string> = Object.create(null);
  const start = /;\s*([^\s;=]+)\s*=\s*("?)/g;
  for (let match = start.exec(header); match; match = start.exec(header)) {
    const isQuoted = match[2];
    position = isQuoted
      ? closingQuote(header, start.lastIndex)
      : header.indexOf(";", start.lastIndex);
    if (position < 0) position = header.length;
    const value = header.slice(start.lastIndex, position);
    // Other backslashes stay: they are those of a Windows path.
    parameters[(match[1] as string).toLowerCase()] ??= isQuoted
      ? value.replace(/\\(["\\])/g, "$1")
      : value.trim();
    if (parameters.charset === "") delete parameters.charset;
    start.lastIndex = position;
  }
  return { type, parameters };
}

export function isJsonType(type: string): boolean {
  return type === "application/json" || type.endsWith("+json");
}
