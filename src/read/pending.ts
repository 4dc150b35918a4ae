// Reading is synchronous, so a plan with nothing to wait for never awaits. A reader that must wait
// gives a `Pending`, and keeps its run until that has settled.

/** Wraps the promise of a result, to tell it from a bound value that is itself a promise. */
export class Pending {
  readonly promise: Promise<unknown>;

  constructor(promise: Promise<unknown>) {
    this.promise = promise;
    // A user's function may throw before anything awaits this.
    promise.catch(() => {});
  }

  /** `next` may give a `Pending` itself. */
  map(next: (value: unknown) => unknown): Pending {
    return new Pending(this.promise.then((value) => settled(next(value))));
  }
}

/** What to await for a value that may be pending. */
export function settled(value: unknown): unknown {
  return value instanceof Pending ? value.promise : value;
}

/** Calls `next` with a value: at once, or when it arrives if it is pending. */
export function andThen(value: unknown, next: (value: unknown) => unknown): unknown {
  return value instanceof Pending ? value.map(next) : next(value);
}
