// Runs a contender of a race inside workerd, as often as it is asked to. The caller does the
// timing.
import { RACES } from "./races.ts";

// At start-up, where code may be generated.
const races = Object.fromEntries(
  ["search", "search-readers", "json", "nested-21"].map((name) => [name, RACES[name](1)]),
);

export default {
  async fetch(asked: Request): Promise<Response> {
    const { race, contender, count } = await asked.json();
    const { request, contenders } = races[race];
    for (let done = 0; done < count; done++) {
      const { status } = await contenders[contender](request());
      if (status !== 200) return new Response(null, { status });
    }
    return new Response();
  },
};
