// Generated paths in each router's syntax. What the real router does with them is the expected
// result for our own matching, the check at start-up, the client and OpenAPI.
import assert from "node:assert/strict";
import express5 from "express";
import express4 from "express4";
import fc from "fast-check";
import { Hono as Hono5 } from "hono";
import { binding, handler as honoHandler } from "../../../adapters/hono.ts";
import { toRequest } from "../../../src/extras/client/index.ts";
import { document } from "../../../src/extras/openapi/index.ts";
import { compile, handler } from "../../../src/index.ts";
import { Hono as Hono4 } from "../../compat/node_modules/hono/dist/index.js";
import { holdsWith, SKIPPED } from "../../fuzz/properties.ts";

const ORIGIN = "http://localhost";
const info = { title: "Test", version: "1" };
const oneOf = (...values) => fc.constantFrom(...values);

// A piece of a path, in which each of `A` and `B` stands for a new name.
const COMMON = ["/cars", "/v1.0", "/@me", "/:A"];
const EXPRESS = [...COMMON, "/:A-:B", "/:A.:B", "/:A.json", "/:A-edit"];
const SYNTAXES = {
  Hono: {
    inside: [
      ...COMMON,
      "/é",
      "/:A-id",
      "/:A{[0-9]+}",
      "/:A{@[a-z]+}",
      "/:A{a|7}",
      "/:A{[a-z]{1,2}}",
    ],
    last: ["", "", "/*", "/:A?", "/:A?/:B?", "/:A{.+}", "/:A{[0-9]+}?", "/:A{.+\\.json}", "/cars*"],
  },
  "Express 4": {
    inside: [...EXPRESS, "/:A(\\d+)", "/:A(a|7)", "/:A?", "/:A.:B?"],
    last: ["", "", "/*", "/:A(*)", "/:A(\\d+)?", "/cars*"],
  },
  "Express 5": {
    inside: [
      ...EXPRESS,
      "/v:A",
      "{/:A}",
      "/:A{.:B}",
      '/:"A b"',
      "/:A\\:cancel",
      "/:A{/edit}",
      "/:A{.json}",
    ],
    last: ["", "", "/*A", "{/*A}", "/{*A}", "/*A/edit", "/*A.:B", "/*A/to/*B", "/:A-*B"],
  },
};

/** A path, and a descriptor that reads each of its parameters. */
function routeOf(pieces) {
  const names = [];
  const path = pieces.join("").replace(/[AB](?:-id| b)?/g, (found) => {
    names.push(`n${names.length}${found.slice(1)}`);
    return names.at(-1);
  });
  if (path.endsWith("*")) names.push("*");
  const descriptor = Object.fromEntries(names.map((name) => [name, `param[${name}] optional`]));
  return { path, names, descriptor };
}

const routesIn = ({ inside, last }) =>
  fc
    .tuple(fc.array(oneOf(...inside), { minLength: 1, maxLength: 3 }), oneOf(...last))
    .map(([pieces, end]) => routeOf([...pieces, end]));

const VALUES = [
  "a",
  "7",
  "7",
  "ab",
  "@ab",
  "a-b",
  "a.b",
  "a.json",
  "a/b",
  "é %",
  "%41",
  "edit",
  undefined,
];
const values = fc.array(oneOf(...VALUES), { minLength: 9, maxLength: 9 });

/** Each router gives the parameters that it finds in a URL's path, or `undefined` for no match. */
function honoRouter(Hono) {
  return async ({ path, names }, pathname) => {
    const route = honoHandler({ rest: "param[*] optional" }, ({ rest }, { params }) => ({
      ...params,
      ...(names.includes("*") && { "*": rest }),
    }));
    const response = await new Hono().get(path, route).request(pathname);
    return response.ok ? response.json() : undefined;
  };
}

function expressRouter(express) {
  return ({ path, names }, url) =>
    new Promise((resolve, reject) => {
      const router = express.Router().get(path, ({ params }) => {
        const found = names.map((name) => [name, params[name === "*" ? 0 : name]]);
        resolve(
          Object.fromEntries(found.map(([name, value]) => [name, value?.join?.("/") ?? value])),
        );
      });
      router({ method: "GET", url }, {}, (error) => (error ? reject(error) : resolve(undefined)));
    });
}

const ROUTERS = [
  ["Hono 5", SYNTAXES.Hono, honoRouter(Hono5)],
  ["Hono 4", SYNTAXES.Hono, honoRouter(Hono4)],
  ["Express 4", SYNTAXES["Express 4"], expressRouter(express4)],
  ["Express 5", SYNTAXES["Express 5"], expressRouter(express5)],
];

const present = (params) =>
  params && Object.fromEntries(Object.entries(params).filter(([, value]) => value));

/** Writes values into a path with no care for its syntax, so that some URLs fit and some do not. */
function urlLike({ path }, given, end) {
  const texts = given.map((value) => encodeURI(value ?? "a"));
  const filled = path
    .replace(/:"[^"]+"|[:*]n\d(?:-id)?(?:\{[^./].*?\}+(?=$|[/?])|\{\.\+.*\}|\(.*?\))?|\*/g, () =>
      texts.pop(),
    )
    .replace(/[{}?\\]/g, "");
  const url = end === "cut" ? filled.replace(/(?<=.)[/.][^/.]*$/, "") : filled + end;
  return new URL(url, ORIGIN).pathname;
}

