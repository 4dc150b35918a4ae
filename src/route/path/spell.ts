// A route's path in the syntax of one router, whichever syntax it was written in.

import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { NAME, type PathParam, parsePath } from "./parse.ts";
import { fillVariant, type PathVariant, variantsOf } from "./variants.ts";

export type RouterName = "Hono" | "Express 4" | "Express 5";

/** The literal text on each side of a parameter, and whether the path ends after that. */
interface Surroundings {
  readonly before: string;
  readonly after: string;
  readonly isLast: boolean;
}

interface RouterSyntax {
  /** The characters that literal text must escape. */
  readonly reserved?: RegExp;
  /** What marks the optional parts that this router reads as tagbind does. */
  readonly optionalMarks: RegExp;
  /** `refuse` takes what the router lacks. */
  spell(param: PathParam, around: Surroundings, refuse: (lacks: string) => never): string;
}

const NO_NAMED_WILDCARD = "named wildcard; write * and read param[*]";

const SYNTAXES: Record<RouterName, RouterSyntax> = {
  Hono: {
    optionalMarks: /\?(?=(?:\/:[^/]+\?)*$)/g,
    spell({ kind, names: [name = ""], pattern }, { before, after, isLast }, refuse) {
      if (kind === "segments") refuse(NO_NAMED_WILDCARD);
      if (kind !== "text" && /^\d/.test(name)) refuse("numbered wildcard; read param[*]");
      if (kind === "rest") return "*";
      if (!before.endsWith("/") || !(after ? after.startsWith("/") : isLast))
        refuse("parameter that is only part of a segment");
      return kind === "glob" ? "*" : `:${name}${pattern ? `{${pattern}}` : ""}`;
    },
  },
  "Express 4": {
    reserved: /[()[\]{}?+*:$^|\\]/g,
    optionalMarks: /\?(?=$|[/.-])/g,
    spell({ kind, names: [name = ""], pattern }, { after }, refuse) {
      if (kind === "segments") refuse(NO_NAMED_WILDCARD);
      if (kind !== "text") return "*";
      if (/\W/.test(name) || (!pattern && /^\w/.test(after)))
        refuse(`way to write the parameter "${name}"`);
      // There `*` stands for `.*`, inside a pattern too.
      return `:${name}${pattern ? `(${pattern === ".*" ? "*" : pattern})` : ""}`;
    },
  },
  "Express 5": {
    reserved: /[()[\]{}?+*:!\\]/g,
    optionalMarks: /(?<!\\)[{}]/g,
    spell({ kind, names: [name = ""], pattern }, { after }, refuse) {
      if (pattern) refuse("patterns; check the parameter in its tag");
      if (kind === "glob") refuse("wildcard for one segment; write a parameter");
      const isPlain = /^[$_a-z][$\w]*$/i.test(name) && !NAME().test(after);
      const written = isPlain ? name : JSON.stringify(name);
      if (kind === "rest") return /^\d/.test(name) ? `{*${written}}` : "{*wildcard}";
      return kind === "text" ? `:${written}` : `*${written}`;
    },
  },
};

function spellVariant(
  { params, literals }: PathVariant,
  { reserved, spell }: RouterSyntax,
  refuse: (lacks: string) => never,
): string {
  const escaped = reserved ? literals.map((text) => text.replace(reserved, "\\$&")) : literals;
  const path = fillVariant({ params, literals: escaped }, (param, index) => {
    const [before = "", after = ""] = literals.slice(index);
    return spell(param, { before, after, isLast: index === params.length - 1 }, refuse);
  });
  return path || "/";
}

/**
 * The paths to give to a router: `path` itself if it is in that router's syntax, or else one for each
 * of its variants. `read` is as for `parsePath`. Throws a `DescriptorError` if the router cannot
 * match it.
 */
export function spellPath(path: string, read: ReadonlySet<string>, router: RouterName): string[] {
  const syntax = SYNTAXES[router];
  const refuse = (lacks: string): never =>
    throwDescriptorError(`path: "${path}" cannot be mounted, since ${router} has no ${lacks}`);
  const paths = variantsOf(parsePath(path, read)).map((variant) =>
    spellVariant(variant, syntax, refuse),
  );
  return paths[0] === path.replace(syntax.optionalMarks, "") ? [path] : paths;
}
