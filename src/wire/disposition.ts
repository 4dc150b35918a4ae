/** RFC 8187: these four are all that `encodeURIComponent` leaves and a parameter cannot hold. */
function extendedValue(text: string): string {
  const escaped = encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd"));
  return escaped.replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** The Content-Disposition of a file. Whatever the name holds, it stays inside its parameter. */
export function attachment(name: string): string {
  const ascii = name.replace(/[^ -~]|["%\\]/g, "_");
  const header = `attachment; filename="${ascii}"`;
  return ascii === name ? header : `${header}; filename*=UTF-8''${extendedValue(name)}`;
}
