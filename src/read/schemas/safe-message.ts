import type { StandardSchemaV1 } from "@standard-schema/spec";

/** What valibot and ArkType add to an issue. */
interface VendorIssue extends StandardSchemaV1.Issue {
  expected?: unknown;
  received?: unknown;
}

/**
 * A schema's message, without the submitted value that the default messages of valibot and ArkType
 * quote.
 */
export function safeMessage({ message, expected, received }: VendorIssue, value: unknown): string {
  const safe = message.replace(/(?: but received |: Received | \(was ).*/s, "");
  if (value === undefined && safe !== message) return "is required";
  // Translations and other libraries quote it in their own ways. A short value is ignored, since it
  // may be in the message by chance.
  const text = typeof value === "string" || typeof value === "number" ? String(value) : "";
  const quotesValue =
    (text.length > 3 && safe.includes(text) && !String(expected).includes(text)) ||
    (safe === message &&
      typeof received === "string" &&
      /["\d]/.test(received) &&
      message.endsWith(received));
  return quotesValue ? "is not valid" : safe;
}
