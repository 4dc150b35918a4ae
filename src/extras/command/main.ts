#!/usr/bin/env node
// The `tagbind` command.

import { createRequire } from "node:module";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { own } from "../../base/objects.ts";
import { clientFiles } from "./client-command.ts";
import { CommandError } from "./command-error.ts";
import { openApiFiles } from "./openapi-command.ts";
import { stalePaths, writeFiles } from "./output.ts";

const HELP = `Usage: tagbind <command> <module> --out <file> [--check]

Commands:
  client   Write a typed client for the plans that the module exports: a script and its .d.ts
  openapi  Write the OpenAPI document of the Hono app, or the plans, that the module exports

Options:
  -o, --out <file>  The file to write
      --check       Write nothing, and fail if the output is missing or stale
  -h, --help        Show this help
  -v, --version     Show the version

Examples:
  tagbind client src/plans.ts --out web/api.js
  tagbind openapi src/app.ts --out openapi.json --check`;

const COMMANDS = { client: clientFiles, openapi: openApiFiles };

class UsageError extends CommandError {}

interface CommandLine {
  readonly values: { out?: string; check?: boolean; help?: boolean; version?: boolean };
  readonly positionals: readonly string[];
}

function parseCommandLine(): CommandLine {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        out: { type: "string", short: "o" },
        check: { type: "boolean" },
        help: { type: "boolean", short: "h" },
        version: { type: "boolean", short: "v" },
      },
    });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\. To specify.*/s, ""));
  }
}

/** Gives what to print. */
async function run(): Promise<string> {
  const { values, positionals } = parseCommandLine();
  if (values.help) return HELP;
  if (values.version) return createRequire(import.meta.url)("tagbind/package.json").version;
  const [name, module, extra] = positionals;
  if (!name) throw new UsageError("give a command: client or openapi");
  const command = own(COMMANDS, name);
  if (!command) throw new UsageError(`there is no command ${name}, only client and openapi`);
  if (!module || extra !== undefined) throw new UsageError(`${name} takes one module`);
  if (!values.out) throw new UsageError(`${name} needs --out, the file to write`);
  if (resolve(values.out) === resolve(module)) throw new UsageError("--out is the module itself");

  const folder = process.cwd();
  const files = await command(module, values.out).finally(() => process.chdir(folder));
  const paths = [...files.keys()].join(" and ");
  if (!values.check) {
    writeFiles(files);
    return `Wrote ${paths}`;
  }
  const stale = stalePaths(files);
  if (stale.length)
    throw new CommandError(
      `missing or stale: ${stale.join(", ")}; run the command without --check`,
    );
  return `Up to date: ${paths}`;
}

/** The module may hold a server or a timer open, so the process is ended, once the text is out. */
function finish(text: string, status: number): void {
  isFinished = true;
  process[status ? "stderr" : "stdout"].write(`${text}\n`, () => process.exit(status));
}

function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof UsageError) return `${error.message}\nSee tagbind --help.`;
  const isExpected = error instanceof CommandError || error.name === "DescriptorError";
  return isExpected ? error.message : `${error.stack}`;
}

let isFinished = false;
process.on("exit", () => {
  if (isFinished) return;
  console.error("tagbind: the module ended the process, or waits for something that never comes");
  process.exitCode = 1;
});
run().then(
  (text) => finish(text, 0),
  (error) => finish(`tagbind: ${describeFailure(error)}`, error instanceof UsageError ? 2 : 1),
);
