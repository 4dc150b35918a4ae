// Seeded descriptors, each with a body of many items that it takes.

/** Gives integers below a bound. */
function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * below);
  };
}

const range = (count) => [...Array(count).keys()];

const SCALARS = [
  ["int", (random) => random(1000)],
  ["number", (random) => random(1e4) / 100 + 0.001],
  ["bool", (random) => random(2) > 0],
  ["string", (random) => random(1e9).toString(36)],
  ["enum[on,off]", (random) => ["on", "off"][random(2)]],
  ["date", (random) => `20${10 + random(20)}-03-01`],
  ["unix", (random) => 1.7e9 + random(1e6)],
  ["int64", (random) => random(1e6)],
  ["decimal", (random) => `${random(1000)}.50`],
  ["url", (random) => `https://a.example/${random(1e6)}`],
  ["bytes", () => "QUJDREVG"],
];

/** A field, and a function that makes JSON text for it. */
function generate(random, depth) {
  const pick = (choices) => choices[random(choices.length)];
  const inner = () => generate(random, random(3) ? 0 : depth - 1);
  const object = (entries) => `{${entries.map(([key, json]) => `"${key}":${json}`)}}`;
  if (!depth) {
    const [tag, make] = pick(SCALARS);
    return [tag, () => JSON.stringify(make(random))];
  }

  function shape(word) {
    const name = pick([
      (n) => `key${n}`,
      (n) => `key${n}`,
      (n) => `key${n}`,
      (n) => `${200 + 20 * n}`,
    ]);
    const members = range(pick([1, 3, 8, 20, 40])).map((n) => [name(n), ...inner()]);
    const sentCount = word === "required" ? members.length : pick([1, 2, 5, 20]);
    const varies = word !== "required" && random(2);
    const extras = range(word === "open" ? pick([1, 6, 20]) : 0);
    const optional = (field) =>
      typeof field === "string" ? `${field} optional` : ["optional", field];
    const mayLack = word === "optional" || word === "open";
    const fields = Object.fromEntries(
      members.map(([key, field]) => [key, mayLack ? optional(field) : field]),
    );
    const make = () => {
      const sent = members.filter((_, n) => (varies ? random(members.length) : n) < sentCount);
      const declared = sent.map(([key, , makeMember]) => [key, makeMember()]);
      return object([...declared, ...extras.map((n) => [`more${n}`, random(100)])]);
    };
    const tag = word === "open" && members.length % 2 ? "open[unix]" : word;
    return [word === "partial" || word === "open" ? [tag, fields] : fields, make];
  }
  function record() {
    const [item, makeItem] = inner();
    const keys = range(pick([1, 3, 10, 30]));
    const name = pick([
      (n) => `key${n}`,
      (n) => 1000 * n + random(1000),
      () => `k${random(1e9).toString(36)}`,
    ]);
    return [
      [...pick([["record"], ["record"], ["map", "string"]]), item],
      () => object(keys.map((n) => [name(n), makeItem()])),
    ];
  }
  function list() {
    const [item, makeItem] = inner();
    const most = pick([2, 5, 30]);
    return [["", [item]], () => `[${range(random(most + 1)).map(makeItem)}]`];
  }
  function union() {
    const [field, make] = shape("required");
    return [["anyOf", { ...field, other: "int" }, field], make];
  }
  const kind = pick(["required", "optional", "partial", "open", record, list, union]);
  return typeof kind === "string" ? shape(kind) : kind();
}

/** A field and a JSON body for it of nearly `size` bytes: a list of items, or a record by id. */
export function generatedBody(seed, size) {
  const random = randomFrom(seed);
  const [item, makeItem] = generate(random, 1 + random(2));
  const isRecord = !random(4);
  const buffer = Buffer.alloc(size);
  let length = buffer.write(isRecord ? "{" : "[");
  for (let index = 0; ; index++) {
    const text = (index ? "," : "") + (isRecord ? `"${100_000 + index}":` : "") + makeItem();
    if (length + text.length >= size) break;
    length += buffer.write(text, length);
  }
  length += buffer.write(isRecord ? "}" : "]", length);
  return {
    field: isRecord ? ["json record", item] : ["json", [item]],
    body: buffer.subarray(0, length),
  };
}
