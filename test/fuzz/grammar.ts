// Random fields from the whole grammar. Each comes with a way to draw a value, and the JSON that
// binds to it.
import { inspect } from "node:util";
import fc from "fast-check";

/** Choices that follow from one number. */
export function chooser(seed) {
  let state = seed;
  const below = (count) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  return {
    below,
    chance: (oneIn) => below(oneIn) === 0,
    pick: (choices) => choices[below(choices.length)],
    some: (least, most, make) =>
      Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
  };
}

const same = (...values) => values.map((value) => [value, value]);

/** Tags with the kind of JSON that they read, and pairs of a value and its JSON. */
const SCALARS = [
  ["string", "string", same("a", "007", "x, y&z=1", "é😀", "true", '"q"')],
  ["trim min[2] max[5]", "string", same("ab", "a b c")],
  ["enum[red,green]", "string", same("red", "green")],
  ["enum[InProgress,Done] anyCase", "string", same("InProgress", "Done")],
  ["enum[a\\,b,c]", "string", same("a,b", "c")],
  ["email", "string", same("ada@example.com")],
  ["pattern[^[a-z]+$] max[3]", "string", same("abc", "z")],
  ["uuid", "string", same("0f8fad5b-d9cb-469f-a165-70867728950e")],
  ["prefix[id_] int", "string", [[7, "id_7"]]],
  ["isoDate", "string", same("2024-02-29", "1999-12-31")],
  ["isoTime", "string", same("09:30:00", "23:59:59.5")],
  ["date", "string", [[new Date("2026-03-01T09:30:00Z"), "2026-03-01T09:30:00.000Z"]]],
  ["url", "string", [[new URL("https://example.com/a?b=1"), "https://example.com/a?b=1"]]],
  ["bytes", "string", [[new Uint8Array([251, 255]), "+/8="]]],
  ["hex", "string", [[new Uint8Array([0, 171]), "00ab"]]],
  ["decimal scale[2]", "string or number", same("1.50", "-0.01", "99999999999999.99")],
  [
    "int64",
    "string or number",
    [
      [2n ** 63n - 1n, "9223372036854775807"],
      [-5n, "-5"],
    ],
  ],
  ["decimal asNumber", "string or number", same("1.50", "-0.000000012345678901234567")],
  [
    "uint64 asNumber",
    "string or number",
    [
      [2n ** 64n - 1n, "18446744073709551615"],
      [7n, "7"],
    ],
  ],
  ["unix", "string or number", [[new Date(5000), 5]]],
  ["int", "number", same(0, -3, 2 ** 53 - 1)],
  ["uint8 min[1] multipleOf[2]", "number", same(2, 254)],
  ["number", "number", same(0.1, -1e21, 3)],
  ["bool", "boolean", same(true, false)],
  ["bool enum[true]", "boolean", same(true)],
  ["flag", "boolean", same(true, false)],
];

/** `draw` gives `[value, json]`. */
function scalar(choose, kinds = SCALARS) {
  const [field, kind, samples] = choose.pick(kinds);
  return { field, kind, draw: (drawing) => drawing.pick(samples) };
}

const tagged = (tag, field) => (tag ? [tag, field] : field);
const unzip = (pairs) => [pairs.map(([value]) => value), pairs.map(([, json]) => json)];

function item(choose, depth) {
  const inner = anyField(choose, depth);
  if (!choose.chance(5)) return inner;
  return {
    field: ["nullable", inner.field],
    draw: (drawing, isPartial) =>
      drawing.chance(3) ? [null, null] : inner.draw(drawing, isPartial),
  };
}

function list(choose, depth) {
  const inner = item(choose, depth - 1);
  const [tag, least] = choose.pick([
    ["", 0],
    ["", 0],
    ["maxItems[3]", 0],
    ["minItems[1]", 1],
  ]);
  const draw = (drawing) => unzip(drawing.some(least, 3, () => inner.draw(drawing)));
  return { field: tagged(tag, [inner.field]), kind: "list", draw };
}

