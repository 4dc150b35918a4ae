// Each section measures one table of docs/performance.md.
import { execFileSync } from "node:child_process";
import {
  bindingBytes,
  instantiations,
  WORKERD,
  writtenClientBytes,
} from "../test/budgets/sizes.ts";
import { worstGrowth } from "./growth.ts";
import { largeUploadPeak, soak, throughput } from "./loopback.ts";
import { type Figures, median } from "./measure.ts";
import { listed, rounded, speedHead, speedRow, type Table } from "./report.ts";
import { startTimes } from "./start.ts";
import { heldInStream } from "./streams.ts";
import { onWorkerd } from "./workerd.ts";

const NODE = [process.execPath, "--expose-gc"];
const DENO = ["node_modules/.bin/deno", "run", "-A"];
const IN_MICROSECONDS = speedHead("Microseconds for one");

const figuresOf = ([command, ...args]: string[]): Figures =>
  JSON.parse(execFileSync(command, args, { encoding: "utf8" }));

/** `race` is the arguments of in-process.ts. */
type RaceRow = [title: string, race: string, peer: string];

/** The races take turns, so that a slow spell of the machine meets only one process of each. */
function raceTable(runtime: string[], processes: number, rows: RaceRow[]): Table {
  const passes = Array.from({ length: processes }, () =>
    rows.map(([, race]) => figuresOf([...runtime, "bench/in-process.ts", ...race.split(" ")])),
  );
  const runsOf = (row: number): Figures[] => passes.map((pass) => pass[row]);
  return [IN_MICROSECONDS, ...rows.map(([title, , peer], n) => speedRow(title, peer, runsOf(n)))];
}

const routes = (): Table =>
  raceTable(NODE, 5, [
    ["Search", "search", "valibot"],
    ["1 kB of flat JSON", "json", "valibot"],
    ["2 kB of nested JSON", "nested-2", "compiled zod"],
    ["21 kB of nested JSON", "nested-21", "compiled zod"],
    ["105 kB of nested JSON", "nested-105", "compiled zod"],
    ["300 rows of a `by` union", "union", "compiled zod"],
    ["A nested form", "form", "qs with valibot"],
    ["Search with no generated code", "search-readers", "valibot"],
    ["Flat JSON with no generated code", "json-readers", "valibot"],
    ["A search refused with 3 issues", "refused", "valibot"],
    ["`bind` with an inline descriptor", "inline", "compiled plan"],
  ]);

const uploads = (): Table =>
  raceTable(NODE, 3, [
    ["A 5 MiB upload", "upload", "formData()"],
    ["A 5 MiB upload whose content is read", "read", "formData()"],
  ]);

const responses = (): Table =>
  raceTable(NODE, 3, [
    ["A declared response of 20 kB", "response", "JSON.stringify"],
    ["A declared response with dates", "response dates", "JSON.stringify"],
    ["A route that returns `json(rows)`", "helper", "returning the rows"],
  ]);

const deno = (): Table =>
  raceTable(DENO, 1, [
    ["Search on Deno", "search", "valibot"],
    ["Flat JSON on Deno", "json", "valibot"],
  ]);

async function loopback(): Promise<Table> {
  const rates = await throughput(["tagbind", "valibot", "Fastify", "floor", "empty route"]);
  return [
    speedHead("Requests a second"),
    speedRow("Search over loopback", "Fastify", [rates], true),
  ];
}

async function workerd(): Promise<Table> {
  const runs = await onWorkerd(3);
  const rowOf = ([title, race, peer]: RaceRow): string[] => {
    const costs = runs[race].map(({ lazy, tagbind }) => lazy / tagbind);
    const lazyCost = costs[0] ? `${median(costs).toFixed(2)} times the CPU` : "";
    return [...speedRow(title, peer, runs[race]), lazyCost];
  };
  const rows: RaceRow[] = [
    ["1 kB of flat JSON on workerd", "json-1", "valibot"],
    ["20 kB of nested JSON on workerd", "json-20", "compiled zod"],
    ["200 kB of nested JSON on workerd", "json-200", "compiled zod"],
    ["Search on workerd", "search", "valibot"],
    ["Search on workerd with no generated code", "search-readers", "valibot"],
  ];
  return [[...speedHead("Microseconds of CPU for one"), "With `lazy`"], ...rows.map(rowOf)];
}

