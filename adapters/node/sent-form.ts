// Keeps a copy of each small form, for `repair-form.ts`. A body parser runs before any handler, so
// the bytes must be noted from the start of the request.
import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage } from "node:http";
import type { NodeRequest } from "./host.ts";

/** Ten times what the parser takes by default. */
const MOST_BYTES = 1024 * 1024;
const FORM_TYPE = /^application\/x-www-form-urlencoded\s*(?:;|$)/i;

/** One buffer, since a client may send a byte at a time. */
interface Copy {
  buffer: Buffer;
  size: number;
}

const copies = new WeakMap<NodeRequest, Copy>();
let isNoting = false;

function append(request: IncomingMessage, chunk: Uint8Array): void {
  const copy = copies.get(request);
  if (!copy) return;
  const size = copy.size + chunk.length;
  if (size > MOST_BYTES) return void copies.delete(request);
  if (size > copy.buffer.length)
    copy.buffer = Buffer.concat([copy.buffer], Math.min(size * 2, MOST_BYTES));
  copy.buffer.set(chunk, copy.size);
  copy.size = size;
}

/**
 * Node's parser hands over each chunk through `push`. A `data` listener would not be passive:
 * with one, the body flows away as soon as other code removes a `readable` listener.
 */
function note(request: IncomingMessage): void {
  const { headers, push } = request;
  if (!FORM_TYPE.test(headers["content-type"] ?? "") || headers["content-encoding"]) return;
  copies.set(request, { buffer: Buffer.alloc(0), size: 0 });
  const value: typeof push = (chunk, encoding) => {
    if (chunk instanceof Uint8Array) append(request, chunk);
    return push.call(request, chunk, encoding);
  };
  Object.defineProperty(request, "push", { value, configurable: true, writable: true });
}

/**
 * From now on, this process's HTTP/1 servers keep a copy of each small form while its request
 * lasts.
 */
export function noteSentForms(): void {
  if (isNoting) return;
  isNoting = true;
  subscribe("http.server.request.start", (message) =>
    note((message as { request: IncomingMessage }).request),
  );
}

/** The form as it was sent, if a copy was kept. */
export function sentForm(request: NodeRequest): URLSearchParams | undefined {
  const copy = copies.get(request);
  return copy && new URLSearchParams(copy.buffer.toString("utf8", 0, copy.size));
}
