import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { handler } from "tagbind/hono";
import { answer, report } from "./report.ts";

const app = new Hono().all("/reports/:id", handler(report, answer));
serve(
  { fetch: app.fetch, hostname: "127.0.0.1", port: Number(process.env.PORT ?? 3000) },
  ({ port }) => {
    console.log(`http://127.0.0.1:${port}/reports/1`);
  },
);
