// `npm run fuzz` runs the properties for longer, with a new seed.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";

const isLong = process.env.npm_lifecycle_event === "fuzz";

/** What a property returns for a generated case that it cannot judge. */
export const SKIPPED = Symbol("skipped");

/**
 * A test of a property: its arbitraries, then its function. It fails if less than the share
 * `checked` of the cases gets past `return SKIPPED`, so that it cannot pass by judging nothing.
 */
export function holdsWith({ checked = 1, runs = 300, longRuns = 20_000 }, name, ...property) {
  const check = property.pop();
  const options = isLong ? { numRuns: longRuns } : { numRuns: runs, seed: 1 };
  test(name, async () => {
    let count = 0;
    const counting = async (...values) => {
      const result = await check(...values);
      if (result === SKIPPED) return true;
      count++;
      return result;
    };
    await fc.assert(fc.asyncProperty(...property, counting), options);
    const least = Math.ceil(checked * options.numRuns);
    assert.ok(count >= least, `${count} of ${options.numRuns} cases were checked, not ${least}`);
  });
}

/** A test of a property that judges every case. */
export const holds = (name, ...property) => holdsWith({}, name, ...property);

export const made = (pieces, maxLength = 12) =>
  fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: "max" });
