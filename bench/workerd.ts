import assert from "node:assert/strict";
import { buildSync } from "esbuild";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { type Figures, paired } from "./measure.ts";

/** Microseconds for each request, by contender. A Worker's clock stands still while it computes. */
export async function onWorkerd(
  race: string,
  contenders: string[],
  count: number,
): Promise<Figures> {
  const { outputFiles } = buildSync({
    entryPoints: ["bench/worker.ts"],
    bundle: true,
    external: ["node:*"],
    format: "esm",
    write: false,
  });
  const worker = {
    modules: true,
    script: outputFiles[0].text,
    compatibilityDate: "2026-01-01",
    compatibilityFlags: ["nodejs_compat"],
  };
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({ ...worker, cf: false, host: "127.0.0.1" }),
  );
  const url = await miniflare.ready;
  const timed = async (contender: string, times: number): Promise<number> => {
    const start = performance.now();
    const response = await fetch(url, {
      method: "POST",
      body: JSON.stringify({ race, contender, count: times }),
    });
    assert.equal(response.status, 200, await response.text());
    return performance.now() - start;
  };
  try {
    const series: Record<string, number[]> = Object.fromEntries(
      contenders.map((name) => [name, []]),
    );
    for (let round = 0; round < 31; round++) {
      for (const name of contenders) {
        const elapsed = (await timed(name, count)) - (await timed(name, 0));
        // The first rounds warm the code up.
        if (round >= 10) series[name].push((elapsed * 1000) / count);
      }
    }
    return paired(series);
  } finally {
    await miniflare.dispose();
  }
}
