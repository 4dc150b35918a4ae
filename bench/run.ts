// Measures the sections that are named, or all, and rewrites their figures in docs/performance.md:
// node bench/run.ts [routes] [workerd] ...
import { cpus } from "node:os";
import { toMarkdown, writeFigures } from "./report.ts";
import { SECTIONS } from "./sections.ts";

const all = Object.keys(SECTIONS);
const named = process.argv.slice(2);
const unknown = named.find((name) => !all.includes(name));
if (unknown) throw new Error(`There is no section "${unknown}". There are: ${all.join(", ")}.`);

for (const name of named.length ? named : all) {
  const start = performance.now();
  const table = toMarkdown(await SECTIONS[name]());
  console.log(`${name}, in ${Math.round((performance.now() - start) / 1000)} s:\n${table}\n`);
  writeFigures(name, table);
}
writeFigures(
  "machine",
  `The figures are from ${cpus().length} cores of ${cpus()[0].model}, with Node ${process.versions.node}.`,
);
