/**
 * Puts the cookies that middleware has set before a response's own. One that both have goes out
 * once.
 */
export function mergeCookies(
  headers: Headers,
  earlier: readonly string[],
  own: readonly string[],
): void {
  headers.delete("set-cookie");
  const added = own.filter((cookie) => !earlier.includes(cookie));
  for (const cookie of [...earlier, ...added]) headers.append("set-cookie", cookie);
}
