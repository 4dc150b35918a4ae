// deno run --allow-net --allow-env --allow-read --allow-write examples/hosts/deno.ts
import { handler } from "tagbind/deno";
import { answer, report } from "./report.ts";

Deno.serve(
  { hostname: "127.0.0.1", port: Number(Deno.env.get("PORT") ?? 3000) },
  handler(report, answer, { path: "/reports/:id" }),
);
