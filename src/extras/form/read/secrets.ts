import type { Issue } from "../../../model/issue.ts";

/** A shorter secret may be inside a word of a message by chance. */
const MIN_DISTINCT_LENGTH = 4;

function quotes(message: string, secret: string): boolean {
  if (secret.length >= MIN_DISTINCT_LENGTH) return message.includes(secret);
  const isInWord = (at: number): boolean => /[\p{L}\p{N}]/u.test(message[at] ?? "");
  for (let at = message.indexOf(secret); at >= 0; at = message.indexOf(secret, at + 1))
    if (!isInWord(at - 1) && !isInWord(at + secret.length)) return true;
  return false;
}

/** Replaces each message that quotes a secret. It changes the issues. */
export function hideSecrets(issues: readonly Issue[], typed: readonly string[]): void {
  const secrets = [...new Set(typed.map((text) => text.trim().toLowerCase()))].filter(Boolean);
  for (const issue of issues) {
    const message = issue.message.toLowerCase();
    if (secrets.some((secret) => quotes(message, secret))) issue.message = "is not valid";
  }
}
