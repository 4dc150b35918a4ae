// Turns the examples of a page into modules that check themselves. To run those of some pages:
//   PAGES='tags|shapes' node --test test/docs/docs.test.ts
//
// Each `ts` block is a module; `ts no-run` is only type-checked, and `ts continued` adds to the
// module before it. A module gets the named imports that the page has shown before, and a new Hono
// as `app` if it uses one that it does not declare.
//
// HTML comments hide code, up to a line that is `-->`. `<!-- setup` goes before the next block, and
// `<!-- check` after the last one, with `assert` at hand.
//
// A statement shows its result beside it or under it. The value is JavaScript, and may go on in
// further comment lines that are indented or start with a closing bracket:
//   total(cart); // => 12
//   const user = await find(7);
//   // => { name: "Ada", born: new Date("1815-12-10") }
//   total(null); // throws cart is required
//
// An `http` block sends requests to the module's `app`, which is a Hono or a fetch handler:
//   # A comment may stand before a request.
//   POST /cars?notify=yes
//   Authorization: Bearer {{token}}
//
//   { "make": "Fiat" }
//
//   HTTP 201
//   Location: /cars/7
//
//   { "id": ..., "make": "Fiat", ... }
//
// `{{code}}` is evaluated in the module. Of an answer, the status and the headers shown are compared,
// and the body if one is shown. `...` stands for any text, or in JSON for a value or further members.
// A request's body is JSON unless it has a Content-Type. The lines of a urlencoded body are joined.
// Under `Content-Type: multipart/form-data`, each line is a part:
//   title=My cat
//   photo=@cat.png (image/png, 2000 bytes)
//   table=@cars.csv (text/csv) the content, which may have \n

const PIECE = /^```(.*?)\n(.*?)^```|^<!-- (setup|check)\n(.*?)^-->/gms;
const NAMED_IMPORT = /^import (type )?\{([^}]*)\} from "(.*)";/gm;
const DECLARED =
  /^import ([^"]*)|^(?:export |declare |async )*(?:const|let|function\*?|class|type|interface) (\w+|[{[][^=]*)/gm;
const RESULT = /(?:^|\s)\/\/ (=>|throws) (.*)/;
// Unlike Hono's default router, this one takes more routes after its first request.
const APP =
  'const app = new (await import("hono")).Hono({ router: new (await import("hono/router/trie-router")).TrieRouter() });';
const CHECKS = JSON.stringify(new URL("./shown-results.ts", import.meta.url).href);

/** The modules of a page, each with the line of its first block. */
export function examplesOf(markdown) {
  const examples = [];
  const imports = new Map([
    ["Hono", 'import { Hono } from "hono";'],
    ["assert", 'import assert from "node:assert/strict";'],
  ]);
  let setup = "";
  for (const piece of markdown.matchAll(PIECE)) {
    const kind = piece[1] ?? piece[3];
    const text = piece[2] ?? piece[4];
    const line = markdown.slice(0, piece.index).split("\n").length;
    if (kind === "setup") setup += text;
    if (kind === "ts" || kind === "ts no-run") {
      examples.push({ line, code: "", runs: kind === "ts", imports: new Map(imports) });
    }
    if (!["ts", "ts no-run", "ts continued", "http", "check"].includes(kind)) continue;

    const example = examples.at(-1);
    if (!example) throw new Error(`Line ${line} has no example before it`);
    const code = setup + (kind === "http" ? sending(text) : comparing(text));
    if (!example.runs && code.includes("$shown.")) throw new Error(`Line ${line} is never run`);
    example.code += code;
    setup = "";
    for (const [name, statement] of importsIn(code)) imports.set(name, statement);
  }
  return examples.map(({ line, runs, code, imports }) => ({
    line,
    runs,
    code: completed(code, imports),
  }));
}

function* importsIn(code) {
  for (const [, type = "", names, from] of code.matchAll(NAMED_IMPORT)) {
    for (const name of names.match(/\w[\w ]*\w|\w/g) ?? []) {
      yield [name.split(" ").at(-1), `import ${type}{ ${name} } from "${from}";`];
    }
  }
}

const hasWord = (text, word) => new RegExp(`\\b${word}\\b`).test(text);

/** Adds what the code uses and does not declare. */
function completed(code, imports) {
  const declared = [...code.matchAll(DECLARED)].map((match) => match.slice(1).join(" ")).join(" ");
  const lacks = (name) => hasWord(code, name) && !hasWord(declared, name);
  const head = [...imports].filter(([name]) => lacks(name)).map(([, statement]) => statement);
  if (lacks("app")) head.push(APP);
  // A specifier that is no literal keeps the untyped helper from the type checker.
  head.push(`const $shown = await import(String(${CHECKS}));`);
  return `${head.join(" ")}\n${code}export {};\n`;
}

function sending(exchanges) {
  const pieces = exchanges
    .split(/\{\{(.+?)\}\}/)
    .map((piece, index) => (index % 2 ? `(${piece})` : JSON.stringify(piece)));
  return `await $shown.exchange(app, ${pieces.join(" + ")});\n`;
}

/** Rewrites each statement that shows a result into one that checks it. */
function comparing(code) {
  const lines = code.split("\n");
  const done = [];
  while (lines.length > 0) {
    const line = lines.shift();
    const result = RESULT.exec(line);
    if (!result) {
      done.push(line);
      continue;
    }
    let shown = result[2];
    while (/^\/\/(?: {2}| [\]})])/.test(lines[0] ?? "")) shown += `\n${lines.shift().slice(2)}`;

    let statement = line.slice(0, result.index);
    while (!/^[^\s\]}).]/.test(statement) && done.length > 0) {
      statement = `${done.pop()}\n${statement}`;
    }
    const [, declaration, name, expression] =
      /^((?:export )?const (\w+)[^=]*= )?(.*);\s*$/s.exec(statement) ?? [];
    if (!expression) throw new Error(`No statement stands before "${line}"`);
    if (result[1] === "throws") {
      done.push(`await $shown.throws(async () => (${expression}), ${JSON.stringify(shown)});`);
    } else {
      done.push(`${declaration ? statement : ""} $shown.equal(${name ?? expression}, ${shown});`);
    }
  }
  return done.join("\n");
}
