// The server mounts these, and the page's client is written from them.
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
  { method: "POST", path: "/tasks", returns: { 201: task }, openapi: { summary: "Add a task" } },
);

export const changeTask = compile(
  { id: "param[id] int64", changes: ["json partial", editable] },
  {
    method: "PATCH",
    path: "/tasks/:id",
    returns: { 200: task, 404: "problem" },
    openapi: { summary: "Change a task" },
  },
);

export const watchTasks = compile(
  {},
  {
    method: "GET",
    path: "/tasks",
    returns: { 200: ["stream", task] },
    openapi: { summary: "Every task, and then each one that is added or changed" },
  },
);

const account = ["named[Account]", { name: "string", role: "enum[admin,member]" }] as const;

export const signIn = compile(
  { name: "body[name] trim", password: "body[password]" },
  {
    method: "POST",
    path: "/sessions",
    returns: { 201: { token: "string" }, 403: "problem" },
    openapi: { summary: "Sign in" },
  },
);

export const whoAmI = compile(
  {},
  { method: "GET", path: "/me", returns: { 200: account }, openapi: { summary: "Your account" } },
);

export const listAccounts = compile(
  {},
  {
    method: "GET",
    path: "/accounts",
    returns: { 200: [account] },
    openapi: { summary: "All accounts, for admins only" },
  },
);
