// Run with --expose-gc. For each seed that it is given, it prints the estimated and the measured
// heap of one bind, in bytes for each byte of the body.
import { heapLimit } from "../../src/base/heap.ts";
import { asItIs, execute } from "../../src/binder/execute.ts";
import { PROGRAM } from "../../src/binder/program.ts";
import { everyWay } from "../read/ways.ts";
import { request, withBody } from "../support.ts";
import { generatedBody } from "./generated-bodies.ts";

/** Shorter JSON is not weighed. */
const SIZE = 540_000;
const binders = everyWay();

function heapUsed() {
  gc();
  return process.memoryUsage().heapUsed;
}

async function measure(seed) {
  const { field, body } = generatedBody(seed, SIZE);
  const program = binders[seed % binders.length].compile({ a: field })[PROGRAM];
  const before = heapUsed();
  // The run holds the text, the parsed JSON and the result.
  const run = await execute(program, request(withBody("application/json", body)), asItIs);
  const measured = (heapUsed() - before) / body.length;
  const estimated = (heapLimit(program.settings) - run.scope.heapBytesLeft) / body.length;
  const about = `${JSON.stringify(field).slice(0, 90)} on ${body.subarray(0, 70)}`;
  return { seed, about, issue: run.issues[0]?.message, estimated, measured };
}

for (const seed of process.argv.slice(2)) console.log(JSON.stringify(await measure(Number(seed))));
