import { forbidArgument, requireArgument, splitArguments } from "../../base/arguments.ts";
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { lazyPattern } from "../../base/lazy-pattern.ts";
import { attempt } from "../../base/objects.ts";
import type { RuleRow, Table } from "../../model/rows.ts";
import { parseUrl } from "../types/text.ts";
import { requireType } from "./applies.ts";

// valibot's `email` refuses o'neil@example.com, and its `rfcEmail` accepts a..b@example.com.
const MAILBOX =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:(?!-)[a-zA-Z\d-]{1,63}(?<!-)(?:\.(?!$)|$))+$/;

const LETTERS = lazyPattern("[\\p{L}\\p{M}]", "gu");

/** A domain may be in any script. A pattern for that is slow to compile, so it is tried last. */
function withLatinDomain(text: string): string {
  return text.replace(/@.*/, (domain) => domain.replace(LETTERS(), "a"));
}

function isEmail(text: string): boolean {
  return (
    text.length <= 254 &&
    text.lastIndexOf(".") > text.indexOf("@") &&
    (MAILBOX.test(text) || MAILBOX.test(withLatinDomain(text)))
  );
}

// valibot has these two as well, but to import it would slow every start.
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;
/** 128 bits in Crockford's base 32. */
const ULID = /^[0-7][\da-hjkmnp-tv-zA-HJKMNP-TV-Z]{25}$/u;

export function isIpv4(text: string): boolean {
  return IPV4.test(text);
}

// valibot's pattern takes zone ids and leading zeros; the URL parser is exact.
export function isIpv6(text: string): boolean {
  return /^[\da-f:.]{2,45}$/i.test(text) && URL.canParse(`http://[${text}]`);
}

/** The operand of a text rule: the pattern or the function that text must pass. */
export type TextCheck = RegExp | ((text: string) => boolean);

function textRule(expected: string, check: TextCheck): RuleRow<TextCheck> {
  return {
    subject: "value",
    prepare(argument, type) {
      forbidArgument(argument);
      requireType(type, "string", "file");
      return check;
    },
    test:
      check instanceof RegExp
        ? (value) => typeof value === "string" && check.test(value)
        : (value) => typeof value === "string" && check(value),
    message: () => `must be ${expected}`,
  };
}

/** The operand of `pattern`. */
export interface Pattern {
  readonly expression: RegExp;
  /** As it was written. */
  readonly source: string;
}

const pattern: RuleRow<Pattern> = {
  subject: "value",
  isCostly: true,
  prepare(argument, type) {
    const source = requireArgument(argument);
    // Unicode mode refuses needless escapes such as \-, which people write all the time.
    const expression = attempt(() => new RegExp(source, "u")) ?? attempt(() => new RegExp(source));
    if (!expression) throwDescriptorError("is not a valid regular expression");
    requireType(type, "string", "file", "decimal", "calendar");
    return { expression, source };
  },
  test(value, { expression }) {
    try {
      return typeof value === "string" && expression.test(value);
    } catch {
      // A group that repeats millions of times runs the engine out of stack.
      return false;
    }
  },
  message: ({ source }) => `must be of the form ${source}`,
};

const scheme: RuleRow<string[]> = {
  subject: "value",
  prepare(argument, type) {
    requireType(type, "url", "string");
    return splitArguments(requireArgument(argument).toLowerCase());
  },
  test(value, schemes) {
    const url = typeof value === "string" ? parseUrl(value) : value;
    return url instanceof URL && schemes.includes(url.protocol.slice(0, -1));
  },
  message: (schemes) => `must be a URL with the scheme ${schemes.join(" or ")}`,
};

export const TEXT_RULES: Table<RuleRow> = {
  alpha: textRule("only letters (A to Z)", /^[A-Za-z]+$/),
  alphadash: textRule("only letters (A to Z), digits, - and _", /^[\w-]+$/),
  alphanum: textRule("only letters (A to Z) and digits", /^[A-Za-z\d]+$/),
  ascii: textRule("ASCII text", /^[\0-\x7f]*$/),
  lowercase: textRule("in lower case", (text) => text === text.toLowerCase()),
  uppercase: textRule("in upper case", (text) => text === text.toUpperCase()),
  email: textRule("an email address", isEmail),
  ulid: textRule("a ULID", ULID),
  ip: textRule("an IP address", (text) => isIpv4(text) || isIpv6(text)),
  ipv4: textRule("an IPv4 address", isIpv4),
  ipv6: textRule("an IPv6 address", isIpv6),
  pattern,
  scheme,
};
