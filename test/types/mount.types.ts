import express from "express";
import { Hono } from "hono";
import { hc } from "hono/client";
import {
  compile,
  createBinder,
  derive,
  type HandlerContext,
  handler,
  json,
  orNotFound,
  type Plan,
  type Problem,
  problem,
  text,
} from "tagbind";
import { mount, withBinder } from "tagbind/hono";
import { mount as mountOnExpress } from "tagbind/node";
import { document } from "tagbind/openapi";
import { typeOf } from "./expect.ts";

declare const flag: boolean;
declare const anyText: string;
const row = { id: 1n, name: "GTA", hash: "x" };
const car = { id: "int64", name: "string" } as const;
const getCar = compile(
  { id: "param[id] int" },
  {
    method: "get",
    path: "/cars/:id",
    returns: { 200: car, 404: "problem" },
    openapi: { summary: "One car" },
  },
);
const addCar = compile(
  { name: "json[name]" },
  { method: "POST", path: "/cars", returns: { 201: car }, check: ({ name }) => name !== "" },
);
const user = derive({ token: "bearer" }, ({ token }) => (token ? { name: token } : problem(401)));

// A plan says where it lives
typeOf([getCar.method, getCar.path] as const).is<readonly ["GET", "/cars/:id"]>();
typeOf(addCar.method).is<"POST">();
const moved = compile(getCar, { path: "/v2/cars/:id" });
typeOf([moved.method, moved.path] as const).is<readonly ["GET", "/v2/cars/:id"]>();
typeOf(compile(getCar).path).is<"/cars/:id">();
typeOf(compile({}, { method: anyText }).method).is<string>();
typeOf(compile({}).path).is<string | undefined>();
export const anyPlans: Plan[] = [getCar, addCar, compile({}, { openapi: false })];
compile<{ a: "query[a]" }>({ a: "query[a]" }, { method: "GET", path: "/" });
// @ts-expect-error no such option
compile({}, { method: "GET", paht: "/" });

// The app types the host
interface AppEnv {
  Bindings: { DB: Map<number, typeof row> };
  Variables: { trace: string };
}
const app = new Hono<AppEnv>();
const one = mount(
  app,
  getCar,
  ({ id, user }, { host: c }) => {
    typeOf([id, user.name, c.var.trace] as const).is<readonly [number, string, string]>();
    return orNotFound(c.env.DB.get(id));
  },
  { needs: { user }, onError: (_, { host: c }) => c.text(c.var.trace, 400) },
);
// @ts-expect-error no such binding
mount(app, getCar, (_, { host: c }) => c.env.CACHE);
// @ts-expect-error it was not asked for
mount(app, getCar, ({ user }) => ({ ...row, user }));
// @ts-expect-error a wrong value
mount(app, getCar, () => ({ id: 1 }));
// @ts-expect-error no Hono app
mount(express(), getCar, () => row);

// Its result has the route, beside those that it had
const two = mount(
  one.get("/ping", (c) => c.json({ pong: true })),
  addCar,
  ({ name }) => ({ ...row, name }),
);
const client = hc<typeof two>("");
const found = await client.cars[":id"].$get({ param: { id: 7 } });
if (found.status === 200) typeOf(await found.json()).is<{ id: string; name: string }>();
else typeOf(await found.json()).is<Problem>();
client.cars.$post({ json: { name: "GTA" } });
client.ping.$get();
// @ts-expect-error the body is declared
client.cars.$post({ json: {} });
// @ts-expect-error no such method
client.cars.$delete;

// Options in place of a plan, another syntax, a base path, a sub-app and a binder
const own = withBinder(createBinder({ converters: { cents: (raw) => Number(raw) * 100 } }));
const routes = [
  mount(app.basePath("/v1"), { id: "param[id] int" }, ({ id }, { host }) => host.env.DB.size + id, {
    method: "PUT",
    path: "/boats/{id}",
    returns: { 200: "int" },
  }),
  own.mount(
    app,
    { price: "query[price] cents" },
    ({ price }, { host }) =>
      typeOf([price, host.var.trace] as const).is<readonly [number, string]>(),
    { method: "GET", path: "/prices" },
  ),
  mount(app, {}, () => 1, { method: "GET", path: anyText }),
] as const;
const outer = new Hono().route("/api", routes[0]);
hc<typeof outer>("").api.v1.boats[":id"].$put({ param: { id: 1 } });
const all = hc<(typeof routes)[number]>("");
all.v1.boats[":id"].$put({ param: { id: 1 } });
all.prices.$get({ query: { price: "1" } });
// @ts-expect-error a path that is not a literal adds no route
all.anything;
export const plain: Hono = mount(new Hono(), getCar, () => row);

// `c.json` would not be filtered. Other responses go as they are
mount(app, getCar, (_, { host: c }) => (flag ? json(row) : c.redirect("/")));
mount(app, getCar, async (_, { host: c }) => (flag ? c.text("") : text("")));
mount(app, {}, (_, { host: c }) => c.json({ a: 1 }), { method: "GET", path: "/" });
mount(app, getCar, async () => JSON.parse(""));
// @ts-expect-error under a binder too
own.mount(app, getCar, (_, { host: c }) => c.json({ id: "1", name: "" }));

// A generic value is held to `returns` by its constraint
export const generic = <Row extends typeof row>(given: Row, maybe: Row | undefined) => [
  mount(app, getCar, async () => given),
  mount(app, getCar, () => orNotFound(maybe)),
  handler({}, () => [given], { returns: { 200: [car] } }),
  // @ts-expect-error a key is missing
  handler({}, () => given, { returns: { 200: { built: "date" } } }),
];

// Options of no known type leave the function unchecked
handler({}, () => 1, JSON.parse(""));
handler({}, () => 1, {} as never);
mount(app, {}, () => 1, { method: "GET", path: "/", returns: JSON.parse("") });

// Express
for (const router of [express(), express.Router()] as const)
  mountOnExpress(router, getCar, () => row);
mountOnExpress(
  express(),
  getCar,
  ({ id, user }, { host: { req, res } }) => {
    typeOf([id, user.name, req.originalUrl] as const).is<readonly [number, string, string]>();
    res.status(200);
    return row;
  },
  { needs: { user } },
).listen(0);
mountOnExpress(express.Router(), getCar, (_, { host }) => ({ ...row, name: host.req.baseUrl })).use(
  express.json(),
);
// @ts-expect-error a wrong value
mountOnExpress(express(), getCar, () => 1);
// @ts-expect-error no Express app
mountOnExpress(app, getCar, () => row);

// A module as a document's routes
const info = { title: "Cars", version: "1" };
document({ info, routes: { getCar, addCar, car } });
document({ info, routes: await import("./expect.ts") });
// @ts-expect-error an app is no module
document({ info, routes: app });
// @ts-expect-error an item of a list is still checked
document({ info, routes: [{ method: "GET" }] });

// A framework's event is the host of a function that says so
interface RequestEvent {
  request: Request;
  locals: { user: string };
}
handler(
  getCar,
  ({ id }, { host }: HandlerContext<RequestEvent>) => ({ id, name: host.locals.user }),
  {
    onError: (_, { host }) => text(host.locals.user, 400),
  },
) satisfies (event: RequestEvent) => Promise<Response>;
handler({}, (_, { host }) => typeOf(host).is<undefined>());
// @ts-expect-error no framework passes that
handler({}, (_, { host }: HandlerContext<string>) => host);
