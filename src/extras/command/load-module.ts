import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createJiti } from "jiti";
import { CommandError } from "./command-error.ts";

/** The nearest file of a name, in a folder or above it. */
export function nearestFile(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name);
  return dirname(folder) === folder ? undefined : nearestFile(name, dirname(folder));
}

/** Imports JavaScript or TypeScript as a bundler would find it, and gives its exports. */
export async function loadModule(file: string): Promise<Record<string, unknown>> {
  const path = resolve(file);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    throw new CommandError(`there is no file ${file}`);
  try {
    const jiti = createJiti(path, {
      tsconfigPaths: nearestFile("tsconfig.json", dirname(path)) ?? false,
      jsx: true,
      fsCache: false,
      interopDefault: false,
    });
    return await jiti.import(path);
  } catch (error) {
    const reason = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
    throw new CommandError(`${file} does not load: ${reason}`);
  }
}
