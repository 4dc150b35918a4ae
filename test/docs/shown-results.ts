// Compares what a page shows with what its example does. examples.ts describes the notation.
import assert from "node:assert/strict";

const REQUEST_START = /^(?=(?:# .*\n)*(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS) (?:\/|http))/m;
const FILE_PART = /^@(.*?) \((.*?)(?:, (\d+) bytes)?\) ?(.*)/;
const ANY = "\u2026any";

export const equal = assert.deepEqual;

export function throws(run, shown) {
  return assert.rejects(run, (error) => {
    assert.match(String(error), new RegExp(patternOf(shown)));
    return true;
  });
}

/** Sends each request of an `http` block, and compares its answer. */
export async function exchange(app, block) {
  for (const text of block.split(REQUEST_START)) {
    const pair = text.replace(/^(?:# .*\n)*/, "");
    if (!pair) continue;
    const [sent, shown, ...rest] = pair.split(/^(?=HTTP \d{3})/m);
    assert.ok(shown && rest.length === 0, `A request needs one answer:\n${pair}`);
    const response = await (app.fetch ?? app)(requestOf(messageOf(sent)));
    const body = await response.text();
    try {
      compareAnswer(response, body, messageOf(shown));
    } catch (cause) {
      throw new Error(`${sent}was answered by ${response.status} ${body}\n${cause.message}`);
    }
  }
}

function messageOf(text) {
  const [head, ...paragraphs] = text.trim().split("\n\n");
  const [start, ...headers] = head.split("\n");
  return {
    start,
    headers: new Headers(headers.map((line) => line.split(/: (.*)/, 2))),
    body: paragraphs.join("\n\n"),
  };
}

function requestOf({ start, headers, body: text }) {
  const [method, target] = start.split(/ (.*)/);
  const type = headers.get("content-type");
  let body = text || undefined;
  if (type === "multipart/form-data") {
    headers.delete("content-type");
    body = formOf(text);
  } else if (type === "application/x-www-form-urlencoded") {
    body = text.replaceAll("\n", "");
  } else if (body && !type) {
    headers.set("content-type", "application/json");
  }
  return new Request(new URL(target, "http://localhost"), { method, headers, body });
}

function formOf(text) {
  const form = new FormData();
  for (const line of text.split("\n")) {
    const [name, value] = line.split(/=(.*)/);
    const [isFile, filename, type, size, content] = FILE_PART.exec(value) ?? [];
    const bytes = size ? new Uint8Array(Number(size)) : content?.replaceAll("\\n", "\n");
    form.append(name, isFile ? new File([bytes], filename, { type }) : value);
  }
  return form;
}

function compareAnswer(response, body, shown) {
  assert.equal(response.status, Number(shown.start.split(" ")[1]));
  for (const [name, value] of shown.headers) {
    assert.ok(response.headers.has(name), `${name} is missing`);
    compareText(response.headers.get(name), value);
  }
  if (!shown.body) return;
  if (/[/+]json\b/.test(response.headers.get("content-type"))) {
    const actual = parseJson(body);
    assert.deepEqual(actual, filledIn(parseJson(shown.body), actual));
  } else {
    compareText(body.trim(), shown.body);
  }
}

const patternOf = (shown) => shown.split("...").map(RegExp.escape).join("[^]*");

const compareText = (actual, shown) => assert.match(actual, new RegExp(`^${patternOf(shown)}$`));

/** Parses JSON in which `...` may stand for a value, or for the last members of an object. */
function parseJson(text) {
  const json = text.replace(/"(?:[^"\\]|\\.)*"|(:\s*)?\.\.\.(\s*\})?/g, (token, colon, brace) => {
    if (token.startsWith('"')) return token;
    return brace && !colon ? `"${ANY}":0}` : `${colon ?? ""}"${ANY}"${brace ?? ""}`;
  });
  return JSON.parse(json, (_key, value, { source }) =>
    Number.isInteger(value) && /^-?\d{16,}$/.test(source) ? BigInt(source) : value,
  );
}

/** The shown value, with what it leaves out taken from the actual one. */
function filledIn(shown, actual) {
  if (shown === ANY) return actual ?? null;
  if (typeof shown === "string" && typeof actual === "string") {
    return new RegExp(`^${patternOf(shown)}$`).test(actual) ? actual : shown;
  }
  if (Array.isArray(shown) && Array.isArray(actual)) {
    const items = shown.map((item, index) => filledIn(item, actual[index]));
    return shown.at(-1) === ANY ? [...items, ...actual.slice(items.length)] : items;
  }
  if (shown?.constructor !== Object || actual?.constructor !== Object) return shown;
  const members = Object.entries(shown)
    .filter(([key]) => key !== ANY)
    .map(([key, value]) => [key, filledIn(value, actual[key])]);
  return { ...(ANY in shown && actual), ...Object.fromEntries(members) };
}
