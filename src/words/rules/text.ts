import { IPV4_REGEX, ULID_REGEX } from "valibot";
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { attempt, type Table } from "../../base/objects.ts";
import { needed, noArgument, type RuleRow, requireKind, splitArguments } from "./check.ts";

// valibot's `email` refuses o'neil@example.com, and its `rfcEmail` accepts a..b@example.com.
const MAILBOX =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:(?!-)[\p{L}\p{M}\d-]{1,63}(?<!-)(?:\.(?!$)|$))+$/u;

function isEmail(text: string): boolean {
  return text.length <= 254 && MAILBOX.test(text) && text.lastIndexOf(".") > text.indexOf("@");
}

export function isIpv4(text: string): boolean {
  return IPV4_REGEX.test(text);
}

// valibot's pattern takes zone ids and leading zeros; the URL parser is exact.
export function isIpv6(text: string): boolean {
  return /^[\da-f:.]{2,45}$/i.test(text) && URL.canParse(`http://[${text}]`);
}

function textRule(expected: string, check: RegExp | ((text: string) => boolean)): RuleRow {
  const passes = check instanceof RegExp ? (text: string): boolean => check.test(text) : check;
  return (argument, type) => {
    noArgument(argument);
    requireKind(type, "string", "file");
    return {
      test: (value: unknown) => typeof value === "string" && passes(value),
      message: `must be ${expected}`,
      operands: [check],
    };
  };
}

export const TEXT_RULES: Table<RuleRow> = {
  alpha: textRule("only letters (A to Z)", /^[A-Za-z]+$/),
  alphadash: textRule("only letters (A to Z), digits, - and _", /^[\w-]+$/),
  alphanum: textRule("only letters (A to Z) and digits", /^[A-Za-z\d]+$/),
  ascii: textRule("ASCII text", /^[\0-\x7f]*$/),
  lowercase: textRule("in lower case", (text) => text === text.toLowerCase()),
  uppercase: textRule("in upper case", (text) => text === text.toUpperCase()),
  email: textRule("an email address", isEmail),
  ulid: textRule("a ULID", ULID_REGEX),
  ip: textRule("an IP address", (text) => isIpv4(text) || isIpv6(text)),
  ipv4: textRule("an IPv4 address", isIpv4),
  ipv6: textRule("an IPv6 address", isIpv6),
  pattern(argument, type) {
    const source = needed(argument);
    // Unicode mode refuses needless escapes such as \-, which people write all the time.
    const pattern = attempt(() => new RegExp(source, "u")) ?? attempt(() => new RegExp(source));
    return textRule(`of the form ${source}`, pattern ?? throwDescriptorError("is not a valid regular expression"))(
      undefined,
      type,
    );
  },
  scheme(argument, type) {
    requireKind(type, "url", "string");
    const schemes = splitArguments(needed(argument).toLowerCase());
    return {
      test: (value: string | URL) => schemes.includes(attempt(() => new URL(value).protocol.slice(0, -1)) ?? ""),
      message: `must be a URL with the scheme ${schemes.join(" or ")}`,
    };
  },
};
