import { createConfig, lintFromString } from "@redocly/openapi-core";

/** The errors of Redocly's default rules. This is its linter without its command, so nothing is sent. */
export async function lintErrors(described) {
  const config = await createConfig({ extends: ["recommended"] });
  const problems = await lintFromString({ source: JSON.stringify(described), config });
  return problems
    .filter(({ severity }) => severity === "error")
    .map(({ ruleId, message, location }) => `${ruleId} at ${location[0]?.pointer}: ${message}`);
}
