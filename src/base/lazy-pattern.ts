/**
 * A regular expression that is made when it is first used. A literal with a class such as `\p{L}`
 * is checked as the program is parsed, and a few of those add milliseconds to every start.
 */
export function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}