function dictionary(choose, depth) {
  const inner = item(choose, depth - 1);
  const [head, keys, assemble] = choose.pick([
    [["record"], ["a", "b c", "é"], Object.fromEntries],
    [["record", "max[3]"], ["x", "xyz"], Object.fromEntries],
    [["map", "int"], [7, -1], (pairs) => new Map(pairs)],
  ]);
  const draw = (drawing, isPartial) => {
    const drawn = keys
      .filter(() => drawing.chance(2))
      .map((key) => [key, ...inner.draw(drawing, isPartial)]);
    return [
      assemble(drawn.map(([key, value]) => [key, value])),
      Object.fromEntries(drawn.map(([key, , json]) => [key, json])),
    ];
  };
  return { field: [...head, inner.field], kind: "object", draw };
}

function member(choose, depth, key) {
  const inner = anyField(choose, depth);
  const presence = choose.pick(["", "", "", "optional", "nullable", "clearable"]);
  const wire = choose.chance(5) ? `wire${choose.pick("__.")}${key}` : key;
  const tag = `${presence} ${wire === key ? "" : `from[${wire.replace(".", "\\.")}]`}`.trim();
  function draw(drawing, isPartial) {
    if ((isPartial || /optional|clearable/.test(presence)) && drawing.chance(3))
      return [undefined, undefined];
    if (/nullable|clearable/.test(presence) && drawing.chance(3)) return [null, null];
    return inner.draw(drawing, isPartial);
  }
  return { key, wire, field: tagged(tag, inner.field), draw };
}

const withDefault = {
  key: "count",
  wire: "count",
  field: "int default[3]",
  draw: (drawing, isPartial) =>
    drawing.chance(2) ? [5, 5] : [isPartial ? undefined : 3, undefined],
};

/** It is always drawn, so that `minItems[1]` holds until it is spoilt. */
const counted = { key: "counted", wire: "counted", field: "int optional", draw: () => [1, 1] };

/** Words for undeclared keys, with a value that they keep and its JSON. */
const OTHER_KEYS = {
  open: ["more", "more"],
  "open[string]": ["more", "more"],
  "open[unix[]]": [[new Date(5000)], [5]],
};

function shape(choose, depth, fixed = []) {
  const members = [
    ...fixed,
    ...choose.some(1, 3, (index) => member(choose, depth - 1, `k${index}`)),
  ];
  if (choose.chance(5)) members.push(withDefault);
  const words = ["", "", "", "closed", choose.pick(Object.keys(OTHER_KEYS)), "partial"];
  const word = choose.pick(fixed.length ? ["", "closed"] : words);
  const isCounted = !OTHER_KEYS[word] && choose.chance(5);
  if (isCounted) members.push(counted);
  const tag = isCounted ? `${word} minItems[1] maxItems[${members.length}]`.trim() : word;
  function draw(drawing, isInPartial) {
    const isPartial = isInPartial || word === "partial";
    const [value, json] =
      OTHER_KEYS[word] && drawing.chance(2)
        ? OTHER_KEYS[word].map((extra) => ({ extra }))
        : [{}, {}];
    for (const { key, wire, draw } of members) {
      const [inner, sent] = draw(drawing, isPartial);
      if (inner !== undefined || !isPartial) value[key] = inner;
      if (sent !== undefined) json[wire] = sent;
    }
    return [value, json];
  }
  return {
    field: tagged(tag, Object.fromEntries(members.map(({ key, field }) => [key, field]))),
    kind: "object",
    draw,
  };
}

