import { type Bound, createBinder } from "tagbind";
import { formats } from "tagbind/format";
import { xmlBodies } from "tagbind/xml";
import * as v from "valibot";

const binder = createBinder(formats, xmlBodies, {
  formatters: {
    hex: {
      parse: (text: string): bigint => BigInt(`0x${text}`),
      print: (value: bigint): string => value.toString(16),
    },
  },
});

/** One plan, which every host serves in its own way. */
export const report = binder.compile({
  id: "param[id] int64",
  color: "query[color] hex optional",
  price: "query[price] number format[currency:EUR] locale[auto] optional",
  due: "query[due] date tz[Europe/Berlin] optional",
  filter: ["query[filter] optional", v.object({ page: v.number(), open: v.boolean() })],
  theme: "cookie[theme] optional",
  rows: ["body[rows] optional", [{ label: "string", qty: "int64" }]],
  file: "file[file] optional",
  from: {
    ip: "req[ClientIp]",
    method: "req[Method]",
    uri: "req[RequestURI]",
    protocol: "req[Proto] optional",
  },
});

export async function answer({ file, ...input }: Bound<typeof report>): Promise<object> {
  return {
    ...input,
    file: file && { name: file.name, size: file.size, end: await file.slice(-3).text() },
  };
}
