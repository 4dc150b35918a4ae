// bun examples/hosts/bun.ts
import { handler } from "tagbind";
import { answer, report } from "./report.ts";

const server = Bun.serve({
  hostname: "127.0.0.1",
  port: Number(process.env.PORT ?? 3000),
  routes: { "/reports/:id": handler(report, answer) },
});
console.log(`${server.url}reports/1`);
