import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Figures } from "./measure.ts";

interface Server {
  url: string;
  usage(): Promise<Figures>;
}

export async function serving<Result>(
  name: string,
  work: (server: Server) => Promise<Result>,
  onDeno = false,
): Promise<Result> {
  const file = "bench/server.ts";
  const child = onDeno
    ? spawn("node_modules/.bin/deno", ["run", "-A", "--v8-flags=--expose-gc", file, name])
    : spawn(process.execPath, ["--expose-gc", file, name]);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const answer = async () => JSON.parse((await lines.next()).value);
  try {
    const usage = (): Promise<Figures> => {
      child.stdin.write("\n");
      return answer();
    };
    return await work({ url: `http://127.0.0.1:${await answer()}`, usage });
  } finally {
    child.stdin.end();
  }
}
