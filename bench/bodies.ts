// An order with nested items as JSON and as a form, and an upload.
import { sValidator } from "@hono/standard-validator";
import { vValidator } from "@hono/valibot-validator";
import { zValidator } from "@hono/zod-validator";
import { Type as T, type TSchema } from "@sinclair/typebox";
import { TypeCompiler } from "@sinclair/typebox/compiler";
import { type } from "arktype";
import { Elysia, t } from "elysia";
import { Hono } from "hono";
import { defineHandler } from "hono/handler";
import { validator } from "hono/validator";
import qs from "qs";
import * as v from "valibot";
import { z } from "zod";
import { binding } from "../dist/adapters/hono.js";
import { compile } from "../dist/src/index.js";
import { keep, type Race } from "./measure.ts";

const ORDER = {
  id: "int",
  name: "max[40]",
  items: [{ sku: "string", qty: "int min[1]", price: "number" }],
} as const;
export const route = (...handlers: unknown[]) =>
  new Hono().post("/orders", ...(handlers as [never])).fetch;
export const valid = (c): Response => keep(c.req.valid("json"));
export const parsingAlone = () => route(async (c) => keep(await c.req.json()));

function vOrder(number): v.GenericSchema {
  const item = v.object({
    sku: v.string(),
    qty: v.pipe(number, v.integer(), v.minValue(1)),
    price: number,
  });
  return v.object({
    id: v.pipe(number, v.integer()),
    name: v.pipe(v.string(), v.maxLength(40)),
    items: v.array(item),
  });
}

function orderOf(count: number): object {
  return {
    id: 1,
    name: "Some name",
    items: Array.from({ length: count }, (_, n) => ({
      sku: `SKU-00000000${n}`,
      qty: n + 1,
      price: n + 9.5,
    })),
  };
}

export function posting(contentType: string, body: string | Uint8Array): () => Request {
  const headers = { "content-type": contentType, "content-length": `${body.length}` };
  return () => new Request("http://localhost/orders", { method: "POST", headers, body });
}

/** `zValidator` parses asynchronously, which zod's compiled path does not take. */
export function compiledZodRoute(schema: z.ZodType): Race["contenders"][string] {
  const compiled = z.compile(schema, { strict: true });
  return route(
    validator("json", (value, c) => compiled.safeParse(value).data ?? c.text("invalid", 400)),
    valid,
  );
}

export function typeBoxRoute(schema: TSchema): Race["contenders"][string] {
  const compiled = TypeCompiler.Compile(schema);
  return route(
    validator("json", (value, c) => (compiled.Check(value) ? value : c.text("invalid", 400))),
    valid,
  );
}

export function jsonRace(count: number, toPlan = compile): Race {
  const zItem = z.object({ sku: z.string(), qty: z.number().int().min(1), price: z.number() });
  const zOrder = z.object({
    id: z.number().int(),
    name: z.string().max(40),
    items: z.array(zItem),
  });
  const boxItem = T.Object({ sku: T.String(), qty: T.Integer({ minimum: 1 }), price: T.Number() });
  const arkItem = type({ sku: "string", qty: "number.integer >= 1", price: "number" });
  // Elysia's t.Integer also takes strings, and that makes it ten times slower here.
  const tItem = t.Object({
    sku: t.String(),
    qty: t.Number({ minimum: 1, multipleOf: 1 }),
    price: t.Number(),
  });
  const elysia = new Elysia().post("/orders", ({ body }) => keep(body), {
    body: t.Object({
      id: t.Number({ multipleOf: 1 }),
      name: t.String({ maxLength: 40 }),
      items: t.Array(tItem),
    }),
  });
  return {
    request: posting("application/json", JSON.stringify(orderOf(count))),
    contenders: {
      tagbind: route(binding(toPlan({ order: ["json", ORDER] })), (c) => keep(c.var.input.order)),
      valibot: route(vValidator("json", vOrder(v.number())), valid),
      zod: route(zValidator("json", zOrder), valid),
      "compiled zod": compiledZodRoute(zOrder),
      "the same in defineHandler": route(
        defineHandler({ json: z.compile(zOrder) })((_, { json }) => keep(json)),
      ),
      TypeBox: typeBoxRoute(
        T.Object({ id: T.Integer(), name: T.String({ maxLength: 40 }), items: T.Array(boxItem) }),
      ),
      ArkType: route(
        sValidator(
          "json",
          type({ id: "number.integer", name: "string <= 40", items: arkItem.array() }),
        ),
        valid,
      ),
      Elysia: (request) => elysia.fetch(request),
      floor: parsingAlone(),
    },
  };
}

export function formRace(count: number): Race {
  const schema = vOrder(v.pipe(v.string(), v.transform(Number)));
  return {
    request: posting("application/x-www-form-urlencoded", qs.stringify(orderOf(count))),
    contenders: {
      tagbind: route(binding({ order: ["form", ORDER] }), (c) => keep(c.var.input.order)),
      "qs with valibot": route(async (c) =>
        keep(v.parse(schema, qs.parse(await c.req.text(), { arrayLimit: 1000 }))),
      ),
      floor: route(async (c) => keep(new URLSearchParams(await c.req.text()))),
    },
  };
}

/** With `readsFile`, the handler also reads the content. */
export function uploadRace(size: number, readsFile = false): Race {
  const boundary = "----FormBoundary7MA4YWxkTrZu0gW1";
  const content = Uint8Array.from({ length: size }, (_, n) => Math.imul(n, 2_654_435_761) >>> 24);
  const head = `--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="a.bin"\r\n\r\n`;
  const body = Buffer.concat([Buffer.from(head), content, Buffer.from(`\r\n--${boundary}--\r\n`)]);
  const headers = {
    "content-type": `multipart/form-data; boundary=${boundary}`,
    "content-length": `${body.length}`,
  };
  // In the pieces that a socket gives.
  const pieces = (): Uint8Array[] =>
    Array.from({ length: Math.ceil(body.length / 65_536) }, (_, n) =>
      body.subarray(n * 65_536, (n + 1) * 65_536),
    );
  const seen = async (file: File): Promise<Response> =>
    keep({
      name: file.name,
      size: file.size,
      bytes: readsFile && new Uint8Array(await file.arrayBuffer()),
    });
  return {
    request: () =>
      new Request("http://localhost/orders", {
        method: "POST",
        headers,
        body: ReadableStream.from(pieces()),
        duplex: "half",
      }),
    contenders: {
      tagbind: route(binding({ file: "file[file]" }, { limits: { upload: 2 ** 30 } }), (c) =>
        seen(c.var.input.file),
      ),
      "formData()": route(async (c) => seen((await c.req.raw.formData()).get("file"))),
      floor: route(async (c) =>
        keep(readsFile ? await c.req.raw.bytes() : await Array.fromAsync(c.req.raw.body)),
      ),
    },
  };
}
