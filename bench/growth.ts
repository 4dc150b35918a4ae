// Looks for input on which a built-in word or a parser takes more than linear time.
import { safeBind, validate } from "../dist/src/index.js";
import { BUILT_IN_TABLES } from "../src/binder/config.ts";

const UNITS = [
  ..."01aA \t.,-:;@+=%&[]{}<>\"\\'/é\u0301",
  "a.",
  "a@",
  "1.",
  "a=",
  "; ",
  "\r\n",
  "[a]",
  "%5B",
  "1h",
  "aA",
  "--",
];
const STARTS = ["", "a", "a@", "P", "<a", "2026-01-01T00:00:00."];

const get = (query: string, headers = {}): Request =>
  new Request(`http://localhost/?${query}`, { headers });
const post = (type: string, body: string): Request =>
  new Request("http://localhost/", { method: "POST", headers: { "content-type": type }, body });
const asHeader = (text: string): string => (/[^\t -\xff]/.test(text) ? "" : text);

const { types, transforms, rules } = BUILT_IN_TABLES;
const words = Object.keys({ ...types, ...transforms, ...rules }).filter((word) => {
  try {
    return validate("", word);
  } catch {
    // It needs an argument.
    return false;
  }
});
const READERS: Record<string, (text: string) => unknown> = {
  ...Object.fromEntries(words.map((word) => [word, (text: string) => validate(text, word)])),
  query: (text) => safeBind(get(text), { a: "query unknown" }),
  form: (text) =>
    safeBind(post("application/x-www-form-urlencoded", text), { a: "form record[string[]]" }),
  JSON: (text) => safeBind(post("application/json", text), { a: "json unknown" }),
  multipart: (text) => safeBind(post("multipart/form-data; boundary=--a", text), { a: "form[a]" }),
  "Content-Type": (text) => safeBind(post(asHeader(`a/b;${text}`), "a"), { a: "body[a]" }),
  headers: (text) =>
    safeBind(
      get(
        "",
        Object.fromEntries(
          ["a", "cookie", "authorization", "order-by"].map((name) => [name, asHeader(text)]),
        ),
      ),
      {
        list: "header[a] string[]",
        cookie: "cookie[a]",
        cookies: "cookie record[string]",
        token: "bearer basicAuth[username]",
        page: "paging",
      },
    ),
};

async function fastest(
  read: (text: string) => unknown,
  text: string,
  tries: number,
): Promise<number> {
  let best = Number.POSITIVE_INFINITY;
  for (let round = 0; round < tries; round++) {
    const start = performance.now();
    await read(text);
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

/**
 * The reader whose time grows most from 30,000 repeats of a unit to 300,000. Quadratic time would
 * give 100.
 */
export async function worstGrowth(): Promise<[reader: string, growth: number]> {
  let worst: [string, number] = ["", 0];
  for (const [name, read] of Object.entries(READERS)) {
    for (const [start, unit] of STARTS.flatMap((one) => UNITS.map((other) => [one, other]))) {
      const textOf = (count: number): string => `${start}${unit.repeat(count)}!`;
      // What is this quick cannot be quadratic, and is too quick to time.
      if ((await fastest(read, textOf(10_000), 2)) < 0.5) continue;
      const growth =
        (await fastest(read, textOf(300_000), 3)) / (await fastest(read, textOf(30_000), 3));
      if (growth > worst[1]) worst = [`${name} on ${JSON.stringify(unit)}`, growth];
    }
  }
  return worst;
}
