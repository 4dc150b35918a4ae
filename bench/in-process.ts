// Runs the race named in the arguments, and prints its figures as JSON. It runs on Node and on
// Deno.
import { type Figures, heldBy, inTurns, type Race, race } from "./measure.ts";
import { RACES } from "./races.ts";
import { responseCalls } from "./responses.ts";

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