function start(): Table {
  const titles = { bundled: "Node, bundled", installed: "Node, as installed", workerd: "workerd" };
  const rows = Object.entries(titles).map(([setting, title]) => {
    const times = startTimes(setting);
    return [
      title,
      `${(times.tagbind / times.zod).toFixed(2)} of zod's`,
      `${(times.lazy / times.valibot).toFixed(2)} of valibot's`,
      listed(times),
    ];
  });
  return [["200 routes on", "tagbind's time", "With `lazy`", "Milliseconds"], ...rows];
}

function size(): Table {
  const bytes = (count: number): string => `${count.toLocaleString("en-US")} bytes`;
  const [own, peer] = [instantiations("tagbind"), instantiations("valibot")];
  const linked = (...args: string[]): string => {
    const figures = figuresOf([...NODE, "bench/linked-shapes.ts", ...args]);
    const [compiling, describing, held] = Object.values(figures).map(rounded);
    return `${compiling} ms to compile, ${describing} ms to describe, ${held} MB`;
  };
  return [
    ["What", "Cost"],
    ["`binding` in a Worker's bundle", bytes(bindingBytes(WORKERD))],
    ["`binding` in a bundle for any runtime", bytes(bindingBytes([]))],
    ["A written client of ten operations", bytes(writtenClientBytes())],
    [
      "The types of 200 routes on Hono",
      `${rounded(own)} instantiations, which is ${(own / peer).toFixed(2)} of valibot's`,
    ],
    ["200 routes over 60 linked shapes", linked()],
    ["470 routes over 900 densely linked shapes", linked("470", "900", "4")],
  ];
}

async function growth(): Promise<Table> {
  const rows = Object.entries({
    json: "1 kB of flat JSON",
    "nested-2": "2 kB of nested JSON",
    "nested-21": "21 kB of nested JSON",
    "nested-105": "105 kB of nested JSON",
    union: "300 rows of a `by` union",
    form: "A nested form",
    upload: "A 5 MiB upload",
  }).map(([race, title]) => {
    const figures = figuresOf([...NODE, "bench/in-process.ts", race, "sizes"]);
    const grown = (from: number, to: number, unit: string): string =>
      `${(to / from).toFixed(1)} times, from ${rounded(from)} to ${rounded(to)} ${unit}`;
    const memory = grown(figures.heldSmall / 1e3, figures.heldLarge / 1e3, "kB");
    return [title, grown(figures.small, figures.large, "µs"), memory];
  });
  const [reader, worst] = await worstGrowth();
  return [
    ["At ten times the size of", "The time grows", "The memory grows"],
    ...rows,
    [`The worst text, which is for ${reader}`, `${worst.toFixed(1)} times`, ""],
  ];
}

async function memory(): Promise<Table> {
  const megabytes = (bytes: number): string => `${rounded(bytes / 1e6)} MB`;
  const holding = ({ held, descriptors, tempFiles }: Figures): string =>
    `${megabytes(held)}, ${descriptors} file descriptors and ${tempFiles} temp files`;
  const table = [
    ["Work", "The server holds"],
    ["A 1 GiB upload on Node", `${megabytes(await largeUploadPeak())} at its peak`],
  ];
  for (const host of ["Node", "Deno"]) {
    const [early, late] = await soak(host === "Deno");
    const [first, second] = Object.values(await heldInStream(host === "Deno")).map(rounded);
    table.push(
      [`2,000 mixed uploads on ${host}`, holding(early)],
      [`10,000 mixed uploads on ${host}`, holding(late)],
      [`A stream on ${host}`, `${first} MB after 100,000 items, and ${second} MB after 900,000`],
    );
  }
  return table;
}

export const SECTIONS: Record<string, () => Table | Promise<Table>> = {
  routes,
  workerd,
  start,
  deno,
  loopback,
  uploads,
  responses,
  size,
  growth,
  memory,
};
