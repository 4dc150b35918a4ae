import assert from "node:assert/strict";

export type Respond = (...values: object[]) => Response;
export type Contenders = Record<string, (request: Request) => Response | Promise<Response>>;
/** By contender. */
export type Figures = Record<string, number>;
export interface Race {
  request(): Request;
  /** tagbind is the first. `floor` is the same route with no checks. */
  contenders: Contenders;
  status?: number;
}

const DONE = new Response(null);
let kept: object[] = [];

/** Stands for a handler: it takes the values, and builds no response. */
export const keep: Respond = (...values) => {
  kept = values;
  return DONE;
};

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * One figure for each series of rounds. A shared machine changes speed, so each round counts
 * against the first series'.
 */
export function paired(series: Record<string, number[]>): Figures {
  const [first] = Object.values(series);
  const figure = (all: number[]): number =>
    median(first) * median(all.map((value, round) => value / first[round]));
  return Object.fromEntries(Object.entries(series).map(([name, all]) => [name, figure(all)]));
}

function withoutUndefined(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutUndefined);
  if (value?.constructor !== Object) return value;
  const given = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return Object.fromEntries(given.map(([key, inner]) => [key, withoutUndefined(inner)]));
}

/** Checks that all give tagbind's values. */
export async function checkContenders({ request, contenders, status = 200 }: Race): Promise<void> {
  let expected: object | undefined;
  for (const [name, fetch] of Object.entries(contenders)) {
    kept = [];
    assert.equal((await fetch(request())).status, status, name);
    // Only tagbind gives an absent key as `undefined`.
    const values = withoutUndefined(Object.assign({}, ...kept));
    expected ??= values;
    if (/^floor|^empty|drops no key/.test(name)) continue;
    for (const [key, value] of Object.entries(expected))
      assert.deepEqual(values[key], value, `${name}: ${key}`);
  }
}

/** Checks the contenders, then times them in turns. Gives microseconds for each request. */
export async function race(given: Race): Promise<Figures> {
  await checkContenders(given);
  const { request, contenders } = given;
  return inTurns(Object.entries(contenders).map(([name, fetch]) => [name, () => fetch(request())]));
}

type Call = () => unknown;

/** Repeats a call for 20 ms. */
async function timeRound(call: Call): Promise<{ count: number; microseconds: number }> {
  const start = performance.now();
  let count = 0;
  // The batches grow, so that reading the clock costs next to nothing.
  while (performance.now() - start < 20)
    for (const end = count * 1.1 + 1; count < end; count++) await call();
  return { count, microseconds: ((performance.now() - start) * 1000) / count };
}

/** Code that runs once in a call is optimized late, which matters only where a call is short. */
async function warmUp(calls: Call[]): Promise<void> {
  const counts = new Map(calls.map((call) => [call, 0]));
  for (let round = 0; counts.size; round++) {
    for (const [call, earlier] of counts) {
      const { count, microseconds } = await timeRound(call);
      const isWarm = earlier + count > 25_000 || (round >= 10 && microseconds > 150);
      if (isWarm || round >= 45) counts.delete(call);
      else counts.set(call, earlier + count);
    }
  }
}

/** Microseconds for each call. */
export async function inTurns(calls: [name: string, call: Call][]): Promise<Figures> {
  await warmUp(calls.map(([, call]) => call));
  const times: Record<string, number[]> = Object.fromEntries(calls.map(([name]) => [name, []]));
  for (let round = 0; round < 15; round++) {
    for (const [name, call] of calls) times[name].push((await timeRound(call)).microseconds);
  }
  return paired(times);
}

/** The bytes that one request and its values hold while its handler runs. It needs --expose-gc. */
export async function heldBy({ request, contenders }: Race): Promise<number> {
  const held: unknown[] = [];
  const usageAfter = async (count: number): Promise<number> => {
    for (let call = 0; call < count; call++) {
      // Chunks of its own, as from a socket.
      const { url, method, headers, body } = request();
      const copies = body.pipeThrough(
        new TransformStream({ transform: (chunk, out) => out.enqueue(new Uint8Array(chunk)) }),
      );
      const sent = new Request(url, { method, headers, body: copies, duplex: "half" });
      await contenders.tagbind(sent);
      held.push(sent, kept);
    }
    for (const _ of [1, 2]) await globalThis.gc({ type: "major", execution: "async" });
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = await usageAfter(10);
  return ((await usageAfter(20)) - before) / 20;
}
