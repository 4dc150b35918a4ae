import { literalPattern } from "../../base/literal-pattern.ts";
import { attempt } from "../../base/objects.ts";
import type { PathParam } from "./parse.ts";
import type { PathVariant } from "./variants.ts";

/** Each parameter of a path that matched, with its text. The text may still hold escapes. */
export type PathMatch = [param: PathParam, text: string][];

/** Decodes as Hono does before it matches: all but `%25` and the escapes of `#$&+,/:;=?@`. */
export function decodeUnreserved(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+|%/gi, (escapes) =>
    escapes === "%"
      ? "%25"
      : (attempt(() => decodeURI(escapes.replaceAll("%25", "%2525"))) ?? escapes),
  );
}

/** Decodes the escapes of `#$&+,:;=?@`. */
function decodeReserved(path: string): string {
  return path.replace(/%(?:2[346BC]|3[ABDF]|40)/gi, decodeURIComponent);
}

const literalSource = (text: string): string => literalPattern(decodeUnreserved(text));
const spansSegments = (param?: PathParam): boolean =>
  param?.kind === "segments" || param?.kind === "rest";

/**
 * As in Express, the later of two parameters in a segment cannot hold the text between them, nor
 * can the later of two wildcards. So `/:from-:to` divides in one way only, and a long URL cannot
 * make the regular expression try every way.
 */
function paramSource({ params, literals }: PathVariant, index: number): string {
  const param = params[index] as PathParam;
  if (param.pattern) return param.pattern;
  const [before = "", after = ""] = literals.slice(index);
  const repeat = param.kind === "text" || param.kind === "segments" ? "+" : "*";
  const without = (text: string, character: string): string =>
    `(?:${text && `(?!${literalSource(text)})`}${character})${repeat}`;
  if (spansSegments(param)) {
    const earlier = params.slice(0, index).findLastIndex(spansSegments);
    if (earlier < 0) return `[^]${repeat}`;
    return `${without(literals[earlier + 1] as string, "[^]")}|[^/]${repeat}`;
  }
  if (index > 0 && !before.includes("/") && !params[index - 1]?.pattern)
    return before ? `${without(before, "[^/]")}|${literalSource(before)}` : "[^/]";
  return without(spansSegments(params[index + 1]) && !after.includes("/") ? after : "", "[^/]");
}

/** Whether the path ends in `/*`, which also matches with no slash at all. */
function endsInSlashStar({ params, literals }: PathVariant): boolean {
  return (
    params.at(-1)?.kind === "rest" && !literals.at(-1) && Boolean(literals.at(-2)?.endsWith("/"))
  );
}

/** Matches a whole path, as `decodeUnreserved` gives it. A trailing slash counts. */
export function variantMatcher(variant: PathVariant): (path: string) => PathMatch | undefined {
  const { params, literals } = variant;
  const sources = literals.map(literalSource);
  const groups = params.map((_, index) => `(?<p${index}>${paramSource(variant, index)})`);
  if (endsInSlashStar(variant)) {
    const last = groups.length - 1;
    sources[last] = (sources[last] as string).slice(0, -1);
    groups[last] = `(?:/${groups[last]})?`;
  }
  const regExp = new RegExp(
    `^${sources.map((source, index) => source + (groups[index] ?? "")).join("")}$`,
  );
  const keys = params.map((_, index) => `p${index}`);
  return (path) => {
    const found = regExp.exec(path);
    return found
      ? params.map((param, index) => [param, found.groups?.[keys[index] as string] ?? ""])
      : undefined;
  };
}

/** Matches a URL's path against the first variant that fits, with or without a trailing slash. */
export function pathMatcher(
  variants: readonly PathVariant[],
): (pathname: string) => PathMatch | undefined {
  const matchers = variants.map(variantMatcher);
  function firstMatch(path: string): PathMatch | undefined {
    const hasSlash = path.endsWith("/");
    for (const matcher of matchers) {
      const match = (hasSlash && matcher(path.slice(0, -1))) || matcher(path);
      if (match) return match;
    }
    return hasSlash ? undefined : firstMatch(`${path}/`);
  }
  return (pathname) => {
    if (!pathname.includes("%")) return firstMatch(pathname);
    const decoded = decodeUnreserved(pathname);
    // Some clients send `/@me` as `/%40me`.
    return firstMatch(decoded) ?? firstMatch(decodeReserved(decoded));
  };
}
