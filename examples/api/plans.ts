// All that the server and the page share.
import { compile } from "tagbind";

const editable = {
  title: "trim max[80]",
  done: "bool default[false]",
  due: "isoDate clearable",
} as const;
const task = [
  "named[Task]",
  { id: "int64", ...editable, createdAt: "from[created_at] date" },
] as const;

export const addTask = compile(
  { fields: ["json", editable], ip: "req[ClientIp] optional" },
  { method: "POST", path: "/tasks", returns: { 201: task } },
);

export const changeTask = compile(
  { id: "param[id] int64", changes: ["json partial", editable] },
  { method: "PATCH", path: "/tasks/:id", returns: { 200: task, 404: "problem" } },
);

/** Every task, and then each one that is added or changed. */
export const watchTasks = compile(
  {},
  { method: "GET", path: "/tasks", returns: { 200: ["stream", task] } },
);
