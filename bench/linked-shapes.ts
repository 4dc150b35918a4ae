// The CPU time and the heap that routes over linked shapes take to compile and to describe:
// node --expose-gc bench/linked-shapes.ts [routes] [shapes] [links in each shape, up to 4]
import { document } from "../dist/src/extras/openapi/index.js";
import { compile } from "../dist/src/index.js";
import { linkedApi, routesOver } from "../test/descriptor/linked-shapes.ts";

const [routeCount = 200, shapeCount = 60, links = 2] = process.argv.slice(2).map(Number);

function heapUsed(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

function timed<Result>(work: () => Result): [Result, milliseconds: number] {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return [result, (user + system) / 1000];
}

const declared = routesOver(linkedApi(shapeCount, links), routeCount);
const heapBefore = heapUsed();
const [routes, compiling] = timed(() => declared.map((route) => compile(...route)));
const [described, describing] = timed(() => document({ info: { title: "", version: "" }, routes }));
const held = heapUsed() - heapBefore;
if (Object.keys(described.paths).length !== routes.length) throw new Error("a route is missing");
console.log(JSON.stringify({ "compile ms": compiling, "document ms": describing, MB: held / 1e6 }));
