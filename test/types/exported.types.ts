// A library that emits declarations must be able to name whatever it exports. check-package.sh
// compiles this so.

import { Hono } from "hono";
import {
  type BinderOptions,
  compile,
  createBinder,
  handler,
  json,
  orNotFound,
  type Plan,
  safeBind,
} from "tagbind";
import { createClient } from "tagbind/client";
import { handler as denoHandler } from "tagbind/deno";
import { formats } from "tagbind/format";
import { binding, handler as honoHandler, mount, withBinder } from "tagbind/hono";
import { handler as nodeHandler } from "tagbind/node";
import { document, operation } from "tagbind/openapi";
import { handler as workersHandler } from "tagbind/workers";
import { xmlBodies } from "tagbind/xml";

const search = {
  q: "query[q]",
  page: "paging",
  file: "fileHeader[f]",
  who: ({ url }: { url: URL }) => url,
} as const;

export const plan = compile(search);
export const result = (request: Request) => safeBind(request, search);
export const middleware = binding(search);
export const app = new Hono().get("/", middleware, (c) => c.json(c.var.input.q));
export const generic = <Value>(given: Plan<Value>) => binding(given);
export const routes = {
  fetch: handler(search, () => {}),
  hono: honoHandler(search, () => {}),
  node: nodeHandler(search, () => {}),
  deno: denoHandler(search, () => {}),
  workers: workersHandler(search, () => {}),
};
export const openapi = [
  operation(search),
  document({ info: { title: "", version: "" }, routes: [] }),
] as const;
export const plugIn = {
  converters: { locale: (_, context) => context.locale },
  sources: { path: (_, context) => context.url.pathname },
  decoders: { "text/plain": (_, context) => context.mediaType },
  hook: (field) => ({ raw: field.raw }),
} satisfies BinderOptions;
export const binder = createBinder(formats, xmlBodies, plugIn);
export const ownPlan = binder.compile({
  pay: ["json by[kind] partial", { card: { at: "int" }, cash: {} }],
});
export const ownMiddleware = binding(ownPlan);
export const ownApp = new Hono().post(
  "/",
  ownMiddleware,
  binding({ to: ["form", { zip: "int" }] }),
  (c) => c.text(""),
);
export const own = withBinder(binder);
export const { binding: ownBinding, handler: ownHandler, mount: ownMount } = own;
export const beacons = createBinder({ decoders: { "text/plain": "json" } });

const returns = {
  200: { id: "int64", pay: ["by[k]", { card: { at: "from[a] date" } }] },
  206: ["stream", { n: "int" }],
  "4xx": "problem",
} as const;
export const declared = compile({ id: "param[id] int" }, { method: "GET", path: "/:id", returns });
export const declaredRoute = honoHandler(declared, () => orNotFound(undefined));
export const declaredApp = new Hono().get("/:id", declaredRoute);
export const mounted = mount(new Hono<{ Bindings: { DB: string } }>(), declared, () =>
  orNotFound(undefined),
);
export const genericRoute = <Value>(given: Plan<Value>) => honoHandler(given, () => json(1));
export const api = createClient({ declared }, { baseUrl: "/" });
export const { declared: call } = api;
export const called = () => api.declared({ id: 1 });
export const created = <Value>(value: Value) => json(value, 201);
export const helpers = { json, orNotFound };
export const { handler: binderHandler } = binder;
