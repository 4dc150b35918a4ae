import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { createJiti, type JSXOptions } from "jiti";
import { attempt } from "../../base/objects.ts";
import { CommandError } from "./command-error.ts";

/** The nearest file of a name, in a folder or above it. */
export function nearestFile(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name);
  return dirname(folder) === folder ? undefined : nearestFile(name, dirname(folder));
}

/** A text setting of a tsconfig.json, which may have comments, or of the file that it extends. */
function settingIn(tsconfig: string, name: string): string | undefined {
  const text =
    attempt(() => readFileSync(tsconfig, "utf8").replace(/^\s*(?:\/\/|\/\*).*/gm, "")) ?? "";
  const textAt = (key: string): string | undefined =>
    new RegExp(`"${key}"\\s*:\\s*"([^"]*)"`).exec(text)?.[1];
  const base = textAt("extends")?.replace(/(?:\.json)?$/, ".json");
  return (
    textAt(name) ?? (base && attempt(() => settingIn(createRequire(tsconfig).resolve(base), name)))
  );
}

/** jiti takes only the `paths` from a tsconfig.json, and a module may make elements as it loads. */
function jsxOptionsIn(tsconfig: string): JSXOptions {
  const [mode, importSource, pragma, pragmaFrag] = [
    "jsx",
    "jsxImportSource",
    "jsxFactory",
    "jsxFragmentFactory",
  ].map((name) => settingIn(tsconfig, name));
  return importSource || mode?.startsWith("react-jsx")
    ? { runtime: "automatic", importSource }
    : { pragma, pragmaFrag };
}

/** Imports JavaScript or TypeScript as a bundler would find it, and gives its exports. */
export async function loadModule(file: string): Promise<Record<string, unknown>> {
  const path = resolve(file);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    throw new CommandError(`there is no file ${file}`);
  try {
    const tsconfig = nearestFile("tsconfig.json", dirname(path));
    const jiti = createJiti(path, {
      tsconfigPaths: tsconfig ?? false,
      jsx: tsconfig ? jsxOptionsIn(tsconfig) : true,
      fsCache: false,
      interopDefault: false,
    });
    return await jiti.import(path);
  } catch (error) {
    const reason = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
    throw new CommandError(`${file} does not load: ${reason}`);
  }
}
