import { quoted } from "./code.ts";
import { WRITTEN_NOTICE } from "./script.ts";

/** The types of a written client, which are those of the plans in the module at `specifier`. */
export function clientDeclarations(names: readonly string[], specifier: string): string {
  return [
    WRITTEN_NOTICE,
    'import type { Client, ClientOptions } from "tagbind/client";',
    `import type * as plans from ${quoted(specifier)};`,
    "",
    "type Names =",
    `${names.map((name) => `  | ${quoted(name)}`).join("\n")};`,
    "",
    "/** A method for each plan, which sends its values and reads the response as the plan declares it. */",
    "export declare function createClient(options: ClientOptions): Client<Pick<typeof plans, Names>>;",
    "",
  ].join("\n");
}
