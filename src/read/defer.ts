// Reading is synchronous. What has to wait carries on in a fork of the run, so a plan without it never awaits.
import { NO_VALUE, Run } from "./run.ts";

/** A run that stands where this one stands now, with issues and tasks of its own. */
export function forkOf(run: Run): Run {
  return Object.assign(new Run(), run, { issues: [], tasks: undefined, trail: run.trail.slice(0, run.depth) });
}

/** Calls `finish` once `promise` resolves, with a fork of the run. */
export function defer<Settled>(
  run: Run,
  promise: PromiseLike<Settled>,
  finish: (settled: Settled, fork: Run) => void,
): typeof NO_VALUE {
  const fork = forkOf(run);
  const position = run.issues.length;
  const task = Promise.resolve(promise).then(async (settled) => {
    fork.result = run.result;
    finish(settled, fork);
    await settle(fork);
    return { fork, position };
  });
  // The run may be given up before it waits; `settle` still sees the rejection.
  task.catch(() => {});
  run.tasks ??= [];
  run.tasks.push(task);
  return NO_VALUE;
}

/** As {@link defer}, and what `finish` gives takes its place in the result. */
export function deferValue<Settled>(
  run: Run,
  promise: PromiseLike<Settled>,
  finish: (settled: Settled, fork: Run) => unknown,
): typeof NO_VALUE {
  return defer(run, promise, (settled, fork) => {
    const { path } = fork.place();
    const key = path.pop() as string;
    const value = finish(settled, fork);
    const holder = path.reduce<unknown>((outer, step) => (outer as Record<string, unknown>)?.[step], fork.result);
    if (holder) (holder as Record<string, unknown>)[key] = value;
  });
}

/** Waits for all deferred work, and puts its issues where they would have been without waiting. */
export async function settle(run: Run): Promise<void> {
  const finished = await Promise.all(run.tasks ?? []);
  run.tasks = undefined;
  for (const { fork, position } of finished.reverse()) {
    run.issues.splice(position, 0, ...fork.issues.slice(0, run.settings.limits.issues));
    run.raise(fork.status, fork.challenge);
  }
}
