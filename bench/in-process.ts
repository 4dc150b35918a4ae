// Runs the race named in the arguments, and prints its figures as JSON. It runs on Node and on Deno.
import { formRace, jsonRace, uploadRace } from "./bodies.ts";
import { type Figures, heldBy, inTurns, type Race, race } from "./measure.ts";
import { responseCalls } from "./responses.ts";
import { BAD_PATH, HEADERS, inlineApps, PATH, searchApps } from "./search.ts";

function getting(path: string): () => Request {
  const request = new Request(`http://localhost${path}`, { headers: HEADERS });
  return () => request;
}

const { tagbind, valibot, zod } = searchApps();
const RACES: Record<string, (scale: number) => Race> = {
  search: () => ({ request: getting(PATH), contenders: searchApps() }),
  refused: () => ({ request: getting(BAD_PATH), contenders: { tagbind, valibot, zod }, status: 400 }),
  inline: () => ({ request: getting(PATH), contenders: inlineApps() }),
  json: (scale) => jsonRace(20 * scale),
  form: (scale) => formRace(20 * scale),
  upload: (scale) => uploadRace(5 * 1024 * 1024 * scale),
  read: () => uploadRace(5 * 1024 * 1024, true),
};

async function atBothSizes(make: (scale: number) => Race): Promise<Figures> {
  const [small, large] = [make(1), make(10)];
  const call =
    ({ request, contenders }: Race) =>
    (): unknown =>
      contenders.tagbind(request());
  const times = await inTurns([
    ["small", call(small)],
    ["large", call(large)],
  ]);
  return { ...times, heldSmall: await heldBy(small), heldLarge: await heldBy(large) };
}

const [name, mode] = process.argv.slice(2);

async function measure(): Promise<Figures> {
  if (name === "response") return inTurns(responseCalls(mode === "dates"));
  return mode === "sizes" ? atBothSizes(RACES[name]) : race(RACES[name](1));
}

console.log(JSON.stringify(await measure()));
