import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { attempt } from "../../base/objects.ts";
import { CommandError } from "./command-error.ts";

/** Texts by the path of their file. */
export type OutputFiles = ReadonlyMap<string, string>;

/** Git may have changed the line ends. */
export function stalePaths(files: OutputFiles): string[] {
  const current = (path: string): string | undefined =>
    attempt(() => readFileSync(path, "utf8").replaceAll("\r\n", "\n"));
  return [...files.keys()].filter((path) => current(path) !== files.get(path));
}

/** Each file is written beside its place, and moved there once all are whole. A fresh one is not touched. */
export function writeFiles(files: OutputFiles): void {
  const paths = stalePaths(files);
  const draftOf = (path: string): string => `${path}.${process.pid}.tmp`;
  try {
    for (const path of paths) {
      if (statSync(path, { throwIfNoEntry: false })?.isFile() === false)
        throw new Error(`${path} is not a file`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(draftOf(path), files.get(path) as string);
    }
    for (const path of paths) renameSync(draftOf(path), path);
  } catch (error) {
    for (const path of paths) attempt(() => rmSync(draftOf(path)));
    throw new CommandError(`cannot write the output: ${(error as Error).message}`);
  }
}
