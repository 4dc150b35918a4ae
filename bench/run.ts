// Measures everything, and rewrites the figures in docs/performance.md. For one race: node
// bench/in-process.ts json
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import {
  bindingBytes,
  instantiations,
  WORKERD,
  writtenClientBytes,
} from "../test/budgets/sizes.ts";
import { worstGrowth } from "./growth.ts";
import { largeUploadPeak, soak, throughput } from "./loopback.ts";
import type { Figures } from "./measure.ts";
import { type StartSetting, startTimes } from "./start.ts";
import { heldInStream } from "./streams.ts";
import { onWorkerd } from "./workerd.ts";

const run = (command: string, ...args: string[]): string =>
  execFileSync(command, args, { encoding: "utf8" });
const onNode = (...args: string[]): Figures =>
  JSON.parse(run(process.execPath, "--expose-gc", "bench/in-process.ts", ...args));
const onDeno = (name: string): Figures =>
  JSON.parse(run("node_modules/.bin/deno", "run", "-A", "bench/in-process.ts", name));
const rounded = (value: number): string =>
  value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

const lines: string[] = [
  "| measure | figures | tagbind against | target | met |",
  "| --- | --- | --- | --- | --- |",
];
const bars: [label: string, ratio: number][] = [];

function row(title: string, figures: Figures, against = "", target = "", isMet?: boolean): void {
  const all = Object.entries(figures).map(([name, value]) => `${name} ${rounded(value)}`);
  lines.push(
    `| ${title} | ${all.join(", ")} | ${against} | ${target} | ${isMet === undefined ? "" : isMet ? "yes" : "**no**"} |`,
  );
  console.log(lines.at(-1));
}

/** `targets` is the speed to reach, as a multiple of each peer's. */
function speedRow(
  title: string,
  unit: "µs" | "req/s",
  figures: Figures,
  targets: Figures,
  remark = "",
): void {
  const peers = Object.keys(targets);
  const ratio = (peer: string): number =>
    (figures[peer] / figures.tagbind) ** (unit === "µs" ? 1 : -1);
  const isMet = Object.values(targets).some(Boolean)
    ? peers.every((peer) => ratio(peer) >= targets[peer])
    : undefined;
  const against = peers.map((peer) => `${ratio(peer).toFixed(2)}× ${peer}`).join(", ") + remark;
  row(
    `${title} (${unit})`,
    figures,
    against,
    isMet === undefined ? "" : peers.map((peer) => `${targets[peer]}×`).join(", "),
    isMet,
  );
  if (isMet !== undefined)
    for (const peer of peers) bars.push([`${title}, against ${peer}`, ratio(peer)]);
}

/**
 * The time of `formData()` depends on the state that the allocator falls into, so one process says
 * little.
 */
function uploadRow(title: string, name: string, target: number): void {
  const ratio = (figures: Figures): number => figures["formData()"] / figures.tagbind;
  const runs = Array.from({ length: 7 }, () => onNode(name)).sort((a, b) => ratio(a) - ratio(b));
  const range = [runs[0], runs[6]].map((figures) => `${ratio(figures).toFixed(1)}×`).join(" to ");
  speedRow(title, "µs", runs[3], { "formData()": target }, `; ${range} in 7 runs`);
}

/** `share` is the most of zod's time that the start may take. */
function startRow(title: string, setting: StartSetting, share: number): void {
  const times = startTimes(setting, 31);
  const [eager, lazy] = [times.tagbind / times.zod, times.lazy / times.valibot];
  row(
    `${title} (ms)`,
    times,
    `${eager.toFixed(2)} of zod's time; lazy, ${lazy.toFixed(2)} of valibot's`,
    `${share}, 1.5`,
    eager <= share && lazy <= 1.5,
  );
}

