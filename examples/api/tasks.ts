import { EventEmitter, on } from "node:events";
import type { Hono } from "hono";
import { type Bound, problem } from "tagbind";
import { mount } from "tagbind/hono";
import { addTask, changeTask, watchTasks } from "./plans.ts";

/** No plan declares `addedFrom`, so it never leaves the server. */
type Row = Bound<typeof addTask>["fields"] & { id: bigint; createdAt: Date; addedFrom?: string };

const rows = new Map<bigint, Row>();
const saves = new EventEmitter<{ save: [Row] }>().setMaxListeners(0);

function save(row: Row): Row {
  rows.set(row.id, row);
  saves.emit("save", row);
  return row;
}

function insert(fields: Omit<Row, "id" | "createdAt">): Row {
  return save({ ...fields, id: BigInt(rows.size + 1), createdAt: new Date() });
}

insert({ title: "Book a room", done: false, due: "2027-03-01" });
insert({ title: "Return the library books", done: false, due: "2027-03-08" });

export function addTasks(app: Hono): void {
  mount(app, addTask, ({ fields, ip }) => insert({ ...fields, addedFrom: ip }));
  mount(app, changeTask, ({ id, changes }) => {
    const row = rows.get(id);
    // What was not sent is no key of `changes`, so it keeps its stored value.
    return row ? save({ ...row, ...changes }) : problem(404, "No such task");
  });
  mount(app, watchTasks, async function* (_, { request }) {
    const later: AsyncIterable<Row[]> = on(saves, "save", { signal: request.signal });
    yield* rows.values();
    for await (const saved of later) yield* saved;
  });
}
