import { own } from "../../../base/objects.ts";
import type { Issue } from "../../../model/issue.ts";
import type { Tables } from "../../../model/tables.ts";

/** A shorter secret may be inside a word of a message by chance. */
const MIN_DISTINCT_LENGTH = 4;

function quotes(message: string, secret: string): boolean {
  if (secret.length >= MIN_DISTINCT_LENGTH) return message.includes(secret);
  const isInWord = (at: number): boolean => /[\p{L}\p{N}]/u.test(message[at] ?? "");
  for (let at = message.indexOf(secret); at >= 0; at = message.indexOf(secret, at + 1))
    if (!isInWord(at - 1) && !isInWord(at + secret.length)) return true;
  return false;
}

/** The built-in messages never repeat a value, but one of a user's rule, schema or `check` may. */
export function hideSecrets(issues: Issue[], typed: readonly string[], { rules }: Tables): void {
  const secrets = [...new Set(typed.map((text) => text.trim().toLowerCase()))].filter(Boolean);
  for (const issue of issues) {
    const rule = own(rules, issue.code);
    if (issue.code === "required" || (rule && !rule.isCustom)) continue;
    const message = issue.message.toLowerCase();
    if (secrets.some((secret) => quotes(message, secret))) issue.message = "is not valid";
  }
}
