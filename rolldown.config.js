// Bundles the entry points that package.json names into a few chunks. `tsc` writes the types.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "rolldown";

const { exports, imports, bin } = JSON.parse(readFileSync("package.json", "utf8"));

/** Each file in dist/ that package.json names is made from the source file of the same path. */
const entries = [
  ...JSON.stringify([exports, imports, bin]).matchAll(/dist\/((?:src|adapters)\/[^"]+)\.js"/g),
].map(([, name]) => name);

/** What entries share, by the paths of its sources. Each file that a program loads costs time. */
const CHUNKS = {
  core: /^src\/(?:(?!extras)\w+|extras\/adapter)\//,
  "json-schema": /^src\/extras\/openapi\/json-schema\//,
  hosts: /^adapters\/(?:(?:node|deno|workers)\/host|files\/file-on-disk)\.ts$/,
};

/** Whether evaluating an expression plainly runs no code. */
function isInert(node) {
  switch (node.type) {
    case "Literal":
    case "Identifier":
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return true;
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return isInert(node.expression);
    case "UnaryExpression":
      return node.argument.type === "Literal";
    case "ArrayExpression":
      return node.elements.every(isInert);
    case "ObjectExpression":
      return node.properties.every(({ computed, value }) => value && !computed && isInert(value));
    default:
      return false;
  }
}

/**
 * `"sideEffects": false` lets a user's bundler drop a whole file, which is of little use in a chunk.
 * So this marks the value of each top-level constant as pure. It adds no lines.
 */
const pureConstants = {
  name: "pure-constants",
  transform(code) {
    const values = this.parse(code, { lang: "ts" })
      .body.flatMap((statement) => (statement.declaration ?? statement).declarations ?? [])
      .flatMap(({ init }) => (init && !isInert(init) ? init : []));
    for (const { start, end, callee, arguments: given } of values.reverse()) {
      const value = code.slice(start, end);
      const isPlainCall = callee?.type === "Identifier" && given.every(isInert);
      const marked = `/* @__PURE__ */ ${isPlainCall ? value : `(() => (${value}))()`}`;
      code = code.slice(0, start) + marked + code.slice(end);
    }
    return { code, map: null };
  },
};

/** What an earlier build left would otherwise be packed. */
const removeStaleCode = {
  name: "remove-stale-code",
  writeBundle({ dir }, bundle) {
    for (const file of readdirSync(dir, { recursive: true }))
      if (/[/\\].*\.js(?:\.map)?$/.test(file) && !bundle[file.replaceAll("\\", "/")])
        rmSync(join(dir, file));
  },
};

/** The run time of a written client, as one file from which the command copies what an API uses. */
export async function bundleLightClient() {
  const { output } = await build({
    input: join(import.meta.dirname, "src/extras/client/light/index.ts"),
    // Only code that it leaves out imports these.
    external: /^#/,
    platform: "neutral",
    checks: { bundlerTimings: false },
    treeshake: { moduleSideEffects: false },
    write: false,
    output: { comments: false },
  });
  return output[0].code;
}

const lightClient = {
  name: "light-client",
  async generateBundle() {
    this.emitFile({
      type: "asset",
      fileName: "light-client.js",
      source: await bundleLightClient(),
    });
  },
};

export default {
  input: Object.fromEntries(entries.map((name) => [name, `${name}.ts`])),
  // Packages, Node's modules, and the imports that package.json maps by runtime.
  external: /^[^./](?!.*\.ts$)/,
  platform: "neutral",
  checks: { bundlerTimings: false },
  treeshake: { moduleSideEffects: false },
  // A user's bundler keeps most constants as variables, which take more bytes.
  optimization: { inlineConst: { mode: "all", pass: 2 } },
  plugins: [pureConstants, lightClient, removeStaleCode],
  output: {
    dir: "dist",
    chunkFileNames: "chunks/[name].js",
    sourcemap: true,
    minifyInternalExports: false,
    comments: { jsdoc: false },
    codeSplitting: {
      groups: Object.entries(CHUNKS).map(([name, paths]) => ({
        name,
        test: (id) => paths.test(relative(".", id).replaceAll("\\", "/")),
      })),
    },
  },
};
