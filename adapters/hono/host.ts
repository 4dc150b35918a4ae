import type { Context } from "hono";
import { runtimeHost } from "#hono-runtime";
import { bodyFromText, type Disk, type EarlierBody } from "../../src/extras/adapter/index.ts";
import type { BindContext } from "../../src/index.ts";
import type { RuntimeHost } from "../shared/host.ts";
import { honoWildcard } from "./wildcard.ts";

/** Hono types these as values, though each is a promise. */
type BodyCache = Record<string, Promise<unknown>>;

/**
 * Rebuilds the body from the first entry of Hono's cache, which is the one read from the request.
 */
async function fromCache(
  { req }: Context,
  kind: string,
  cached: Promise<unknown>,
): Promise<EarlierBody> {
  const body = await cached;
  if (kind === "text") return bodyFromText(body as string, req.raw.headers);
  const copy = kind === "json" ? Response.json(body) : new Response(body as BodyInit);
  const bytes = new Uint8Array(await copy.arrayBuffer());
  if (kind !== "json" && kind !== "formData") return { bytes };
  return { bytes, rebuiltAs: copy.headers.get("content-type") as string, inflated: true };
}

const SENT: unique symbol = Symbol();

/**
 * The bytes as sent, where they are part of a larger buffer. That needs a copy, which few handlers
 * ask for. All requests share this getter, since a new one for each takes twice as long to define.
 */
const COPY_ON_DEMAND: PropertyDescriptor = {
  async get(this: { [SENT]: Uint8Array }) {
    return new Uint8Array(this[SENT]).buffer;
  },
  set() {},
  configurable: true,
  // Hono 4 makes any other kind from the first that it lists, which must be the bytes as sent.
  enumerable: true,
};

/**
 * Lets `c.req.text()`, `json()` and `formData()` read the inflated body. `arrayBuffer()` and
 * `blob()` stay compressed, as the headers say.
 */
function cacheInflated(c: Context, bytes: Uint8Array): void {
  const headers = { "content-type": c.req.header("content-type") ?? "" };
  for (const kind of ["text", "json", "formData"] as const) {
    const get = (): Promise<unknown> => new Response(bytes as BodyInit, { headers })[kind]();
    Object.defineProperty(c.req.bodyCache, kind, {
      get,
      set() {},
      configurable: true,
      enumerable: false,
    });
  }
}

/**
 * Reads a request's facts from Hono's context, and from the runtime under it when a field needs
 * one.
 */
export class HonoHost implements RuntimeHost {
  freshResponse: Response | undefined;
  readonly #c: Context;
  #cachedRuntime: RuntimeHost | undefined;

  constructor(c: Context) {
    this.#c = c;
  }

  get #runtime(): RuntimeHost {
    this.#cachedRuntime ??= runtimeHost(this.#c);
    return this.#cachedRuntime;
  }

  get identity(): Context {
    return this.#c;
  }

  get resultKey(): string {
    return "input";
  }

  get params(): BindContext["params"] {
    return this.#c.req.param();
  }

  param(name: string): string | undefined {
    return name === "*" ? honoWildcard(this.#c) : this.#c.req.param(name);
  }

  get keys(): object {
    return this.#c.var;
  }

  get remoteAddr(): string | undefined {
    return this.#runtime.remoteAddr;
  }

  get protocol(): string | undefined {
    return this.#runtime.protocol;
  }

  get framed(): boolean | undefined {
    return this.#runtime.framed;
  }

  get disk(): Disk | undefined {
    return this.#runtime.disk;
  }

  earlierBody(): Promise<EarlierBody> | undefined {
    const cache = this.#c.req.bodyCache as BodyCache;
    for (const kind in cache)
      if (kind !== "parsedBody") return fromCache(this.#c, kind, cache[kind] as Promise<unknown>);
    return undefined;
  }

  keepBody(bytes: Uint8Array, inflated?: boolean): void {
    const cache = this.#c.req.bodyCache as BodyCache & { [SENT]?: Uint8Array };
    const { buffer } = bytes;
    if (inflated) cacheInflated(this.#c, bytes);
    else if (bytes.length === buffer.byteLength) cache.arrayBuffer = Promise.resolve(buffer);
    else {
      cache[SENT] = bytes;
      Object.defineProperty(cache, "arrayBuffer", COPY_ON_DEMAND);
    }
  }

  onBodyLeft(stop: () => void): void {
    this.#runtime.onBodyLeft?.(stop);
  }

  pendingResponse(): Response {
    const pending = this.#c.newResponse(null);
    // In Hono 4.6, merely reading `c.res` makes a response with the default type of a text body.
    if (pending.headers.get("content-type") === "text/plain;charset=UTF-8")
      pending.headers.delete("content-type");
    return pending;
  }

  onFreshResponse(response: Response): void {
    this.freshResponse = response;
  }

  release(): void {
    this.#cachedRuntime?.release?.();
  }
}
