import type { Group } from "../../../model/entry.ts";
import { paramNamesOf } from "../../../route/path/check-params.ts";
import { type PathPart, parsePath } from "../../../route/path/parse.ts";
import type { RequestParts } from "../shared/parts.ts";
import { fillPath, type PathTemplate, pathTemplate } from "../shared/path.ts";
import { setQuery } from "../shared/query.ts";

/** A URL whose path has parameters to fill. */
export interface UrlTemplate extends PathTemplate {
  readonly origin: string;
  readonly parts: readonly PathPart[];
  /** The query and the fragment. */
  readonly search: string;
}

function parse(url: string, group: Group): UrlTemplate {
  const origin = /^[\w+.-]+:\/\/[^/?#{]*/.exec(url)?.[0] ?? "";
  // A `URL` has escaped the braces of `{id}`.
  const path = url
    .slice(origin.length)
    .replace(/%7B([\w-]+)%7D|[?#].*/gs, (found, name) => (name ? `{${name}}` : found));
  const read = paramNamesOf(group);
  const parts = parsePath(path, read);
  const [, end = "", search = ""] = /([^?#]*)(.*)/s.exec(parts.pop() as string) ?? [];
  parts.push(end);
  return { ...pathTemplate(parts, read.has("*")), origin, parts, search };
}

/** A client sends each plan to one URL, so the latest is all that is worth keeping. */
const latestTemplates = new WeakMap<Group, { url: string; template: UrlTemplate }>();

export function parseUrlTemplate(url: string, group: Group): UrlTemplate {
  const latest = latestTemplates.get(group);
  if (latest?.url === url) return latest.template;
  const template = parse(url, group);
  latestTemplates.set(group, { url, template });
  return template;
}

/** Whether the URL has a place for a path parameter. */
export function hasParameter({ params }: UrlTemplate, name: string): boolean {
  return params.some(({ names }) => names.includes(name));
}

export function urlOf(template: UrlTemplate, parts: RequestParts): URL {
  const filled = template.origin + fillPath(template, parts) + template.search;
  if (!URL.canParse(filled))
    throw new TypeError("the URL must be absolute, such as http://localhost/cars");
  const url = new URL(filled);
  setQuery(url, parts);
  return url;
}
