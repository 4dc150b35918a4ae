// Shapes that name each other through getters, as those of a large API do.
import fc from "fast-check";
import { chooser } from "../fuzz/grammar.ts";

const link = (shape, key, get) => Object.defineProperty(shape, key, { enumerable: true, get });

/** `count` named shapes of ten fields and `links` links each. The first links make one ring. */
export function linkedApi(count, links, field = "string") {
  const models = Array.from({ length: count }, (_, index) => {
    const shape = Object.fromEntries(Array.from({ length: 10 }, (_, at) => [`f${at}`, field]));
    const target = (step) => models[(index * step + 1) % count];
    const getters = [
      () => ["optional", target(1)],
      () => ["optional", [target(7)]],
      () => ["anyOf nullable optional", "string", target(31)],
      () => [`anyOf optional doc[A link of ${index}]`, "string", target(113)],
    ];
    for (const [at, get] of getters.slice(0, links).entries()) link(shape, `link${at}`, get);
    return [`named[Model${index}]`, shape];
  });
  return models;
}

/** The arguments of `compile` for `count` routes, of which every other one takes a body. */
export const routesOver = (models, count) =>
  Array.from({ length: count }, (_, index) => {
    const model = models[index % models.length];
    return [
      { id: "param[id]", ...(index % 2 && { body: ["json", model] }) },
      {
        method: "POST",
        path: `/${index}/:id`,
        returns: { 200: index % 3 ? model : { data: [model], more: "bool" } },
      },
    ];
  });

const SCALARS = [
  ["int", 1],
  ["int optional", 2],
  ["bool", true],
  ["string default[x]", "y"],
  ["int nullable message[is odd]", 3],
];

/** Ways to hold a field: the descriptor, and a value made from one of the field's. */
const HOLDERS = [
  [(to) => to, (value) => value],
  [(to) => ["optional", to], (value) => value],
  [(to) => ["optional", to], (value) => value],
  [(to) => ["nullable", to], (value) => value ?? null],
  [(to) => ["optional closed", to], (value) => value],
  [(to) => ["optional partial", to], (value) => value],
  [(to) => ["optional message[is wrong] doc[A link]", to], (value) => value],
  [(to) => ["default[]", [to]], (value) => (value ? [value] : [])],
  [(to) => ["optional maxItems[1]", [to]], (value) => value && [value]],
  [(to) => ["optional record", to], (value) => value && { a: value }],
  [(to) => ["optional anyOf", "int", to], (value) => value ?? 7],
  [(to) => ["optional", { inner: ["optional", to] }], (inner) => ({ inner })],
  [(to) => ["optional by[kind]", { a: to, b: to }], (value) => value && { ...value, kind: "a" }],
];

function graphOf(seed) {
  const choose = chooser(seed);
  const count = choose.pick([1, 2, 3, 4]);
  const indices = [...Array(count).keys()];
  const specs = indices.map(() => ({
    isNamed: choose.chance(2),
    kind: choose.pick([undefined, undefined, "enum[a,b]", "string optional"]),
    scalar: choose.pick(SCALARS),
    links: Array.from({ length: choose.pick([0, 1, 2, 2]) }, () => ({
      holder: choose.pick(HOLDERS),
      to: choose.pick(indices),
    })),
  }));

  /** The same shapes each time, as new objects. */
  function build() {
    const models = specs.map(({ isNamed, kind, scalar, links }, index) => {
      const shape = { own: scalar[0], ...(kind && { kind }) };
      for (const [at, { holder, to }] of links.entries())
        link(shape, `link${at}`, () => holder[0](models[to]));
      return isNamed ? [`named[Model${index}]`, shape] : shape;
    });
    return models;
  }

  /** A value that is mostly valid. */
  function sample(index, depth = 3) {
    const { kind, scalar, links } = specs[index];
    const entries = links.map(({ holder, to }, at) => [
      `link${at}`,
      holder[1](depth ? sample(to, depth - 1) : undefined),
    ]);
    const value = { own: scalar[1], ...(kind && { kind: "b" }), ...Object.fromEntries(entries) };
    return JSON.parse(JSON.stringify(value));
  }
  return { choose, indices, build, sample };
}

/** A few shapes that hold each other in many ways, with or without cycles and names. */
export const graphs = fc.noBias(fc.noShrink(fc.nat())).map(graphOf);
