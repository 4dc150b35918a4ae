// The three ways in which a descriptor is read, which must all give the same answers.
import { PROGRAM } from "../../src/binder/program.ts";
import { createBinder } from "../../src/index.ts";
import { readGroup } from "../../src/read/group.ts";

/** A binder with no fast path. A hook would do that too, but it also turns off other shortcuts. */
export function readersOnly(...options) {
  const binder = createBinder(...options);
  const { programs } = binder.compile({})[PROGRAM].config;
  const get = programs.get.bind(programs);
  programs.get = (...args) => {
    const program = get(...args);
    program.reader.read ??= (run) => readGroup(program.group, run);
    return program;
  };
  return binder;
}

/** Binders with generated code, with the rest of the fast path, and with the readers alone. */
export const everyWay = (...options) => [
  createBinder(...options),
  createBinder(...options, { generate: false }),
  readersOnly(...options),
];
