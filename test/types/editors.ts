// What an editor asks of each compiler: 5.9 through its language service, 7 through its LSP server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "../compat/node_modules/typescript/lib/typescript.js";
import { COMPILERS, scratchFolder } from "./check.ts";

const compilerOptions = {
  strict: true,
  skipLibCheck: true,
  module: "nodenext",
  target: "es2023",
  types: [],
};

function openInService(t, text) {
  const folder = scratchFolder(t);
  const file = join(folder, "app.ts");
  const read = (name) => (name === file ? text : ts.sys.readFile(name));
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () =>
      ts.convertCompilerOptionsFromJson(compilerOptions, folder).options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ""),
  });
  return {
    complete: (offset) =>
      service.getCompletionsAtPosition(file, offset, {})?.entries.map(({ name }) => name) ?? [],
    hover: (offset) =>
      ts.displayPartsToString(service.getQuickInfoAtPosition(file, offset, 2000).displayParts),
    close: () => service.dispose(),
  };
}

/** JSON-RPC over a child's standard streams. */
function connect(child) {
  const waiting = new Map();
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  let unread = Buffer.alloc(0);
  child.stdout.on("data", (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    for (;;) {
      const head = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.toString("latin1", 0, 40));
      const end = head && head[0].length + Number(head[1]);
      if (!head || unread.length < end) return;
      const message = JSON.parse(unread.subarray(head[0].length, end));
      unread = unread.subarray(end);
      if (!message.method) waiting.get(message.id)(message);
      else if ("id" in message) send({ id: message.id, result: null });
    }
  });
  const ask = (method, params) =>
    new Promise((resolve, reject) => {
      const id = waiting.size;
      waiting.set(id, ({ result, error }) =>
        error ? reject(new Error(error.message)) : resolve(result),
      );
      send({ id, method, params });
    });
  return { ask, tell: (method, params) => send({ method, params }) };
}

async function openInServer(t, text) {
  const folder = scratchFolder(t, { "app.ts": text });
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const uri = pathToFileURL(join(folder, "app.ts")).href;
  const child = spawn(process.execPath, [COMPILERS["TypeScript 7"], "--lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "ignore"],
  });
  const { ask, tell } = connect(child);
  await ask("initialize", {
    processId: process.pid,
    rootUri: pathToFileURL(folder).href,
    capabilities: {},
  });
  tell("initialized", {});
  tell("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version: 1, text },
  });
  const at = (offset) => {
    const lines = text.slice(0, offset).split("\n");
    return {
      textDocument: { uri },
      position: { line: lines.length - 1, character: lines.at(-1).length },
    };
  };
  return {
    complete: async (offset) =>
      (await ask("textDocument/completion", at(offset)))?.items.map(({ label }) => label) ?? [],
    hover: async (offset) => (await ask("textDocument/hover", at(offset))).contents.value,
    close() {
      child.stdin.end();
      return once(child, "exit");
    },
  };
}

/**
 * By compiler: opens a module's text, and gives `complete(offset)`, `hover(offset)` and `close()`.
 */
export const EDITORS = { "TypeScript 5.9": openInService, "TypeScript 7": openInServer };
