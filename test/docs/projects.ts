// What the tests of pages that hold a whole program share.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { COMMAND } from "../servers.ts";
import { pages } from "./pages.ts";

export const importFrom = (folder, file) => import(pathToFileURL(join(folder, file)).href);

/** Runs the first `npx tagbind` command that a page shows, and gives what it prints. */
export function runCommandOf(path, folder) {
  const args = /npx tagbind ([\w ./-]+)/.exec(pages.get(path))[1].split(" ");
  return execFileSync(process.execPath, [COMMAND, ...args], { cwd: folder, encoding: "utf8" });
}

/** Runs a page's script as a browser would that has the cookie `session=abc` from `app`. */
export async function runAsPage(t, app, run) {
  globalThis.location = new URL("http://localhost/");
  t.mock.method(globalThis, "fetch", (target, init) => {
    const request = new Request(target.url ? target : new URL(target, location), init);
    request.headers.set("cookie", "session=abc");
    return app.fetch(request);
  });
  try {
    return await run();
  } finally {
    delete globalThis.location;
  }
}