function chart(): string {
  // One long bar would make the others unreadable.
  const longest = 4;
  const scale = 380 / longest;
  const height = bars.length * 28 + 44;
  const shapes = bars.map(([label, ratio], index) => {
    const y = 34 + index * 28;
    const drawn = Math.min(ratio, longest);
    return `<text x="320" y="${y + 15}" text-anchor="end">${label}</text><rect x="330" y="${y}" width="${(drawn * scale).toFixed()}" height="20" fill="${ratio < 1 ? "#c65" : "#48a"}"/><text x="${(336 + Math.max(1, drawn) * scale).toFixed()}" y="${y + 15}">${ratio.toFixed(2)}×</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="780" height="${height}" font-family="sans-serif" font-size="13"><rect width="780" height="${height}" fill="#fff"/><text x="330" y="20">tagbind's speed; the line is the peer's, and bars end at ${longest}×</text>\n${shapes.join("\n")}\n<path d="M${(330 + scale).toFixed()} 28V${height - 8}" stroke="#222"/></svg>\n`;
}

speedRow("search route", "µs", onNode("search"), { valibot: 3.5 });
speedRow("1 kB of flat JSON", "µs", onNode("json"), { valibot: 1.25, ArkType: 0.92 });
for (const [size, target] of [
  [2, 0.9],
  [21, 0.95],
  [105, 0.9],
]) {
  speedRow(`${size} kB of nested JSON`, "µs", onNode(`nested-${size}`), { "compiled zod": target });
}
speedRow("300 rows of a `by` union", "µs", onNode("union"), { "compiled zod": 0, zod: 0 });
speedRow("nested form", "µs", onNode("form"), { "qs with valibot": 3 });
speedRow("search, no generated code", "µs", onNode("search-readers"), { valibot: 2.5 });
speedRow("flat JSON, no generated code", "µs", onNode("json-readers"), { valibot: 1 });
uploadRow("5 MiB upload", "upload", 3);
uploadRow("the same, and its content read", "read", 0);
speedRow("refused with 3 issues", "µs", onNode("refused"), { valibot: 1.5 });
speedRow("declared response of 20 kB", "µs", onNode("response"), { "JSON.stringify": 0.8 });
speedRow("the same with dates", "µs", onNode("response", "dates"), { "JSON.stringify": 0.8 });
const servers = ["tagbind", "valibot", "Fastify", "empty middleware", "empty route"];
speedRow("search over loopback", "req/s", await throughput(servers), { Fastify: 0.95 });
speedRow("search route on Deno", "µs", onDeno("search"), { valibot: 0 });
speedRow("flat JSON on Deno", "µs", onDeno("json"), { valibot: 0.85 });
for (const [title, race, peer, count] of [
  ["search route", "search", "valibot", 5000],
  ["search, no generated code,", "search-readers", "valibot", 5000],
  ["flat JSON", "json", "valibot", 1000],
  ["21 kB of nested JSON", "nested-21", "compiled zod", 200],
] as const) {
  const figures = await onWorkerd(race, ["tagbind", peer], count);
  speedRow(`${title} on workerd`, "µs", figures, { [peer]: 0 });
}
speedRow("`bind` with an inline descriptor", "µs", onNode("inline"), { "compiled plan": 0 });
const sizes = { "for workerd": bindingBytes(WORKERD), "for any runtime": bindingBytes([]) };
row("`binding`, minified and gzipped (bytes)", sizes, "", "56,800", sizes["for workerd"] <= 56_800);
const client = { tagbind: writtenClientBytes() };
row(
  "a written client of ten operations, minified and gzipped (bytes)",
  client,
  "",
  "8,000",
  client.tagbind <= 8000,
);
const types = { tagbind: instantiations("tagbind"), valibot: instantiations("valibot") };
row(
  "type instantiations, 200 routes on Hono",
  types,
  `${(types.tagbind / types.valibot).toFixed(2)} of valibot`,
  "0.75",
  types.tagbind <= 0.75 * types.valibot,
);
startRow("start of 200 routes on Node, bundled", "bundled", 0.7);
startRow("the same, as installed", "installed", 0.7);
startRow("the same on workerd", "workerd", 1);
const linked = (...args: string[]): Figures =>
  JSON.parse(run(process.execPath, "--expose-gc", "bench/linked-shapes.ts", ...args));
const fewLinked = linked();
row(
  "200 routes over 60 linked shapes",
  fewLinked,
  "",
  "1 s, 10 MB",
  fewLinked["compile ms"] + fewLinked["document ms"] < 1000 && fewLinked.MB < 10,
);
row("470 routes over 900 densely linked shapes", linked("470", "900", "4"));
for (const [name, title] of Object.entries({
  json: "flat JSON",
  "nested-2": "2 kB of nested JSON",
  "nested-21": "21 kB of it",
  "nested-105": "105 kB of it",
  union: "the union",
  form: "the form",
  upload: "the upload",
})) {
  const { small, large, heldSmall, heldLarge } = onNode(name, "sizes");
  const growth = large / small;
  row(
    `${title} at ten times the size`,
    { µs: small, "then µs": large, kB: heldSmall / 1e3, "then kB": heldLarge / 1e3 },
    `${growth.toFixed(1)}× the time, ${(heldLarge / heldSmall).toFixed(1)}× the memory`,
    "10×, give or take 5%",
    Math.max(growth, heldLarge / heldSmall) <= 10.5,
  );
}
const peak = (await largeUploadPeak()) / 1e6;
row("peak memory in a 1 GiB upload (MB)", { tagbind: peak }, "", "200", peak < 200);
for (const host of ["Node", "Deno"]) {
  const [early, late] = await soak(host === "Deno");
  const isSteady =
    late.held < early.held * 1.1 && late.descriptors <= early.descriptors && !late.tempFiles;
  const held = {
    MB: early.held / 1e6,
    "then MB": late.held / 1e6,
    descriptors: early.descriptors,
    "then descriptors": late.descriptors,
    "temp files": late.tempFiles,
  };
  row(`held on ${host} after 2,000 mixed uploads, then 10,000`, held, "", "within 10%", isSteady);
}
for (const host of ["Node", "Deno"]) {
  const held = await heldInStream(host === "Deno");
  row(
    `held on ${host} after 100,000 items of a stream, then 900,000`,
    held,
    "",
    "within 10%",
    held["then MB"] < held.MB * 1.1,
  );
}
const [reader, growth] = await worstGrowth();
row(
  "worst growth in time on ten times the text",
  { [reader]: growth },
  "",
  "nearer 10× than 100×",
  growth < 32,
);

const machine = `Measured on ${cpus().length} cores of ${cpus()[0].model}, with Node ${process.versions.node}.`;
const page = readFileSync("docs/performance.md", "utf8");
writeFileSync(
  "docs/performance.md",
  page.replace(/(<!-- figures -->).*(<!-- end -->)/s, `$1\n${lines.join("\n")}\n\n${machine}\n$2`),
);
writeFileSync("docs/performance.svg", chart());
