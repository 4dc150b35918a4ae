import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { handler } from "tagbind/node";
import { answer, report } from "./report.ts";

const server = createServer(handler(report, answer, { path: "/reports/:id" }));
server.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/reports/1`);
});
