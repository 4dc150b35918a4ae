/** The source of a regular expression that matches this text, in Unicode mode too. */
export function literalPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
