import { type Context, Hono } from "hono";
import { hc } from "hono/client";
import {
  type Bound,
  bind,
  bindValue,
  compile,
  createBinder,
  type DeriveContext,
  type Derived,
  derive,
  handler,
  json,
  type Problem,
  problem,
} from "tagbind";
import { createClient, toRequest } from "tagbind/client";
import { handler as denoHandler } from "tagbind/deno";
import { binding, handler as honoHandler, withBinder } from "tagbind/hono";
import { handler as nodeHandler } from "tagbind/node";
import { handler as workersHandler } from "tagbind/workers";
import { typeOf } from "./expect.ts";

interface User {
  name: string;
  role: "admin" | "member";
}
declare const sessions: { find(token: string): Promise<User | undefined> };
declare const request: Request;

const user = derive(
  { token: "bearer" },
  async ({ token }) => (await sessions.find(token)) ?? problem(401),
);
const admin = derive({ user }, ({ user }) => (user.role === "admin" ? user : problem(403)), {
  returns: { 403: "problem" },
});
const binder = createBinder({ converters: { cents: (raw) => BigInt(`${raw}`) } });
const car = binder.derive(
  { id: "param[id] int", price: "query[price] cents optional", user },
  ({ id, price }) => (id ? { id, price } : json({ until: new Date() }, 429)),
  { returns: { 429: { until: "date" } } },
);
const key = derive(
  { key: "header[x-key] credential", sid: "cookie[sid] credential" },
  ({ key }) => key,
);

// Values
typeOf(await bind(request, { admin, group: { car } })).is<{
  admin: User;
  group: { car: { id: number; price: bigint | undefined } };
}>();
typeOf(
  await bind(request, {
    maybe: derive({ token: "bearer optional" }, ({ token }) =>
      token ? sessions.find(token) : null,
    ),
    flag: derive({}, () => Math.random() > 0.5 || new Response(null, { status: 403 })),
    nothing: derive({}, () => {
      if (Math.random()) return problem(403);
      return undefined;
    }),
    status: derive({}, () => (Math.random() ? { ok: true, status: 1 } : problem(403))),
    plan: derive(compile({ n: "query[n] int" }), ({ n }) => n),
  }),
).is<{
  maybe: User | null | undefined;
  flag: true;
  nothing: undefined;
  status: { ok: boolean; status: number };
  plan: number;
}>();
export const anyUser: Derived<User> = admin;
typeOf(await bind(request, { anyUser })).is<{ anyUser: User }>();
export const withRole = (role: User["role"]) =>
  derive({ user }, ({ user }) => (user.role === role ? user : problem(403)));
typeOf(null as unknown as Bound<{ a: ReturnType<typeof withRole> }>).is<{ a: User }>();

// The context
type Env = { Bindings: { DB: Map<string, User> } };
derive({}, (_, { host, headers, url }) => [
  typeOf(host).is<unknown>(),
  typeOf(headers).is<Headers>(),
  typeOf(url).is<URL>(),
]);
const fromEnv = derive(
  { token: "bearer" },
  ({ token }, { host }: DeriveContext<Context<Env>>) => host.env.DB.get(token) ?? problem(401),
);
const fromHost = derive({}, (_, { host }: { host: Context<Env> }) => host.env.DB.size);
typeOf(await bind(request, { fromEnv, fromHost })).is<{ fromEnv: User; fromHost: number }>();

