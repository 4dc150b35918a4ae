import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../servers.ts";

export const COMPILERS = {
  "TypeScript 7": join(ROOT, "node_modules/typescript/bin/tsc"),
  "TypeScript 5.9": join(ROOT, "test/compat/node_modules/typescript/bin/tsc"),
};

/**
 * A folder inside the package, where "tagbind" means its own build. It is removed when the test
 * ends.
 */
export function scratchFolder(t, files = {}) {
  mkdirSync(join(ROOT, ".scratch"), { recursive: true });
  const folder = mkdtempSync(join(ROOT, ".scratch/run-"));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/**
 * What the compiler says of some files, as a strict user's project would check them; "" if all is
 * well.
 */
export function typeErrors(compiler, folder, include, options = {}) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    noErrorTruncation: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    module: "nodenext",
    target: "es2023",
    types: ["node"],
    rootDir: ROOT,
    ...options,
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include }));
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [compiler, "-p", folder, "--pretty", "false"],
      (error, stdout, stderr) => resolve(stdout + stderr || (error?.message ?? "")),
    );
  });
}
