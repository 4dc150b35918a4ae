// The ways in which servers and frameworks call the package's own `handler`.

import type { BindContext } from "../model/context.ts";

/** A fetch handler. */
export type FetchHandler = (request: Request, context?: BindContext) => Promise<Response>;

/** `Bun.serve` passes its server in place of a context. */
type BunHandler = (
  request: Request,
  server: { requestIP(request: Request): unknown },
) => Promise<Response>;

/** `Deno.serve` passes the connection. */
type DenoServeHandler = (
  request: Request,
  info: { remoteAddr: { transport: string } },
) => Promise<Response>;

/** SvelteKit and Astro pass an event in place of a request. */
type EventHandler = (event: {
  request: Request;
  params?: object;
  locals?: object;
}) => Promise<Response>;

/** Next.js passes a promise of the parameters. */
type NextHandler = (request: Request, context: { params: Promise<unknown> }) => Promise<Response>;

/**
 * A generic wrapper and Next.js's build both see only the last signature. The wrapper needs a
 * context that may be left out, and Next.js takes that only if it is `unknown`. In a direct call
 * `Context` is inferred, so a wrong context is still an error.
 */
type WrappableHandler = <Context>(
  request: Request,
  context?: Context & (unknown extends Context ? unknown : never),
) => Promise<Response>;

/** What `handler` gives: one function for a fetch server, Next.js, SvelteKit and Astro. */
export type FrameworkHandler = BunHandler &
  DenoServeHandler &
  FetchHandler &
  EventHandler &
  NextHandler &
  WrappableHandler;
