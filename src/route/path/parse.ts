// The one parser of route paths. It reads the syntaxes of Hono, Express 4, Express 5 and OpenAPI.

import { lazyPattern } from "../../base/lazy-pattern.ts";

export interface PathParam {
  /** What a field may call it. A last wildcard is also `*`, and any other bare `*` has no name. */
  readonly names: string[];
  /**
   * `text` is `:id` or `{id}`, and `segments` is Express 5's `*rest`. A bare `*` may be empty, and
   * is `rest` where it may hold slashes, and otherwise `glob`.
   */
  readonly kind: "text" | "segments" | "rest" | "glob";
  /** The regular expression of `:id{[0-9]+}` or `:id(\d+)`. */
  readonly pattern?: string | undefined;
}

/** Literal text, a parameter, or a list of parts that may be left out together. */
export type PathPart = string | PathParam | PathPart[];

export const NAME: () => RegExp = lazyPattern("^[$\\p{ID_Continue}]+", "u");
const DASHED_NAME = lazyPattern(
  "^[$\\p{ID_Continue}]+(?:-[$\\p{ID_Continue}]+)*(?![-$\\p{ID_Continue}])",
  "u",
);
const QUOTED_NAME = /^"(?:\\.|[^"])+"/;
const BRACED_NAME = /^\{([^{}/]+)\}/;
const HONO_PATTERN = /^\{((?:\{[\d,]+\}|[^}])+)\}(?=$|[/?#])/;
const EXPRESS_4_PATTERN = /^\((.+?)\)/;
/** In `/:id{.:format}` or `/:id{/edit}`, the braces are Express 5's optional part. */
const EXPRESS_5_GROUP = /^(?=\/|[.-]\w|.*:["\w]|-\*\w)[^()[\]+?!|^\\]+$/;
const OPTIONAL_MARK = /^\?(?=$|[/?#.-])/;

/**
 * `read` holds the names that the descriptor reads. They decide where syntaxes differ: `:car-id` is
 * one name to Hono and `:car` before `-id` to Express, and `/jobs:cancel` may have no parameter.
 * From a `?` or a `#` that belongs to no parameter, the rest is one literal.
 */
export function parsePath(path: string, read: ReadonlySet<string>): PathPart[] {
  let rest = path;
  let lastWildcard: PathParam | undefined;
  let starCount = 0;

  const skip = (length: number): void => {
    rest = rest.slice(length);
  };

  function take(pattern: RegExp): RegExpExecArray | null {
    const found = pattern.exec(rest);
    skip(found?.[0].length ?? 0);
    return found;
  }

  /** The name after a `:` or a `*`, if that starts a parameter. */
  function takeName(before: string): string | undefined {
    const quoted = take(QUOTED_NAME)?.[0];
    if (quoted) return quoted.slice(1, -1).replace(/\\(.)/g, "$1");
    const [named] = [...read]
      .filter(
        (name) => name !== "*" && rest.startsWith(name) && !NAME().test(rest.slice(name.length)),
      )
      .sort((first, second) => second.length - first.length);
    const unnamed = (before === "/" && DASHED_NAME().exec(rest)) || NAME().exec(rest);
    const name = named ?? (/[-./{]/.test(before) ? unnamed?.[0] : undefined);
    skip(name?.length ?? 0);
    return name;
  }

  function takePattern(): string | undefined {
    const inBraces = HONO_PATTERN.exec(rest)?.[1];
    if (inBraces && !EXPRESS_5_GROUP.test(inBraces))
      return take(HONO_PATTERN)?.[1]?.replace(/^\^|(?<!\\)\$$/g, "");
    return take(EXPRESS_4_PATTERN)?.[1]?.replace(/^\*$/, ".*");
  }

  /** OpenAPI's `{id}`, unless it is optional text beside a parameter that is read: `/car{s}/:id`. */
  function takeBracedName(before: string): string | undefined {
    const name = BRACED_NAME.exec(rest)?.[1] ?? "";
    const isExpress =
      !/[-./]/.test(before) && [...read].some((known) => path.includes(`:${known}`));
    const isName = read.has(name) || (/^\w[\w.-]*$/.test(name) && !isExpress);
    return isName ? take(BRACED_NAME)?.[1] : undefined;
  }

  /** Express 4 numbers these. Hono ends one at the next slash, unless the path ends there. */
  function bareStar(): PathParam {
    const index = String(starCount++);
    const isRest = read.has(index) || /^\/?(?:$|[?#])/.test(rest);
    return { names: read.has(index) ? [index] : [], kind: isRest ? "rest" : "glob" };
  }

  function takeParam(): PathParam | undefined {
    const before = path.charAt(path.length - rest.length - 1);
    const braced = takeBracedName(before);
    if (braced) return { names: [braced], kind: "text" };
    const sign = take(/^[:*]/)?.[0];
    if (!sign) return undefined;
    const name = takeName(before);
    if (sign === "*") {
      lastWildcard = name ? { names: [name], kind: "segments" } : bareStar();
      return lastWildcard;
    }
    if (name) return { names: [name], kind: "text", pattern: takePattern() };
    rest = sign + rest;
    return undefined;
  }

  function takeParts(isGroup: boolean): PathPart[] {
    const parts: PathPart[] = [];
    let text = "";
    while (rest && !(isGroup && take(/^\}/))) {
      const part = takeParam() ?? (take(/^\{/) && takeParts(true));
      if (!part) {
        const [literal = "", escaped] = take(/^(?:\\(.)|[?#].*|.[^:*{}\\?#]*)/s) ?? [];
        text += escaped ?? literal;
        continue;
      }
      // The slash or the dot before `:name?` is left out with it.
      const isOptional = "kind" in part && part.kind === "text" && take(OPTIONAL_MARK);
      const lead = (isOptional && /\/?\.?$/.exec(text)?.[0]) || "";
      parts.push(text.slice(0, text.length - lead.length), isOptional ? [lead, part] : part);
      text = "";
    }
    return [...parts, text];
  }

  const parts = takeParts(false);
  if (lastWildcard?.kind !== "segments" || read.has("*")) lastWildcard?.names.push("*");
  return parts;
}

/** All the parameters of a path, optional ones too. */
export function paramsIn(parts: readonly PathPart[]): PathParam[] {
  return parts.flatMap((part) =>
    typeof part === "string" ? [] : Array.isArray(part) ? paramsIn(part) : part,
  );
}
