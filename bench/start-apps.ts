// The source of one Hono app in each library: 200 routes of ten fields, whose keys, bounds and
// members differ from route to route.

const ROUTES = 200;

/** A field as a tag, in valibot and in zod, and a valid value for it. */
type Field = readonly [tag: string, valibot: string, zod: string, value: unknown];
type Fields = Record<string, Field>;

const text = (most: number): Field => [
  `trim min[1] max[${most}]`,
  `v.pipe(v.string(), v.trim(), v.minLength(1), v.maxLength(${most}))`,
  `z.string().trim().min(1).max(${most})`,
  "a",
];
const integer = (most: number): Field => [
  `int min[1] max[${most}]`,
  `v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(${most}))`,
  `z.number().int().min(1).max(${most})`,
  1,
];
const integerInText = (most: number): Field => [
  `int min[1] max[${most}]`,
  `v.pipe(v.string(), v.transform(Number), v.integer(), v.minValue(1), v.maxValue(${most}))`,
  `z.coerce.number().int().min(1).max(${most})`,
  1,
];
const oneOf = (...members: string[]): Field => [
  `enum[${members}]`,
  `v.picklist(${JSON.stringify(members)})`,
  `z.enum(${JSON.stringify(members)})`,
  members[0],
];
const email: Field = ["email", "v.pipe(v.string(), v.email())", "z.email()", "a@example.com"];

/** The fields as the members of an object in one of the three notations. */
const members = (fields: Fields, notation: number): string =>
  Object.entries(fields)
    .map(([key, field]) => `${key}: ${notation ? field[notation] : quoted(field[0])}`)
    .join(", ");
const quoted = (tag: string): string => (/^[{[]/.test(tag) ? tag : `"${tag}"`);
const valuesOf = (fields: Fields): Record<string, unknown> =>
  Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, field[3]]));

const shape = (fields: Fields): Field => [
  `{ ${members(fields, 0)} }`,
  `v.object({ ${members(fields, 1)} })`,
  `z.object({ ${members(fields, 2)} })`,
  valuesOf(fields),
];
const list = ([tag, valibot, zod, value]: Field): Field => [
  `[${tag}]`,
  `v.array(${valibot})`,
  `z.array(${zod})`,
  [value],
];

interface RouteFields {
  param: Fields;
  query: Fields;
  json: Fields;
}

const fieldsOf = (n: number): RouteFields => ({
  param: { [`id${n}`]: integerInText(10_000 + n) },
  query: { [`page${n}`]: integerInText(100 + n), [`sort${n}`]: oneOf(`up${n}`, `down${n}`) },
  json: {
    [`title${n}`]: text(300 + n),
    [`state${n}`]: oneOf(`open${n}`, `done${n}`, `lost${n}`),
    [`owner${n}`]: shape({ [`name${n}`]: text(600 + n), [`email${n}`]: email }),
    [`rows${n}`]: list(
      shape({
        [`sku${n}`]: text(900 + n),
        [`count${n}`]: integer(1200 + n),
        [`unit${n}`]: oneOf(`box${n}`, `piece${n}`),
      }),
    ),
  },
});

function inTagbind({ param, query, json }: RouteFields): string {
  const named = Object.entries({ param, query }).flatMap(([source, fields]) =>
    Object.entries(fields).map(([key, [tag]]) => `${key}: "${source}[${key}] ${tag}"`),
  );
  return `binding({ ${named.join(", ")}, body: ["json", ${shape(json)[0]}] }), (c) => c.json(c.var.input)`;
}

const withValidators = (notation: number) => (route: RouteFields) =>
  [
    ...Object.entries(route).map(([part, own]) => `sValidator("${part}", ${shape(own)[notation]})`),
    '(c) => c.json({ ...c.req.valid("param"), ...c.req.valid("query"), body: c.req.valid("json") })',
  ].join(", ");

const VALIDATOR = 'import { sValidator } from "@hono/standard-validator";';

/** For each contender: what its module starts with, and the handlers of a route. */
const CONTENDERS: Record<string, [head: string, handlers: (route: RouteFields) => string]> = {
  "Hono alone": [
    "",
    () => "async (c) => c.json({ ...c.req.param(), ...c.req.query(), body: await c.req.json() })",
  ],
  tagbind: ['import { binding } from "tagbind/hono";', inTagbind],
  lazy: [
    `import { createBinder } from "tagbind"; import { withBinder } from "tagbind/hono";
    const { binding } = withBinder(createBinder({ lazy: true }));`,
    inTagbind,
  ],
  valibot: [`${VALIDATOR} import * as v from "valibot";`, withValidators(1)],
  zod: [`${VALIDATOR} import * as z from "zod";`, withValidators(2)],
};

export const CONTENDER_NAMES: string[] = Object.keys(CONTENDERS);

/** A module that makes the app, and a function `firstAnswer` that throws on a wrong one. */
export function appIn(contender: string): string {
  const [head, handlers] = CONTENDERS[contender];
  const routes = Array.from(
    { length: ROUTES },
    (_, n) => `app.post("/r${n}/:id${n}", ${handlers(fieldsOf(n))});`,
  );
  const last = ROUTES - 1;
  const { query, json } = fieldsOf(last);
  const url = `/r${last}/1?${new URLSearchParams(valuesOf(query) as Record<string, string>)}`;
  const body = JSON.stringify(valuesOf(json));
  return `import { Hono } from "hono";
${head}
const app = new Hono();
${routes.join("\n")}
async function firstAnswer() {
  const body = ${JSON.stringify(body)};
  const headers = { "content-type": "application/json" };
  const text = await (await app.request("${url}", { method: "POST", headers, body })).text();
  if (!text.endsWith(\`"body":\${body}}\`)) throw new Error(text);
}
`;
}
