import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * As much of SvelteKit as the recipes use, since the real one would double the size of an install.
 */
const SVELTEKIT = {
  "package.json": '{ "type": "module", "exports": "./index.js" }',
  "index.js": `
    export const fail = (status, data) => ({ status, data });
    export const error = (status, message) => { throw { status, body: { message } }; };`,
  "index.d.ts": `
    export interface RequestEvent { request: Request; url: URL }
    export function fail<Data>(status: number, data: Data): { status: number; data: Data };
    export function error(status: number, message: string): never;`,
};

export function addStandIns(folder) {
  const target = join(folder, "node_modules/@sveltejs/kit");
  mkdirSync(target, { recursive: true });
  for (const [name, text] of Object.entries(SVELTEKIT)) writeFileSync(join(target, name), text);
}
