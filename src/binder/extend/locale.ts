import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { attempt, cached } from "../../base/objects.ts";
import type { Notation } from "../../model/rows.ts";
import type { Scope } from "../../model/scope.ts";
import type { BinderOptions } from "../options.ts";

/** Never the machine's own locale, so that results are the same everywhere. */
const FALLBACK_LOCALE = "en-US";
const MAX_LANGUAGES = 16;

const supported = new Map<string, string>();

/** The canonical form of a locale that Intl has data for; otherwise "". */
function supportedLocale(tag: string): string {
  return cached(
    supported,
    tag,
    () => attempt(() => Intl.NumberFormat.supportedLocalesOf(tag)[0]) ?? "",
    500,
  );
}

/** The most wanted language of an Accept-Language header that Intl knows, without extensions. */
function acceptedLocale(header: string): string | undefined {
  const ranked = header.split(",", MAX_LANGUAGES).map((range) => {
    const [, tag = ""] =
      /^\s*([a-z]{2,3}(?:[-_][a-z]{4}\b)?(?:[-_](?:[a-z]{2}|\d{3}))?)\b/i.exec(range) ?? [];
    return {
      tag: tag.replaceAll("_", "-"),
      weight: Number(/;\s*q=([\d.]+)/i.exec(range)?.[1] ?? 1),
    };
  });
  const wanted = ranked
    .filter(({ tag, weight }) => tag && weight > 0)
    .sort((a, b) => b.weight - a.weight);
  return wanted.map(({ tag }) => supportedLocale(tag)).find(Boolean);
}

function hostLocale({ host: context }: Scope): string {
  return context.locale ? supportedLocale(context.locale) : "";
}

/** Checks a locale that a programmer wrote. */
export function knownLocale(locale: string): string {
  return locale === "auto"
    ? locale
    : supportedLocale(locale) ||
        throwDescriptorError(`"${locale}" is not a locale that Intl knows`);
}

function binderLocale({ locale = "auto" }: BinderOptions): string {
  return locale === "auto" ? FALLBACK_LOCALE : knownLocale(locale);
}

/** The request's locale: the context's, else the one in Accept-Language, else the binder's. */
export function requestLocale(scope: Scope, options: BinderOptions): string {
  return (
    hostLocale(scope) ||
    acceptedLocale(scope.request?.headers.get("accept-language") ?? "") ||
    binderLocale(options)
  );
}

/**
 * Gives the function that finds a field's locale: the tag's, else the context's, else the binder's.
 */
export function localeFinder(
  { locale }: Notation,
  options: BinderOptions,
): (scope: Scope) => string {
  const own = locale && knownLocale(locale);
  if ((own ?? options.locale) === "auto") return (scope) => requestLocale(scope, options);
  const fallback = binderLocale(options);
  return own ? () => own : (scope) => hostLocale(scope) || fallback;
}
