import { BindError } from "../../base/bind-error.ts";
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { Refusal } from "../../base/refusal.ts";
import { percentDecode } from "../../wire/urlencoded.ts";

/** Gives the parameters of a path, or `undefined` if it does not match. */
export type PathMatcher = (pathname: string) => Record<string, string> | undefined;

function decodeParameter(name: string, segment: string): string {
  const value = percentDecode(segment);
  if (!(value instanceof Refusal)) return value;
  throw new BindError([
    { path: [], source: "param", name, code: value.code, message: value.message },
  ]);
}

/** Compiles a pattern of literal segments, `:name`, a last `:name?`, and a last `*`. */
export function pathMatcher(pattern: string): PathMatcher {
  const parts = pattern.replace(/\/$/, "").split("/");
  const last = parts.at(-1) as string;
  const isOpen = last === "*";
  const least = parts.length - (isOpen || last.endsWith("?") ? 1 : 0);
  const isBad = (part: string, index: number): boolean =>
    index < least ? /^:(?!\w+$)|[*?]/.test(part) : !/^(?:\*|:\w+\?)$/.test(part);
  if (pattern[0] !== "/" || parts.some(isBad)) {
    throwDescriptorError(
      `path: "${pattern}" must start with / and hold only literal segments, :name, and a last :name? or *`,
    );
  }

  return (pathname) => {
    const segments = pathname.replace(/\/$/, "").split("/");
    if (segments.length < least || (segments.length > parts.length && !isOpen)) return undefined;
    const found: [string, string][] = [];
    for (const [index, part] of parts.entries()) {
      const segment = segments[index];
      if (part === "*") found.push([part, segments.slice(index).join("/")]);
      else if (segment === undefined) break;
      else if (part[0] === ":" && segment) found.push([part.slice(1).replace("?", ""), segment]);
      else if (part !== segment && part !== percentDecode(segment)) return undefined;
    }
    return Object.fromEntries(
      found.map(([name, segment]) => [name, decodeParameter(name, segment)]),
    );
  };
}
