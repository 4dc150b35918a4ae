// What does not vary from run to run. The budgets and the benchmark both measure it here.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { COMMAND, ROOT } from "../servers.ts";
import { COMPILERS } from "../types/check.ts";

/** The export conditions with which Wrangler and Vite bundle a Worker. */
export const WORKERD = ["workerd", "worker", "browser"];

/** One export of a module, as a user's bundler takes it. */
function bundleOf(name, from, conditions) {
  return buildSync({
    stdin: { contents: `export { ${name} } from "${from}";`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: "esm",
    conditions,
    external: ["hono"],
    write: false,
    metafile: true,
  });
}

export const gzippedBytes = (name, from, conditions = []) =>
  gzipSync(bundleOf(name, from, conditions).outputFiles[0].contents, { level: 9 }).length;

export const bindingBytes = (conditions) => gzippedBytes("binding", "tagbind/hono", conditions);

/** The files of which a bundle holds any code. */
export function filesIn(name, from, conditions = []) {
  const [{ inputs }] = Object.values(bundleOf(name, from, conditions).metafile.outputs);
  return Object.keys(inputs).filter((file) => inputs[file].bytesInOutput);
}

/** The bytes of the client that the command writes for ten operations, minified and gzipped. */
export function writtenClientBytes() {
  const folder = mkdtempSync(join(ROOT, ".scratch-"));
  try {
    const [plans, out] = [join(import.meta.dirname, "ten-operations.ts"), join(folder, "api.js")];
    execFileSync(process.execPath, [COMMAND, "client", plans, "--out", out]);
    const { outputFiles } = buildSync({
      entryPoints: [out],
      minify: true,
      format: "esm",
      write: false,
    });
    return gzipSync(outputFiles[0].contents, { level: 9 }).length;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Ten fields, each as a tag and in valibot. Names and bounds differ from route to route.
 */
const fieldsOf = (n) => [
  [`param[a${n}] int`, "v.pipe(v.string(), v.transform(Number), v.integer())"],
  [`query[b${n}] trim max[${n + 1}]`, `v.pipe(v.string(), v.trim(), v.maxLength(${n + 1}))`],
  [
    `query[c${n}] int min[1] default[1]`,
    'v.optional(v.pipe(v.string(), v.transform(Number), v.minValue(1)), "1")',
  ],
  [`query[d${n}] enum[x${n},y]`, `v.picklist(["x${n}", "y"])`],
  [`query[e${n}] string[]`, "v.array(v.string())"],
  [`query[f${n}] bool`, 'v.pipe(v.string(), v.transform((text) => text === "true"))'],
  [
    `query[g${n}] date optional`,
    "v.optional(v.pipe(v.string(), v.transform((text) => new Date(text))))",
  ],
  [`header[h${n}] uuid`, "v.pipe(v.string(), v.uuid())"],
  [`cookie[i${n}] optional`, "v.optional(v.string())"],
  [`json[j${n}] lower email`, "v.pipe(v.string(), v.toLowerCase(), v.email())"],
];

/**
 * For each library: its imports, and a route's middleware beside the statements that read every
 * field of it.
 */
const ON_HONO = {
  tagbind: {
    imports: 'import { binding } from "tagbind/hono";',
    route: (fields) => [
      `binding({ ${fields.map(({ key, tag }) => `${key}: "${tag}"`)} })`,
      `const { ${fields.map(({ key }) => key)} } = c.var.input;`,
    ],
  },
  valibot: {
    imports: 'import { vValidator } from "@hono/valibot-validator"; import * as v from "valibot";',
    // Its validator reads one part of a request, so a route has one for each.
    route(fields) {
      const parts = Object.entries(Object.groupBy(fields, ({ tag }) => tag.split("[")[0]));
      const validator = ([part, own]) =>
        `vValidator("${part}", v.object({ ${own.map(({ key, schema }) => `${key}: ${schema}`)} }))`;
      const reading = ([part, own]) =>
        `const { ${own.map(({ key }) => key)} } = c.req.valid("${part}");`;
      return [parts.map(validator).join(), parts.map(reading).join(" ")];
    },
  },
};

/** A Hono app with 200 such routes, whose handlers use every field. */
function honoApp(library) {
  const { imports, route } = ON_HONO[library];
  const routes = Array.from({ length: 200 }, (_, n) => {
    const fields = fieldsOf(n).map(([tag, schema], index) => ({
      key: `k${n}_${index}`,
      tag,
      schema,
    }));
    const [middleware, reading] = route(fields);
    const answer = `return c.text([${fields.map(({ key }) => key)}].join());`;
    return `app.post("/r${n}/:a${n}", ${middleware}, (c) => { ${reading} ${answer} });`;
  });
  return ['import { Hono } from "hono";', imports, "const app = new Hono();", ...routes].join("\n");
}

/** Type instantiations of that app under TypeScript 5.9. */
export function instantiations(library) {
  const folder = mkdtempSync(join(ROOT, ".scratch-"));
  try {
    writeFileSync(join(folder, "routes.ts"), honoApp(library));
    const flags =
      "--noEmit --strict --skipLibCheck --extendedDiagnostics --module nodenext --target es2023 --types node routes.ts";
    const report = execFileSync(
      process.execPath,
      [COMPILERS["TypeScript 5.9"], ...flags.split(" ")],
      {
        cwd: folder,
        encoding: "utf8",
      },
    );
    return Number(/Instantiations:\s+(\d+)/.exec(report)[1]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
