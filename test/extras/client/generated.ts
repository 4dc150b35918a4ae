import fc from "fast-check";

const text = fc.string({ unit: fc.constantFrom(..."ab ,;=&+%\"'\\/.[]#?é😀\n"), maxLength: 5 });
const instant = fc.date({ min: new Date(0), max: new Date("2200-01-01"), noInvalidDate: true });

/** Type words with their values. */
const SCALARS = {
  string: text,
  int: fc.maxSafeInteger(),
  int64: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  "uint64 asNumber": fc.bigInt(0n, 2n ** 64n - 1n),
  number: fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
  bool: fc.boolean(),
  date: instant,
  unix: instant,
  duration: fc.nat(),
  uuid: fc.uuid(),
  url: fc.webUrl().map((href) => new URL(href)),
  bytes: fc.uint8Array({ minLength: 1, maxLength: 5 }),
};
const few = (item) => fc.array(item, { maxLength: 3 });
const COLLECTIONS = [
  (word, item) => [word, item],
  (word, item) => [`${word}[]`, few(item)],
  (word, item) => [`${word}[] split[,]`, few(item)],
  (word, item) => [`${word}[2][]`, few(fc.tuple(item, item))],
  (word, item) => [`record[${word}]`, few(fc.tuple(text, item)).map(Object.fromEntries)],
  (word, item) => [
    `map[int,${word}[]]`,
    few(fc.tuple(fc.nat(9), few(item))).map((pairs) => new Map(pairs)),
  ],
];

const tagged = fc
  .tuple(
    fc.constantFrom(...Object.entries(SCALARS)),
    fc.constantFrom(COLLECTIONS[0], ...COLLECTIONS),
    fc.boolean(),
  )
  .map(([[words, item], collect, isOptional]) => {
    const [word, ...modifiers] = words.split(" ");
    const [type, values] = collect(word, item);
    const tag = [type, ...modifiers].join(" ");
    return isOptional ? [`${tag} optional`, fc.option(values, { nil: undefined })] : [tag, values];
  });

const objectOf = (entries) => fc.record(Object.fromEntries(entries), { noNullPrototype: true });

const { field } = fc.letrec((tie) => ({
  field: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: tagged, weight: 4 },
    { arbitrary: tie("shape"), weight: 1 },
  ),
  shape: fc
    .tuple(fc.array(tie("field"), { minLength: 1, maxLength: 3 }), fc.boolean())
    .map(([fields, isList]) => {
      const shape = Object.fromEntries(fields.map(([inner], index) => [`k${index}`, inner]));
      const values = objectOf(fields.map(([, inner], index) => [`k${index}`, inner]));
      return isList ? [[shape], few(values)] : [shape, values];
    }),
}));

/** A descriptor over some of these sources, and values that it could bind to. */
export function descriptorsWithValues(sources) {
  return fc
    .array(fc.tuple(fc.constantFrom(...sources), field), { minLength: 1, maxLength: 3 })
    .chain((fields) => {
      const entries = fields.map(([source, [inner]], index) => {
        const from = `${source}[w${index}]`;
        return [`f${index}`, typeof inner === "string" ? `${from} ${inner}` : [from, inner]];
      });
      return fc.tuple(
        fc.constant(Object.fromEntries(entries)),
        objectOf(fields.map(([, [, values]], index) => [`f${index}`, values])),
      );
    });
}
