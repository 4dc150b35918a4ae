import { handler } from "tagbind/workers";
import { answer, report } from "./report.ts";

export default { fetch: handler(report, answer, { path: "/reports/:id" }) };
