import { createHmac, timingSafeEqual } from "node:crypto";
import { Hono } from "hono";
import { paged, text } from "tagbind";
import { binding, handler } from "tagbind/hono";
import { addDocs } from "./docs.ts";
import { addForm } from "./form.ts";

const BOOKS: string[] = ["Dune", "Emma", "Middlemarch", "Persuasion"];
const WEBHOOK_SECRET: string = process.env.WEBHOOK_SECRET ?? "example";

export const app: Hono = new Hono();

app.post(
  "/teams/:team/users",
  binding({
    team: "param[team] int",
    role: "query[role] enum[admin,member] default[member]",
    user: [
      "body",
      { email: "lower email", born: "date", phones: [{ label: "string", number: "string" }] },
    ],
  }),
  (c) => c.json(c.var.input),
);

app.get(
  "/books",
  handler(
    {
      q: "query[q] trim lower default[] doc[Part of a title]",
      page: "pageSize[2] sortable[title]",
    },
    ({ q, page }) => {
      const found = BOOKS.filter((title) => title.toLowerCase().includes(q));
      if (page.orderBy[0]?.direction === "desc") found.reverse();
      return paged(found.slice(page.offset, page.offset + page.size), page, found.length);
    },
    { openapi: { summary: "Search the books" } },
  ),
);

app.post(
  "/webhook",
  handler(
    { raw: "rawBody", signature: "header[X-Signature] bytes len[32]", event: "json[event]" },
    ({ raw, signature, event }) => {
      const isSigned = timingSafeEqual(
        signature,
        createHmac("sha256", WEBHOOK_SECRET).update(raw).digest(),
      );
      return isSigned ? { received: event } : text("Bad signature", 403);
    },
  ),
);

addForm(app);
addDocs(app);
