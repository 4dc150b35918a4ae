import type { Hono } from "hono";
import { problem } from "tagbind";
import { mount } from "tagbind/hono";
import { accounts, admin, startSession, user } from "./auth.ts";
import { listAccounts, signIn, whoAmI } from "./plans.ts";

/** The plans declare no `passwordHash`, so whole accounts can be returned. */
export function addAccounts(app: Hono): void {
  mount(app, signIn, async ({ name, password }) => {
    const token = await startSession(name, password);
    return token ? { token } : problem(403, "Wrong name or password");
  });
  mount(app, whoAmI, ({ user }) => user, { needs: { user } });
  mount(app, listAccounts, () => accounts, { needs: { admin } });
}
