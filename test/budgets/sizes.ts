// What does not vary from run to run. The budgets and the benchmark both measure it here.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { ROOT } from "../servers.ts";
import { COMPILERS } from "../types/check.ts";

export function bindingBundle() {
  const stdin = { contents: 'export { binding } from "tagbind/hono";', resolveDir: ROOT };
  const { outputFiles, metafile } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    external: ["hono"],
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, { bytesInOutput }]) => bytesInOutput,
  );
  return {
    bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    files: inputs.map(([file]) => file),
  };
}

/**
 * Ten fields, each as a tag, in valibot and in zod. Names and bounds differ from route to route.
 */
const fieldsOf = (n) => [
  [
    `param[a${n}] int`,
    "v.pipe(v.string(), v.transform(Number), v.integer())",
    "z.coerce.number().int()",
  ],
  [
    `query[b${n}] trim max[${n + 1}]`,
    `v.pipe(v.string(), v.trim(), v.maxLength(${n + 1}))`,
    `z.string().trim().max(${n + 1})`,
  ],
  [
    `query[c${n}] int min[1] default[1]`,
    'v.optional(v.pipe(v.string(), v.transform(Number), v.minValue(1)), "1")',
    "z.coerce.number().min(1).default(1)",
  ],
  [`query[d${n}] enum[x${n},y]`, `v.picklist(["x${n}", "y"])`, `z.enum(["x${n}", "y"])`],
  [`query[e${n}] string[]`, "v.array(v.string())", "z.array(z.string())"],
  [
    `query[f${n}] bool`,
    'v.pipe(v.string(), v.transform((text) => text === "true"))',
    "z.stringbool()",
  ],
  [
    `query[g${n}] date optional`,
    "v.optional(v.pipe(v.string(), v.transform((text) => new Date(text))))",
    "z.coerce.date().optional()",
  ],
  [`header[h${n}] uuid`, "v.pipe(v.string(), v.uuid())", "z.uuid()"],
  [`cookie[i${n}] optional`, "v.optional(v.string())", "z.string().optional()"],
  [
    `json[j${n}] lower email`,
    "v.pipe(v.string(), v.toLowerCase(), v.email())",
    "z.email().toLowerCase()",
  ],
];
const LIBRARIES = {
  tagbind: ['import { compile } from "tagbind";', "compile", ([tag]) => `"${tag}"`],
  valibot: ['import * as v from "valibot";', "v.object", (field) => field[1]],
  zod: ['import { z } from "zod";', "z.object", (field) => field[2]],
};

/** A module that declares 200 routes of ten fields. */
export function routesIn(library) {
  const [head, declare, write] = LIBRARIES[library];
  const route = (_, n) =>
    `export const r${n} = ${declare}({ ${fieldsOf(n).map((field, index) => `k${n}_${index}: ${write(field)}`)} });`;
  return [head, ...Array.from({ length: 200 }, route)].join("\n");
}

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

/** A Hono app with those routes, whose handlers use every field. */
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
