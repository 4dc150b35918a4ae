// `npm run fuzz` runs the properties for longer, with a new seed.
import { test } from "node:test";
import fc from "fast-check";

const isLong = process.env.npm_lifecycle_event === "fuzz";
const options = isLong ? { numRuns: 20_000 } : { numRuns: 300, seed: 1 };
export const holds = (name, ...property) =>
  test(name, () => fc.assert(fc.asyncProperty(...property), options));
export const made = (pieces, maxLength = 12) =>
  fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: "max" });