function keyedUnion(choose, depth) {
  const [type, keys] = choose.pick([
    ["", ["card", "bank"]],
    [" int", [1, 2, 3]],
    [" bool", [true, false]],
  ]);
  const branches = keys.map(() => shape(choose, depth));
  const hasDefault = choose.chance(3);
  const unknown = choose.chance(3) ? { "": "cash", " int": 9 }[type] : undefined;
  const draw = (drawing, isPartial) => {
    if (unknown && drawing.chance(3)) return [{ kind: "other", sent: unknown }, { kind: unknown }];
    const index = drawing.below(keys.length);
    const [value, json] = branches[index].draw(drawing, isPartial);
    const key = { kind: keys[index] };
    const isLeftOut = hasDefault && index === 0 && drawing.chance(2);
    return [{ ...key, ...value }, isLeftOut ? json : { ...key, ...json }];
  };
  const written = Object.fromEntries(keys.map((key, index) => [key, branches[index].field]));
  if (unknown) written.other = { sent: `from[kind]${type}` };
  const words = (hasDefault ? ` default[${keys[0]}]` : "") + (unknown ? " otherwise[other]" : "");
  return { field: [`by[kind]${type}${words}`, written], kind: "object", draw };
}

/** No value fits two of its options in JSON. */
function anyOf(choose, depth) {
  const ofKind = (kind) => () =>
    scalar(
      choose,
      SCALARS.filter((row) => row[1] === kind),
    );
  const marked = (key) => () =>
    shape(choose, depth, [{ key, wire: key, field: "int", draw: () => [1, 1] }]);
  const makers = [
    ofKind("number"),
    ofKind("boolean"),
    marked("left"),
    marked("right"),
    () => list(choose, depth),
    ofKind("string"),
  ];
  const chosen = makers.filter(() => choose.chance(2));
  const options = (chosen.length > 1 ? chosen : [makers[0], makers[5]]).map((make) => make());
  return {
    field: ["anyOf", ...options.map(({ field }) => field)],
    draw: (drawing) => drawing.pick(options).draw(drawing),
  };
}

function recursive(choose) {
  const leaf = scalar(choose);
  const node = {
    leaf: leaf.field,
    get children() {
      return [node];
    },
  };
  function draw(drawing, _isPartial, depth = 2) {
    const [value, json] = leaf.draw(drawing);
    const [values, sent] = unzip(drawing.some(0, depth, () => draw(drawing, false, depth - 1)));
    return [
      { leaf: value, children: values },
      { leaf: json, children: sent },
    ];
  }
  return { field: node, kind: "object", draw };
}

export function anyField(choose, depth = 3) {
  if (depth <= 0 || choose.chance(depth + 1)) return scalar(choose);
  return choose.pick([shape, shape, list, dictionary, keyedUnion, anyOf, recursive])(choose, depth);
}

/** A field with no source, a value of it, and the JSON that binds to that value. */
export function caseOf(seed) {
  const choose = chooser(seed);
  const { field, draw } = anyField(choose);
  const [value, json] = draw(choose);
  return {
    field,
    value,
    json,
    choose,
    [fc.toStringMethod]: () => inspect({ seed, field, value, json }, { depth: 20 }),
  };
}

export const cases = fc.noBias(fc.noShrink(fc.nat())).map(caseOf);

const WRONG = [
  null,
  "",
  " ",
  "x",
  "1",
  1.5,
  -1,
  1e300,
  true,
  [],
  [null],
  ["x", "y"],
  {},
  { zz: 1 },
];

/** JSON with one thing changed, which may or may not still be valid. */
export function spoilt(json, choose) {
  const keys = typeof json === "object" && json ? Object.keys(json) : [];
  if (!keys.length || choose.chance(5)) return choose.pick(WRONG);
  const key = choose.pick(keys);
  const change = choose.below(6);
  if (Array.isArray(json))
    return change ? json.with(key, spoilt(json[key], choose)) : [...json, ...json, ...json];
  const { [key]: inner, ...rest } = json;
  return change > 1
    ? { ...json, [key]: spoilt(inner, choose) }
    : change
      ? rest
      : { ...json, zzzz: 1 };
}

/**
 * JSON as the keys and texts of a form. It need not bind to the same value: text has no `null` and
 * no kinds.
 */
export function pairsOf(json, name) {
  if (typeof json !== "object" || json === null) return [[name, String(json ?? "")]];
  return Object.entries(json).flatMap(([key, inner]) => pairsOf(inner, `${name}[${key}]`));
}
