import { buildSync } from "esbuild";
import { WORKERD } from "../test/budgets/sizes.ts";
import { checkContenders, type Figures, paired } from "./measure.ts";
import { WORKER_RACES } from "./worker-races.ts";
import { type Load, messageOf, withWorkerd } from "./workerd-server.ts";

const WARM_UP_ROUNDS = 12;
const ROUNDS = 21;

async function timeRace(name: string, load: Load): Promise<Figures> {
  const { request, contenders } = WORKER_RACES[name];
  const bytes = Number(request().headers.get("content-length"));
  // With no body, the socket would be nearly all of the time, so the Worker repeats the route.
  const [count, repeats] = bytes ? [Math.round(6e6 / (bytes + 25_000)), 1] : [2, 1000];
  const series = Object.fromEntries(Object.keys(contenders).map((contender) => [contender, []]));
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const [contender, times] of Object.entries(series)) {
      const header = { "x-contender": [name, contender, repeats].join() };
      const time = await load(await messageOf(request(), header), count);
      if (round >= 0) times.push(time / repeats);
    }
  }
  return paired(series);
}

/** By race: the microseconds of CPU for one request, in each of some processes. */
export async function onWorkerd(processes: number): Promise<Record<string, Figures[]>> {
  const { outputFiles } = buildSync({
    entryPoints: ["bench/worker.ts"],
    bundle: true,
    conditions: WORKERD,
    external: ["node:*"],
    format: "esm",
    write: false,
  });
  for (const race of Object.values(WORKER_RACES)) await checkContenders(race);
  const runs = Object.fromEntries(Object.keys(WORKER_RACES).map((name) => [name, []]));
  for (let done = 0; done < processes; done++) {
    await withWorkerd(outputFiles[0].text, async (load) => {
      for (const name of Object.keys(runs)) runs[name].push(await timeRace(name, load));
    });
  }
  return runs;
}
