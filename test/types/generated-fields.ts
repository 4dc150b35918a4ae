import fc from "fast-check";

const oneOf = (words) => fc.constantFrom(...words.split(/\s+/));

const source =
  oneOf(`query[a] query[a] query json[a] json form[a.b] body header[a] cookie[a] param[a] key[a] query[?a]
  file[a] file fileHeader[a] rawBody multipart bearer basicAuth[username] req[Method] req[ContentLength] req[?Host]
  paging pageSize[5] pageKeys[a,b,c] json[a\\.b] session session[a]`);
const type =
  oneOf(`string int int uint8 int64 number bool truthy date unix duration uuid url bytes unknown File stream
  int[] string[] int[2] int[][] date[] set[int] record[int] record[File] map[int,string] stream[int] isoDate isoTime
  decimal decimal[] hex flag money money[] fixed[2] fixed[2][] itn set[itn] record map`);
const rule =
  oneOf(`min[1] min[-1.5] max[1e999] max[+3] min[.5] min[abc] max[1h] max[1mb] min[2026-01-01] range[1,5]
  range[1,x] len[2] equal[abc] multipleOf[2] multipleOf[x] enum[1,2] enum[a,b] enum[a\\,b] enum[true] email ip pattern[^[a-z]+$] scheme[https]
  lat minItems[1] maxItems[2] unique scale[2] accept[image/*] even even[x] trim lower prefix[a=] anyCase`);
const modifier =
  oneOf(`optional required nullable default[] default[1] coerce closed split[,] from[x] doc[int,bool]
  message[required] clearable partial open named[A] asJson asNumber example[1] deprecated secret anyOf by[k] optinal
  open[int] open[itn] otherwise[1]`);
const spaced = fc.constantFrom("", "range[1, 5]", "message[int bool] trim", "doc[query[a] ]");

/**
 * A few words of each kind, in any order. Sound tags have at most one source and one type, so most
 * are drawn so.
 */
const tagWith = (sources) =>
  fc
    .tuple(
      sources,
      fc.oneof(fc.constant(""), type, type),
      fc.array(fc.oneof(rule, rule, modifier, modifier, spaced, type), { maxLength: 2 }),
    )
    .map((words) => [...new Set(words.flat())].filter(Boolean))
    .chain((words) => fc.shuffledSubarray(words, { minLength: words.length }))
    .map((words) => words.join(" "));

const seldom = (rare, usual) =>
  fc.oneof({ arbitrary: rare, weight: 1 }, { arbitrary: usual, weight: 7 });
const inner = tagWith(seldom(source, fc.constant("")));
export const outer = tagWith(seldom(fc.constant(""), source));
const head = fc.tuple(
  oneOf("json form[a] query[a] file[a] body"),
  fc.oneof(fc.constant(""), modifier, rule, type),
);
const before = (word) => head.map((words) => [...words, word].filter(Boolean).join(" "));

/** Stands for a Standard Schema. */
export const SCHEMA = "<schema>";

/** Fields for the top of a descriptor, of every form. Some are sound, and some are not. */
export const field = fc.oneof(
  { arbitrary: outer, weight: 6 },
  fc.tuple(fc.constant("json"), fc.record({ a: inner }, { noNullPrototype: true })),
  fc.tuple(outer, fc.constantFrom(SCHEMA, { a: "int" }, [{ a: "int" }], ["trim"], [SCHEMA])),
  fc.tuple(before(), fc.oneof(inner, fc.tuple(inner), fc.tuple(inner, fc.constant({ a: "int" })))),
  fc.tuple(oneOf("optional partial nullable"), fc.tuple(outer, fc.constant({ a: SCHEMA }))),
  fc.tuple(before("anyOf"), inner, fc.constantFrom("bool", { a: "int" })),
  fc.tuple(before("by[k]"), fc.constantFrom({ 1: { a: "int" } }, [{ 1: {} }])),
  fc.oneof(fc.tuple(before("record"), inner), fc.tuple(before("map"), inner, fc.constant("int"))),
);
