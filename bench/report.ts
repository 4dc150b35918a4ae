// Writes figures into docs/performance.md, and draws its chart.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { type Figures, median } from "./measure.ts";

/** The first row is the head. */
export type Table = string[][];

const PAGE = "docs/performance.md";
/** One long bar would make the others unreadable. */
const LONGEST_BAR = 4;

export const rounded = (value: number): string =>
  value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

export const listed = (figures: Figures): string =>
  Object.entries(figures)
    .map(([name, value]) => `${name} ${rounded(value)}`)
    .join(", ");

export const speedHead = (unit: string): string[] => [
  "Work",
  "tagbind's speed",
  "In each process",
  "The floor's speed",
  unit,
];

/** `runs` has the figures of each process. The row gives those of the median process. */
export function speedRow(title: string, peer: string, runs: Figures[], isRate = false): string[] {
  const speedOf = (figures: Figures, name = "tagbind"): number =>
    (figures[peer] / figures[name]) ** (isRate ? -1 : 1);
  const speeds = runs.map((figures) => speedOf(figures));
  const middle = runs[speeds.indexOf(median(speeds))];
  // Where there is no floor of its own, the peer checks nothing, and so is the floor.
  const floor = speedOf(middle, "floor" in middle ? "floor" : peer);
  return [
    title,
    `${speedOf(middle).toFixed(2)}× ${peer}`,
    speeds.map((speed) => speed.toFixed(2)).join(", "),
    `${floor.toFixed(2)}×`,
    listed(middle),
  ];
}

export function toMarkdown([head, ...rows]: Table): string {
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

/** A bar for each row of the page that gives a speed against another library. */
function chartOf(page: string): string {
  const bars = [...page.matchAll(/^\| ([^|]+) \| ([\d.]+)× ([^|]+) \|/gm)].filter(([, , , peer]) =>
    /valibot|zod|Fastify|formData|JSON/.test(peer),
  );
  const [left, scale, height] = [450, 340 / LONGEST_BAR, bars.length * 28 + 44];
  const shapes = bars.map(([, title, ratio, peer], index) => {
    const y = 34 + index * 28;
    const width = Math.round(Math.min(Number(ratio), LONGEST_BAR) * scale);
    return [
      `<text x="${left - 10}" y="${y + 15}" text-anchor="end">${title.replaceAll("`", "")}, against ${peer}</text>`,
      `<rect x="${left}" y="${y}" width="${width}" height="20" fill="${Number(ratio) < 1 ? "#c65" : "#48a"}"/>`,
      `<text x="${left + 6 + Math.max(scale, width)}" y="${y + 15}">${ratio}×</text>`,
    ].join("");
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="860" height="${height}" font-family="sans-serif" font-size="13">
<rect width="860" height="${height}" fill="#fff"/>
<text x="${left}" y="20">tagbind's speed; the line is the peer's, and bars end at ${LONGEST_BAR}×</text>
${shapes.join("\n")}
<path d="M${left + scale} 28V${height - 8}" stroke="#222"/>
</svg>
`;
}

/** Replaces what stands between `<!-- figures: name -->` and the next `<!-- end -->`. */
export function writeFigures(name: string, text: string): void {
  const place = new RegExp(`(<!-- figures: ${name} -->).*?(<!-- end -->)`, "s");
  const earlier = readFileSync(PAGE, "utf8");
  assert.match(earlier, place);
  const page = earlier.replace(place, (_, start, end) => `${start}\n${text}\n${end}`);
  writeFileSync(PAGE, page);
  writeFileSync("docs/performance.svg", chartOf(page));
}
