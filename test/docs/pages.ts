import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../servers.ts";

export const pages = new Map(
  ["README.md", ...globSync("docs/**/*.md", { cwd: ROOT })].map((path) => [
    path,
    readFileSync(join(ROOT, path), "utf8"),
  ]),
);

/** The fenced blocks of a page. */
export function blocksOf(path) {
  const text = pages.get(path);
  return [...text.matchAll(/^```(.*?)\n(.*?)^```/gms)].map(({ 1: info, 2: code, index }) => ({
    info,
    code,
    line: text.slice(0, index).split("\n").length,
  }));
}

/** The files of a page whose blocks start with `// name`, or `// name, continued`. */
export function filesOf(path) {
  const files = {};
  for (const { code } of blocksOf(path)) {
    const name = /^\/\/ ([\w./-]+)(?:, continued)?\n/.exec(code)?.[1];
    if (name) files[name] = (files[name] ?? "") + code;
  }
  return files;
}

/** The pages whose blocks are the files of one program. Each has a test of its own. */
export const PROJECTS = {
  readme: "README.md",
  comparison: "docs/comparison.md",
  tutorial: "docs/tutorial.md",
  files: "docs/recipes/several-files.md",
  client: "docs/recipes/browser-client.md",
  command: "docs/command.md",
  forms: "docs/recipes/form-frameworks.md",
};
