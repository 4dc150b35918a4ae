import { own } from "../../base/objects.ts";
import { paramsOf } from "../../base/request.ts";
import type { SourceRow } from "../../model/entry.ts";
import type { Table } from "../../model/rows.ts";
import { PATH_INPUT } from "../../wire/input/text.ts";
import { VALUES_INPUT } from "../../wire/input/values.ts";
import { ANY_BODY, FORM, JSON_BODY, PARTS, RAW_BODY, uploads } from "./bodies.ts";
import { COOKIE } from "./cookies.ts";
import { BASIC_AUTH, BEARER } from "./credentials.ts";
import { requestFacts } from "./facts.ts";
import { HEADER } from "./headers.ts";
import { valueNamed } from "./named.ts";
import { PAGING } from "./paging.ts";
import { QUERY } from "./query.ts";

const PARAM: SourceRow = {
  input: PATH_INPUT,
  isFlat: true,
  isPathSource: true,
  changesWithinRequest: true,
  find(scope, { name }) {
    if (name === undefined) return paramsOf(scope);
    const { host, params } = scope;
    // A router's own list of parameters may lack `*`, which only `host.param` finds.
    return host.param
      ? ((params && own(params, name)) ?? host.param(name))
      : own(paramsOf(scope), name);
  },
};

/** The built-in sources, by word. */
export const SOURCES: Table<SourceRow> = {
  query: QUERY,
  param: PARAM,
  header: HEADER,
  cookie: COOKIE,
  key: {
    input: VALUES_INPUT,
    changesWithinRequest: true,
    find: ({ host }, use) => valueNamed(host.keys, use),
  },
  form: FORM,
  json: JSON_BODY,
  body: ANY_BODY,
  file: uploads("File"),
  fileHeader: uploads("FileHeader"),
  rawBody: RAW_BODY,
  multipart: PARTS,
  basicAuth: BASIC_AUTH,
  bearer: BEARER,
  req: requestFacts(),
  paging: PAGING,
  pageSize: PAGING,
  pageOrderBy: PAGING,
  maxPageSize: PAGING,
  sortable: PAGING,
  pageKeys: PAGING,
};
