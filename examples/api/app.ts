import { createHmac, timingSafeEqual } from "node:crypto";
import { Hono } from "hono";
import { paged, problem } from "tagbind";
import { binding, mount } from "tagbind/hono";
import { addAccounts } from "./accounts.ts";
import { addDocs } from "./docs.ts";
import { addForm } from "./form.ts";
import { addPage } from "./page.ts";
import { addTasks } from "./tasks.ts";

const BOOKS: string[] = ["Dune", "Emma", "Middlemarch", "Persuasion"];
const WEBHOOK_SECRET: string = process.env.WEBHOOK_SECRET ?? "example";

export const app: Hono = new Hono();

const role = "enum[admin,member] default[member]";
const user = {
  email: "lower email",
  born: "date",
  phones: [{ label: "string", number: "string" }],
} as const;

app.post(
  "/teams/:team/users",
  binding(
    { team: "param[team] int", role: `query[role] ${role}`, user: ["body", user] },
    // On middleware this only describes the answer. A `handler` also holds it to what is declared.
    {
      returns: { 200: { team: "int", role, user } },
      openapi: { summary: "Check a new user of a team" },
    },
  ),
  (c) => c.json(c.var.input),
);

mount(
  app,
  {
    q: "query[q] trim lower default[] doc[Part of a title]",
    page: "pageSize[2] sortable[title]",
  },
  ({ q, page }) => {
    const found = BOOKS.filter((title) => title.toLowerCase().includes(q));
    if (page.orderBy[0]?.direction === "desc") found.reverse();
    return paged(found.slice(page.offset, page.offset + page.size), page, found.length);
  },
  {
    method: "GET",
    path: "/books",
    returns: { 200: "string[]" },
    openapi: { summary: "Search the books" },
  },
);

mount(
  app,
  { raw: "rawBody", signature: "header[X-Signature] bytes len[32]", event: "json[event]" },
  ({ raw, signature, event }) => {
    const isSigned = timingSafeEqual(
      signature,
      createHmac("sha256", WEBHOOK_SECRET).update(raw).digest(),
    );
    return isSigned ? { received: event } : problem(403, "Bad signature");
  },
  {
    method: "POST",
    path: "/webhook",
    returns: { 200: { received: "string" }, 403: "problem" },
    openapi: { summary: "Take a signed event" },
  },
);

addAccounts(app);
addTasks(app);
addPage(app);
addForm(app);
addDocs(app);
