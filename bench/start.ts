// The time from nothing to an app's first answer, less that of the same app with Hono alone.
// On its own: node bench/start.ts [--cpu] [--rounds 21] [bundled] [installed] [workerd]
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type BuildOptions, buildSync } from "esbuild";
import { type Figures, median } from "./measure.ts";
import { appIn, CONTENDER_NAMES } from "./start-apps.ts";

const ROOT = join(import.meta.dirname, "..");
/** So many in one process, since workerd's own start would hide that of one. */
const WORKERS = 5;

function bundled(contents: string, options: BuildOptions): string {
  const stdin = { contents, resolveDir: ROOT };
  return buildSync({ ...options, stdin, bundle: true, minify: true, format: "esm", write: false })
    .outputFiles[0].text;
}

function onNode(file: string, script: string): string[] {
  writeFileSync(`${file}.js`, script);
  return [process.execPath, `${file}.js`];
}

/** `workerd test` starts each Worker, calls its `test`, and ends. */
function onWorkerd(file: string, app: string): string[] {
  const script = `${app} export default { test: firstAnswer };`;
  writeFileSync(`${file}.js`, bundled(script, { conditions: ["workerd", "worker"] }));
  const worker = `(modules = [(name = "app", esModule = embed "${file.split("/").at(-1)}.js")], compatibilityDate = "2026-01-01")`;
  const services = Array.from(
    { length: WORKERS },
    (_, n) => `(name = "w${n}", worker = ${worker})`,
  );
  writeFileSync(
    `${file}.capnp`,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [${services}]);`,
  );
  return [createRequire(import.meta.url)("workerd").default, "test", `${file}.capnp`];
}

/** Each writes an app's files, and gives the command that runs it. */
const SETTINGS = {
  bundled: (file: string, app: string) =>
    onNode(file, bundled(`${app} await firstAnswer();`, { platform: "node" })),
  installed: (file: string, app: string) => onNode(file, `${app} await firstAnswer();`),
  workerd: onWorkerd,
};

export type StartSetting = keyof typeof SETTINGS;

/** The shell times it, since Node does not tell a child's CPU time. */
function millisecondsOf(command: string[], byCpu: boolean): number {
  const script = 'TIMEFORMAT="%3R %3U %3S"; time "$@"';
  const env = { ...process.env, LC_ALL: "C" };
  const { status, stderr } = spawnSync("bash", ["-c", script, "-", ...command], {
    encoding: "utf8",
    env,
  });
  if (status !== 0) throw new Error(stderr);
  const [elapsed, user, system] = stderr.trim().split(/\s/).slice(-3).map(Number);
  return 1000 * (byCpu ? user + system : elapsed);
}

/** Milliseconds by contender: the median over the rounds, in each of which all start once. */
export function startTimes(setting: StartSetting, rounds = 21, byCpu = false): Figures {
  const folder = mkdtempSync(join(ROOT, ".scratch-"));
  try {
    const commands = CONTENDER_NAMES.map((name, index) =>
      SETTINGS[setting](join(folder, `app${index}`), appIn(name)),
    );
    const apps = setting === "workerd" ? WORKERS : 1;
    const times = Array.from({ length: rounds }, () =>
      commands.map((command) => millisecondsOf(command, byCpu) / apps),
    );
    const beyondHono = (index: number): number => median(times.map((all) => all[index] - all[0]));
    return Object.fromEntries(CONTENDER_NAMES.map((name, n) => [name, beyondHono(n)]).slice(1));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (import.meta.main) {
  const { values, positionals } = parseArgs({
    options: { cpu: { type: "boolean" }, rounds: { type: "string", default: "21" } },
    allowPositionals: true,
  });
  for (const setting of positionals.length ? positionals : Object.keys(SETTINGS)) {
    const times = startTimes(setting as StartSetting, Number(values.rounds), values.cpu);
    const all = Object.entries(times).map(([name, time]) => `${name} ${time.toFixed(1)}`);
    const eager = (times.tagbind / times.zod).toFixed(2);
    const lazy = (times.lazy / times.valibot).toFixed(2);
    console.log(`${setting} (ms): ${all.join(", ")}; ${eager} of zod's, lazy ${lazy} of valibot's`);
  }
}