// needs
const getCar = compile(
  { id: "param[id] int" },
  { method: "GET", path: "/orgs/:org/cars/:id", returns: { 200: { id: "int" } } },
);
type Input = { admin: User; id: number };
const isInput = (input: Input) => ({ id: input.id });
handler(
  getCar,
  (input) => {
    typeOf(input).is<Input>();
    return isInput(input);
  },
  {
    needs: { admin },
    check: ({ admin, id }) => admin.name !== `${id}`,
    onError: (error) => error.toResponse(),
  },
);
handler({ id: "param[id] int" }, isInput, { needs: { admin }, returns: { 200: { id: "int" } } });
nodeHandler(getCar, isInput, { needs: { admin } });
denoHandler(getCar, isInput, { needs: { admin } });
workersHandler(getCar, isInput, { needs: { admin } });
withBinder(binder).handler({ id: "param[id] int" }, isInput, { needs: { admin } });
new Hono().get("/", binding(getCar, { needs: { admin } }), (c) =>
  c.json(typeOf(c.var.input).is<Input>() ?? null),
);
// @ts-expect-error: the function's parameter cannot conjure a guard
handler(getCar, isInput);
// @ts-expect-error: the same on Hono
honoHandler(getCar, isInput, {});

// Mistakes
// @ts-expect-error: compile has no needs
compile({}, { needs: { user } });
// @ts-expect-error: not a derived field
handler({}, () => {}, { needs: { user: "bearer" } });
// @ts-expect-error: inside a shape
compile({ body: ["json", { user }] });
// @ts-expect-error: inside a shape
bindValue({}, { user });
// @ts-expect-error: a bad tag
derive({ token: "baerer" }, () => 1);
// @ts-expect-error: a word of another binder
derive({ price: "query[price] cents" }, () => 1);
// @ts-expect-error: a bad tag in returns
derive({}, () => 1, { returns: { 403: { why: "strng" } } });

// toRequest and the client
const url = "http://localhost/";
toRequest({ admin, id: "param[id] int" }, { admin: { user: { token: "t" } }, id: 7 }, { url });
toRequest({ admin, key, group: { admin } }, {}, { url });
toRequest({ car }, { car: { id: 7, price: 1n } }, { url });
// @ts-expect-error: its id is no credential
toRequest({ car }, {}, { url });
// @ts-expect-error: it takes its inputs, not its value
toRequest({ admin }, { admin: { name: "ada" } }, { url });

const plans = {
  getCar,
  buyCar: compile({ admin, car }, { method: "PUT", path: "/cars/:id", returns: { 204: null } }),
  me: compile({ admin }, { method: "GET", path: "/me/:tab?" }),
  file: compile(
    { name: "param[name]", n: "param[n] int" },
    { method: "GET", path: "/{org}/:name.json/:n{[0-9]+}/*" },
  ),
};
const api = createClient(plans, { baseUrl: url });
api.getCar({ org: "a", id: 7 });
// @ts-expect-error: no field reads :org
api.getCar({ id: 7 });
api.me();
api.me({ tab: "keys" });
api.file({ org: "a", name: "b", n: 1 });
const bought = await api.buyCar({ car: { id: 7 } });
if (bought.status === 429) typeOf(bought.body).is<{ until: Date }>();
if (bought.status === 403) typeOf(bought.body).is<Problem>();

// hc
const app = new Hono()
  .put(
    "/cars/:id",
    honoHandler({ key, note: "json[note]" }, () => {}, { needs: { car }, returns: { 204: null } }),
  )
  .get("/cars/:id", binding({ group: { car } }), (c) => c.json(c.var.input.group.car.id));
const cars = hc<typeof app>(url).cars[":id"];
const response = await cars.$put({ param: { id: "7" }, json: { note: "a" } });
if (response.status === 429) typeOf(await response.json()).is<{ until: string }>();
cars.$put({
  param: { id: "7" },
  json: { note: "a" },
  header: { "x-key": "k" },
  query: { price: "1" },
});
cars.$get({ param: { id: "7" }, query: { price: "1" } });
// @ts-expect-error: a derived field's parameter has its type
cars.$put({ param: { id: "x" }, json: { note: "a" } });

// A plan that is compiled in the call keeps the parameters of its path.
createClient(
  { search: compile({ q: "query[q]" }, { method: "GET", path: "/orgs/:org" }) },
  { baseUrl: "/" },
).search({ org: "a", q: "b" });