function tryRequest({ path, descriptor }, sent) {
  try {
    return toRequest(descriptor, sent, { url: ORIGIN + path });
  } catch (error) {
    assert.match(error.message, /cannot be sent: a router would not|has no value/);
    return undefined;
  }
}

for (const [router, syntax, find] of ROUTERS) {
  const routes = routesIn(syntax);
  const options = { runs: 200, longRuns: 5000 };

  holdsWith(
    { ...options, checked: 0.9 },
    `${router}: with no router, a plan finds the same parameters`,
    routes,
    values,
    oneOf("", "", "", "/a", "cut"),
    async (route, given, end) => {
      const pathname = urlLike(route, given, end);
      const expected = present(await find(route, pathname));
      // A trailing slash is ignored here, and so `/files/*` takes `/files`. Routers differ on both.
      if (pathname.endsWith("/") || (!expected && (await find(route, `${pathname}/`))))
        return SKIPPED;
      const own = handler(route.descriptor, (input) => input, { method: "GET", path: route.path });
      const response = await own(new Request(ORIGIN + pathname));
      assert.deepEqual(
        response.ok ? present(await response.json()) : undefined,
        expected,
        pathname,
      );
    },
  );

  holdsWith(
    { ...options, checked: 0.3 },
    `${router}: it gives the values that toRequest was given`,
    routes,
    values,
    async (route, given) => {
      const sent = present(Object.fromEntries(route.names.map((name, at) => [name, given[at]])));
      const request = tryRequest(route, sent);
      if (!request) return SKIPPED;
      const found = await find(route, new URL(request.url).pathname);
      // Only a value that breaks a pattern may be a 404.
      if (!found && /\w(?:\(|\{[^./]|\{\.\+)/.test(route.path)) return SKIPPED;
      assert.deepEqual(present(found), sent, request.url);
    },
  );

  holdsWith(
    options,
    `${router}: the check and the document know its parameters`,
    routes,
    async (route) => {
      const { path, names } = route;
      const described = names.map((name, at) => [name, `param[${name}] doc[${at}]`]);
      const plan = compile(Object.fromEntries(described), { method: "GET", path });
      assert.throws(() => compile({ x: "param[n]" }, { method: "GET", path }), /no such parameter/);
      const seen = new Set();
      for (const [template, { get }] of Object.entries(document({ info, routes: [plan] }).paths)) {
        const sent = {};
        let url = template;
        for (const { name, description, schema } of get.parameters) {
          const fits = (text) => new RegExp(schema.pattern ?? "").test(text);
          const value = [`${description}0`, "a", "@ab", "a.json"].find(fits);
          sent[names[description]] = value;
          seen.add(names[description]);
          url = url.replace(`{${name}}`, value);
        }
        const found = present(await find(route, encodeURI(url)));
        // Of two optional parts that both fit, a router fills the first.
        if ((path.match(/\?|\{[/.*]/g) ?? []).length < 2) assert.deepEqual(found, sent, url);
        else assert.ok(found, url);
      }
      assert.deepEqual([...seen].sort(), names.toSorted());
    },
  );
}

const USE_PIECES = ["/admin", "/admin", "/admins", "/users", "/:A", "/*", "/:A{[a-z]+}"];
const pathsOf = (inside, last) => routesIn({ inside, last }).map(({ path }) => path);

for (const [name, Hono] of [
  ["Hono 5", Hono5],
  ["Hono 4", Hono4],
]) {
  holdsWith(
    { runs: 500, longRuns: 5000, checked: 0.85 },
    `${name}: an operation has the security of the middleware that runs before it`,
    oneOf("use", "get", "post"),
    fc.oneof(
      pathsOf(USE_PIECES, ["", "/*", "/:A?", "/admin*"]),
      oneOf("*", "/*", "/admin*", "/ad*", "/:p{.+}", "/admin/*", "/:p/*"),
    ),
    pathsOf(["/admin", "/admins", "/users", "/:A"], ["", "", "/:A?"]),
    oneOf("/", "/api"),
    async (method, outer, inner, base) => {
      // Hono cannot build a router for `*/:id?`, and the routers of Hono 4 disagree on `*/*`.
      if (/\*\/:\w+\?/.test(outer) || (Hono === Hono4 && outer.includes("*/*"))) return SKIPPED;
      const routes = new Hono()[method](outer, binding({ token: "bearer" }));
      routes.get(
        inner,
        honoHandler({}, () => "", { openapi: { tags: ["route"] } }),
      );
      const app = new Hono().route(base, routes);
      for (const [template, { get }] of Object.entries(
        document({ info, routes: app.routes }).paths,
      )) {
        if (!get?.tags) continue;
        const { status } = await app.request(template.replace(/\{.*?\}/g, "x"));
        assert.equal(status, get.security ? 401 : 200, template);
      }
    },
  );
}
