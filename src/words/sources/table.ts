import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { own, type Table } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { BodyFormat } from "../../body/decoders.ts";
import type { LoadedBody } from "../../body/load.ts";
import { isHolder, memberOf } from "../../input/raw.ts";
import { type Field, wantsText } from "../../model/field.ts";
import { type Run, STRICT, TEXT, VALUE } from "../../read/run.ts";
import { headerText, isHeaderName } from "../../wire/header-text.ts";
import { hasSegments, isIndex, splitPath } from "../../wire/key-syntax.ts";
import { KeyTree } from "../../wire/key-tree.ts";
import { COOKIE } from "./cookies.ts";
import { BASIC_AUTH, BEARER } from "./credentials.ts";
import { REQUEST_FACTS } from "./facts.ts";
import { queryOf } from "./query.ts";
import { headerOf, paramsOf, requestOf } from "./request.ts";
import type { Source } from "./source.ts";

type Find = (run: Run) => unknown;

/** The `locate` of a source whose names are looked up in what `whole` gives. */
function keysOf(whole: Find): Source["locate"] {
  return (name, { type }) => {
    if (name === undefined) {
      return (run) => {
        const all = whole(run);
        return all instanceof KeyTree && !all.keys.length ? undefined : all;
      };
    }
    const path = splitPath(name);
    const isScalar = type.form === "scalar";
    const isPlain = path[0] === name;
    return (run) => {
      const all = whole(run);
      if (isPlain && all instanceof KeyTree) return all.child(name);
      if (all instanceof Refusal) return all;
      const hasKeys = run.mode !== STRICT || isHolder(all) || (Array.isArray(all) && isIndex(path[0] as string));
      return hasKeys || (all ?? null) === null
        ? memberOf(all, name, path, isScalar)
        : new Refusal("type", "must be inside a JSON object");
    };
  };
}

/** Finds something in the body, which was loaded before any field is read. */
function fromBody(find: (body: LoadedBody, run: Run) => unknown): Find {
  return (run) => (run.body instanceof Refusal ? run.body : find(run.body as LoadedBody, run));
}

/** A body of another format, which another field reads, has nothing for this source. */
function decodedBody(formats: BodyFormat[], modeWhenAbsent: typeof TEXT | typeof STRICT): Source {
  const whole = fromBody(({ format, value, mode, json }, run) => {
    const isMine = format !== undefined && formats.includes(format);
    run.mode = isMine ? mode : modeWhenAbsent;
    run.json = json;
    return isMine ? value : undefined;
  });
  return { formats, locate: keysOf(whole) };
}

const FORM: Source = decodedBody(["urlencoded", "multipart"], TEXT);
const FILE: Source = { ...FORM, formats: ["multipart"], uploads: true };

/** The most common field of all has a closure to itself, which measured 2% of a whole route. */
function query(name: string | undefined, field: Field): Find {
  if (name === undefined || hasSegments(name)) return keysOf(queryOf)(name, field);
  return (run) => {
    const all = run.query ?? queryOf(run);
    return all instanceof KeyTree ? all.child(name) : all;
  };
}

function param(name: string | undefined): Find {
  if (name === undefined) return paramsOf;
  return (run) => (run.context.param && !run.params ? run.context.param(name) : own(paramsOf(run), name));
}

function header(name: string | undefined, { type }: Field): Find {
  if (name === undefined) return (run) => requestOf(run).headers;
  if (!isHeaderName(name)) throwDescriptorError(`"${name}" is not a header name`);
  const lowerName = name.toLowerCase();
  // Repeated headers arrive joined, which can be undone only for a type that has no commas of its own.
  const canRepeat = type.form === "scalar" && (type.row.commaFree || type.row.kind === "boolean");
  return (run) => {
    const value = headerOf(run, lowerName);
    return canRepeat && value?.includes(", ") ? value.split(", ") : value && headerText(value);
  };
}

/** The built-in sources, by word. */
export const SOURCES: Table<Source> = {
  query: { locate: query },
  param: { locate: param },
  header: { locate: header },
  cookie: COOKIE,
  key: { mode: VALUE, locate: keysOf((run) => run.context.keys) },
  form: FORM,
  json: decodedBody(["json"], STRICT),
  body: decodedBody(["json", "urlencoded", "multipart", "other"], STRICT),
  file: { ...FILE, type: () => "File" },
  fileHeader: { ...FILE, type: () => "FileHeader" },
  rawBody: {
    named: false,
    mode: VALUE,
    formats: [],
    type: () => "bytes",
    locate: (_, field) => fromBody(wantsText(field) ? ({ text }) => text : ({ bytes }) => bytes),
  },
  multipart: {
    named: false,
    mode: VALUE,
    formats: ["multipart"],
    type: () => "unknown",
    locate: () => fromBody(({ value }) => value),
  },
  basicAuth: BASIC_AUTH,
  bearer: BEARER,
  req: REQUEST_FACTS,
};
