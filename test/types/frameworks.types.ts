import { Hono } from "hono";
import { hc } from "hono/client";
import { type BindResult, createBinder, handler, safeBindValue } from "tagbind";
import { withBinder } from "tagbind/hono";
import { typeOf } from "./expect.ts";

const route = handler({ id: "param[id] int" }, ({ id }) => ({ id }));

// Next.js checks that a route takes its arguments, and under webpack also looks at the last
// signature.
route satisfies (
  request: Request,
  context: { params: Promise<{ id: string; rest?: string[] }> },
) => Promise<Response>;
typeOf(null as unknown as Parameters<typeof route>).is<[Request, { params: Promise<unknown> }]>();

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
