import { Hono } from "hono";
import { hc } from "hono/client";
import { type BindResult, createBinder, handler, safeBindValue } from "tagbind";
import { withBinder } from "tagbind/hono";
import { typeOf } from "./expect.ts";

const route = handler({ id: "param[id] int" }, ({ id }) => ({ id }));

const logged =
  <A extends unknown[]>(fn: (...args: A) => Promise<Response>) =>
  (...args: A) =>
    fn(...args);
const wrapped = logged(route);
wrapped(new Request("http://localhost/"));
wrapped(new Request("http://localhost/"), { params: { id: "1" } });
wrapped(new Request("http://localhost/"), { params: Promise.resolve({ id: "1" }) });
// @ts-expect-error: a URL is no request
wrapped("http://localhost/");

// Next.js checks that a route takes its arguments. Under webpack, the last signature's context must
// also be required and hold a promise, or else be `unknown`.
type NextRoute = (
  request: Request,
  context: { params: Promise<{ id: string; rest?: string[] }> },
) => Promise<Response>;
type ContextOf<F> = F extends (...args: [never, infer Context]) => unknown ? Context : never;
route satisfies NextRoute;
wrapped satisfies NextRoute;
typeOf(null as ContextOf<typeof route>).is<unknown>();
typeOf(null as ContextOf<typeof wrapped>).is<unknown>();

route satisfies (
  request: Request,
  info: { remoteAddr: { transport: "tcp"; hostname: string }; completed: Promise<void> },
) => Promise<Response>;
// @ts-expect-error: a context has no such member
route(new Request("http://localhost/"), { parameters: { id: "1" } });

interface RouteEvent {
  request: Request;
  url: URL;
  params: { id: string };
  locals: { user: string };
}
route satisfies (event: RouteEvent) => Response | Promise<Response>;
route(new Request("http://localhost/"));
// @ts-expect-error: an event has a request
route({ params: {} });

typeOf(safeBindValue({}, { n: "int" })).is<BindResult<{ n: number }>>();

const own = withBinder(createBinder({ converters: { cents: (raw) => Number(raw) * 100 } }));
const app = new Hono().get("/", own.binding({ price: "query[price] cents" }), (c) => {
  typeOf(c.var.input).is<{ price: number }>();
  return c.text("");
});
hc<typeof app>("").index.$get({ query: { price: "1" } });
own.handler({ price: "query[price] cents" }, (input, { binder }) => {
  typeOf(input).is<{ price: number }>();
  typeOf(binder.convert("1", "cents")).is<number>();
});
// @ts-expect-error: no such word
own.binding({ price: "query[price] pence" });
