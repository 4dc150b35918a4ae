// Written by `tagbind client`. To change it, change the plans and run the command again.
import type { Client, ClientOptions } from "tagbind/client";
import type * as plans from "./plans.ts";

type Names =
  | "addTask"
  | "changeTask"
  | "listAccounts"
  | "signIn"
  | "watchTasks"
  | "whoAmI";

/** A method for each plan, which sends its values and reads the response as the plan declares it. */
export declare function createClient(options: ClientOptions): Client<Pick<typeof plans, Names>>;
